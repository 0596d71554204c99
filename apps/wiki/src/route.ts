import { cleanName } from './model/properties'

export type Route =
  | { view: 'page'; id: string; heading?: string }
  | { view: 'missing'; title: string }
  | { view: 'trash' }
  | { view: 'home' }

export const TRASH_HREF = '#/trash'
export const pageHref = (id: string, heading?: string): string =>
  `#/page/${encodeURIComponent(id)}${heading ? `/${encodeURIComponent(heading)}` : ''}`
export const missingHref = (title: string): string => `#/missing/${encodeURIComponent(title)}`

export function parseRoute(hash: string): Route {
  const [, view, argument = '', heading = ''] = hash.split('/')
  try {
    const name = decodeURIComponent(argument)
    if (view === 'page' && name) return { view, id: name, heading: decodeURIComponent(heading) }
    if (view === 'missing' && cleanName(name)) return { view, title: cleanName(name) }
  } catch {
    // An address that was cut in the middle of an escape.
  }
  return { view: view === 'trash' ? view : 'home' }
}
