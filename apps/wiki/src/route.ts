export type Route =
  { view: 'page'; id: string } | { view: 'missing'; title: string } | { view: 'trash' } | { view: 'home' }

export const TRASH_HREF = '#/trash'
export const pageHref = (id: string): string => `#/page/${encodeURIComponent(id)}`
export const missingHref = (title: string): string => `#/missing/${encodeURIComponent(title)}`

export function parseRoute(hash: string): Route {
  const [, view, argument = ''] = hash.split('/')
  try {
    if (view === 'page') return { view, id: decodeURIComponent(argument) }
    if (view === 'missing' && argument) return { view, title: decodeURIComponent(argument) }
  } catch {
    // An address that was cut in the middle of an escape.
  }
  return { view: view === 'trash' ? view : 'home' }
}
