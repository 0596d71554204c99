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

/** The HTML of each top-level block of a page, so that a preview can keep those that have not changed. */
export function renderBlocks(text: string, catalog: Catalog, pageId?: string): string[] {
  const blocks: string[] = []
  let block: Token[] = []
  for (const token of markdown.parse(text, {})) {
    for (const child of token.children ?? []) if (child.type === 'link_open') aim(child, catalog, pageId)
    block.push(token)
    if (token.level > 0 || token.nesting > 0) continue
    blocks.push(markdown.renderer.render(block, markdown.options, {}))
    block = []
  }
  return blocks
}

function aim(token: Token, catalog: Catalog, pageId: string | undefined): void {
  const set = (attributes: Record<string, string>): void => {
    for (const [name, value] of Object.entries(attributes)) token.attrSet(name, value)
  }
  const link = linkOf(token)
  const page = link && follow(link, catalog, pageId)
  const href = String(token.attrGet('href'))
  if (page?.isDeleted) set({ href: pageHref(page.id), class: 'missing', title: `“${page.title}” is in the trash` })
  else if (page) set({ href: pageHref(page.id), title: page.title })
  else if (link && 'name' in link) set({ href: missingHref(link.name), class: 'missing', title: 'Create this page' })
  else if (isExternal(href)) set({ target: '_blank', rel: 'noopener noreferrer' })
  else if (!href.startsWith('#')) token.attrs = [['title', `${href} is not in this wiki`]]
}
