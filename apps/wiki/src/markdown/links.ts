import { type Catalog, lineageOf, type Page } from '../model/catalog'
import { nameKey } from '../model/properties'
import { parseRoute } from '../route'

export type PageLink = ({ id: string } | NamedLink) & { heading?: string }

interface NamedLink {
  /** Folders, which may be `..`, and then the page. */
  path: string[]
  /** All that is between `[[` and `]]`, which counts first, since a title may have `/` and `#` in it. */
  literal?: string
  /** For the page to create if there is none. Missing if the link may mean something other than a page. */
  title?: string
}

export const MARKDOWN_EXTENSION = /\.(md|markdown|mdown|mkd|txt)$/i

/** `Page`, `Folder/Page` or `Page#Heading`. The signs in `C# notes` and `Issue #12` begin no heading. */
export function bracketLinkOf(literal: string): PageLink {
  const [, title = literal, heading] = /^(|.*?\S)#(\S.*)$/.exec(literal) ?? []
  return { literal, title, heading, path: title.split('/').filter(Boolean) }
}

/** The page that an ordinary Markdown link means: an address of this wiki, or the path of a file as it is imported. */
export function pageLinkOf(href: string): PageLink | undefined {
  if (href.startsWith('#/')) {
    const route = parseRoute(href)
    return route.view === 'page' ? route : undefined
  }
  const [, file = '', heading] = /^([^?#]*)[^#]*(?:#(.+))?/.exec(href) ?? []
  if (isExternal(href) || !file) return undefined
  const path = file.replace(MARKDOWN_EXTENSION, '').split('/').filter(Boolean).map(decoded)
  return { path, heading: heading && decoded(heading), title: MARKDOWN_EXTENSION.test(file) ? path.at(-1) : undefined }
}

export function isExternal(href: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(href)
}

/** Where a link on the page `from` leads. Pages move, so a path that leads nowhere still finds a page by its name. */
export function follow(link: PageLink, catalog: Catalog, from?: string): { page: Page; heading?: string } | undefined {
  const titled = 'path' in link && link.literal && catalog.find(link.literal, from)
  if (titled) return { page: titled }
  const page = 'id' in link ? catalog.get(link.id) : pageAt(link, catalog, from)
  return page && { page, heading: link.heading }
}

function pageAt({ path, literal }: NamedLink, catalog: Catalog, from = ''): Page | undefined {
  const here = catalog.get(from)
  if (path.length === 0) return literal?.startsWith('#') ? here : undefined
  const byName = (): Page | undefined => catalog.find(path.join('/'), from) ?? catalog.find(path.at(-1) ?? '', from)
  if (literal && path.length === 1) return byName()
  // A path starts beside the page, or at the root of an imported folder, which is one of the pages above.
  for (const start of [...lineageOf(here?.parent).reverse(), undefined]) {
    const page = walk(path, catalog, start)
    if (page) return page
  }
  return byName()
}

function walk(path: readonly string[], catalog: Catalog, start: Page | undefined): Page | undefined {
  let at = start
  for (const step of path) {
    if (step === '..') at = at?.parent
    else if (step !== '.') {
      const named = catalog.named(step).filter((page) => page.parent === at && !page.isDeleted)
      at = named.find(({ title }) => nameKey(title) === nameKey(step)) ?? named.at(0)
      if (!at) return undefined
    }
  }
  return at
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
