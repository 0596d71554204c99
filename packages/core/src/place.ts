/** Where a document is found. */
export interface Place {
  readonly collection: string
  readonly key: string
  /** Both in one ASCII string with a single slash, so that any store can order and hold it. */
  readonly path: string
}

export function placeOf(collection: string, key: string): Place {
  return { collection, key, path: `${encodeURIComponent(collection)}/${encodeURIComponent(key)}` }
}

export function placeAt(path: string): Place {
  const slash = path.indexOf('/')
  return { collection: decoded(path.slice(0, slash)), key: decoded(path.slice(slash + 1)), path }
}

function decoded(text: string): string {
  return text.includes('%') ? decodeURIComponent(text) : text
}
