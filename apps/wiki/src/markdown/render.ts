import type { Token } from 'markdown-it'
import type { Catalog } from '../model/catalog'
import { missingHref, pageHref } from '../route'
import { follow, isExternal } from './links'
import { linkOf, markdown } from './parser'

const { escapeHtml } = markdown.utils

/** To load a picture would tell its host who reads the page. Only one that is part of the text is shown. */
markdown.renderer.rules.image = (tokens, index, options, env, renderer) => {
  const source = String(tokens[index].attrGet('src'))
  const label = renderer.renderInlineAsText(tokens[index].children ?? [], options, env)
  if (source.startsWith('data:')) return `<img src="${escapeHtml(source)}" alt="${escapeHtml(label)}">`
  const content = escapeHtml(`Image: ${label || source}`)
  const isInLink = tokens.slice(0, index).findLast(({ tag }) => tag === 'a')?.nesting === 1
  if (isInLink || !isExternal(source)) return `<span class="image">${content}</span>`
  return `<a class="image" href="${escapeHtml(source)}" target="_blank" rel="noopener noreferrer">${content}</a>`
}

/**
 * Gives the HTML of each top-level block of a page, so that a preview can keep those that have not changed.
 * Blocks that were in the last text too are not rendered again.
 */
export function blockRenderer(catalog: Catalog, pageId?: string): (text: string) => string[] {
  let known = new Map<string, string>()
  let knownReferences: string | undefined
  return (text) => {
    const keys: string[] = []
    const freshKeys: string[] = []
    function sift(tokens: Token[], references: unknown): Token[] {
      // A definition such as `[name]: address` bears on every block.
      if (JSON.stringify(references) !== knownReferences) known.clear()
      knownReferences = JSON.stringify(references)
      return blocksIn(tokens).flatMap((block) => {
        const key = keyOf(block)
        keys.push(key)
        if (known.has(key)) return []
        freshKeys.push(key)
        return block
      })
    }
    const fresh = markdown.parse(text, { sift })
    for (const token of fresh.flatMap(({ children }) => children ?? []))
      if (token.type === 'link_open') aim(token, catalog, pageId)
    for (const [index, block] of blocksIn(fresh).entries())
      known.set(freshKeys[index], markdown.renderer.render(block, markdown.options, {}))
    const blocks = keys.map((key) => known.get(key) as string)
    known = new Map(keys.map((key, index) => [key, blocks[index]]))
    return blocks
  }
}

function blocksIn(tokens: readonly Token[]): Token[][] {
  const blocks: Token[][] = []
  let start = 0
  for (const [index, { level, nesting }] of tokens.entries()) {
    if (level > 0 || nesting > 0) continue
    blocks.push(tokens.slice(start, index + 1))
    start = index + 1
  }
  return blocks
}

/** All that a block's HTML depends on, before its inline content is parsed. */
function keyOf(block: readonly Token[]): string {
  return JSON.stringify(
    block.map(({ type, tag, info, hidden, attrs, content }) => [type, tag, info, hidden, attrs, content]),
  )
}

function aim(token: Token, catalog: Catalog, pageId: string | undefined): void {
  const set = (attributes: Record<string, string>): void => {
    for (const [name, value] of Object.entries(attributes)) token.attrSet(name, value)
  }
  const link = linkOf(token)
  const { page, heading } = (link && follow(link, catalog, pageId)) ?? {}
  const href = String(token.attrGet('href'))
  if (page?.isDeleted) set({ href: pageHref(page.id), class: 'missing', title: `“${page.title}” is in the trash` })
  else if (page) set({ href: pageHref(page.id, heading), title: page.title })
  else if (link && 'path' in link && link.title)
    set({ href: missingHref(link.title), class: 'missing', title: 'Create this page' })
  else if (isExternal(href)) set({ target: '_blank', rel: 'noopener noreferrer' })
  else if (!href.startsWith('#')) token.attrs = [['title', `${token.info || href} is not in this wiki`]]
}
