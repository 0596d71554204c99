import { RejoinError } from '@rejoin/core'

/** What IndexedDB threw, as an error that names the database, the cause and the remedy. */
export function failure(name: string, cause: unknown): RejoinError {
  if (cause instanceof RejoinError) return cause
  const kind = cause instanceof Error ? cause.name : undefined
  const detail = cause instanceof Error ? cause.message || kind : String(cause)
  if (kind === 'NotReadableError') return damaged(name, `the browser has lost a value (${detail})`, { cause })
  const advice =
    kind === 'QuotaExceededError'
      ? "cannot grow, as the site's storage quota is used up. Make room and try again"
      : kind === 'SecurityError'
        ? 'cannot be opened, as the browser denies this page storage. Allow site data, or use memoryStore()'
        : `failed: ${detail}. Try again, or reload the page`
  return new RejoinError('store-failed', `The store "${name}" ${advice}.`, { cause })
}

export function damaged(name: string, detail: string, options?: ErrorOptions): RejoinError {
  const message = `The store "${name}" is damaged: ${detail}. Delete it and fill it again from a peer or an export.`
  return new RejoinError('damaged-data', message, options)
}
