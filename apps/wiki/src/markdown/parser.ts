// Markdown with tables, task lists and `[[links]]`. HTML in a page is text.

import markdownIt, { type StateCore, type StateInline, type Token } from 'markdown-it'
import { bracketLinkOf, type PageLink, pageLinkOf } from './links'

export const markdown = markdownIt({ html: false, linkify: true })
// Otherwise every `notes.md` would be a site in Moldova.
markdown.linkify.set({ fuzzyLink: false })
markdown.inline.ruler.before('link', 'page_link', readPageLink)
markdown.core.ruler.push('tasks', markTasks)

/** Lets a caller take blocks out before their inline content is parsed, which is most of the work. */
markdown.core.ruler.before('inline', 'sift', (state) => {
  const { sift, references } = state.env as {
    sift?(tokens: Token[], references: unknown): Token[]
    references?: unknown
  }
  if (sift) state.tokens = sift(state.tokens, references)
})

/** Backlinks need this of every page, so only blocks with a bracket have their content parsed. */
export function linksIn(text: string): PageLink[] {
  if (!text.includes('[')) return []
  const sift = (tokens: Token[]): Token[] => tokens.filter(({ content }) => content.includes('['))
  const tokens = markdown.parse(text, { sift }).flatMap((token) => token.children ?? [])
  return tokens.flatMap((token) => linkOf(token) ?? [])
}

/** The text with its `nth` task ticked, or no longer ticked. */
export function toggleTask(text: string, nth: number): string {
  const boxes = markdown
    .parse(text, {})
    .flatMap(({ children }) => children?.filter(({ type }) => type === 'task') ?? [])
  const line = boxes[nth]?.map?.[0]
  const toggle = (box: string): string => (box === '[ ]' ? '[x]' : '[ ]')
  return text
    .split(/(?<=\n|\r(?!\n))/)
    .map((content, index) => (index === line ? content.replace(/\[[ x]\]/i, toggle) : content))
    .join('')
}

export function linkOf(token: Token): PageLink | undefined {
  if (token.type !== 'link_open') return undefined
  return token.markup === '[[' ? bracketLinkOf(token.info) : pageLinkOf(String(token.attrGet('href')))
}

/** `[[Title]]` or `[[Title|label]]`. */
const PAGE_LINK = /\[\[([^[\]|\n]+)(?:\|([^[\]\n]+))?\]\]/y

function readPageLink(state: StateInline, isSilent: boolean): boolean {
  PAGE_LINK.lastIndex = state.pos
  const [whole, name, label = name] = PAGE_LINK.exec(state.src) ?? []
  if (!whole || !name.trim() || state.linkLevel > 0 || state.pos + whole.length > state.posMax) return false
  if (!isSilent) {
    Object.assign(state.push('link_open', 'a', 1), { markup: '[[', info: name.trim() })
    state.push('text', '', 0).content = label.trim()
    state.push('link_close', 'a', -1)
  }
  state.pos += whole.length
  return true
}

function markTasks({ tokens, Token }: StateCore): void {
  for (const [index, { children, content, map }] of tokens.entries()) {
    const item = tokens[index - 2]
    if (item?.type !== 'list_item_open' || children?.[0]?.type !== 'text' || !/^\[[ x]\] /i.test(content)) continue
    const box = new Token('task', 'input', 0)
    box.attrSet('type', 'checkbox')
    box.attrSet('aria-label', content.slice(4))
    box.map = map
    if (content[1] !== ' ') box.attrSet('checked', '')
    children[0].content = children[0].content.slice(3)
    children.unshift(box)
    item.attrSet('class', 'task')
  }
}
