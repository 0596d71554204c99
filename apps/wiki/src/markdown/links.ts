import type { Catalog, Page } from '../model/catalog'
import { parseRoute } from '../route'

export type PageLink = { name: string } | { id: string }

export const MARKDOWN_EXTENSION = /\.(md|markdown|mdown|mkd|txt)$/i

/** The page that an ordinary Markdown link means: an address of this wiki, or the name of a file as it is imported. */
export function pageLinkOf(href: string): PageLink | undefined {
  if (href.startsWith('#/')) {
    const route = parseRoute(href)
    return route.view === 'page' ? { id: route.id } : undefined
  }
  if (isExternal(href)) return undefined
  const file =
    href
      .replace(/[?#].*/, '')
      .split('/')
      .at(-1) ?? ''
  return MARKDOWN_EXTENSION.test(file) ? { name: decoded(file).replace(MARKDOWN_EXTENSION, '') } : undefined
}

export function isExternal(href: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(href)
}

/** Other wikis write `[[Folder/Page#Heading]]`, which counts if no page is called just that. */
export function follow(link: PageLink, catalog: Catalog, from?: string): Page | undefined {
  if ('id' in link) return catalog.get(link.id)
  return catalog.find(link.name, from) ?? catalog.find(link.name.replace(/^.*\/|#.+$/g, ''), from)
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
