/** Stable codes. docs/errors.md gives the cause and remedy of each. */
export type ErrorCode =
  | 'invalid-argument'
  | 'invalid-value'
  | 'invalid-operation'
  | 'cannot-run'
  | 'action-failed'
  | 'unknown-action'
  | 'constraint-broken'
  | 'constraint-critical'
  | 'check-failed'
  | 'unknown-collection'
  | 'unknown-version'
  | 'unknown-conflict'
  | 'damaged-data'
  | 'format-too-new'
  | 'limit-exceeded'
  | 'strategy-mismatch'
  | 'store-failed'
  | 'closed'
  | 'unauthorized'
  | 'disconnected'
  | 'protocol-error'
  | 'sync-incomplete'
  | 'out-of-bounds'
  | 'timed-out'
  | 'cannot-listen'
  | 'missing-package'
  | 'clock-ahead'
  | 'waiting-dropped'
  | 'listener-failed'
  | 'offline'
  | 'no-authority'
  | 'decision-forged'
  | 'decision-reused'
  | 'decision-blocked'

/** Every error that Rejoin throws, and every warning that it emits. */
export class RejoinError extends Error {
  override readonly name = 'RejoinError'

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options)
  }
}

export function damaged(detail: string, options?: ErrorOptions): RejoinError {
  return new RejoinError('damaged-data', `The data is damaged: ${detail}. Get an intact copy and try again.`, options)
}

export function tooNew(detail: string): RejoinError {
  return new RejoinError('format-too-new', `The data comes from a newer Rejoin: ${detail}. Upgrade to read it.`)
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown)
}

/** What a strategy threw while it checked a change, as the error that the caller gets. */
export function refusal(thrown: unknown): RejoinError {
  if (thrown instanceof RejoinError) return thrown
  return new RejoinError('invalid-operation', `The change was refused: ${messageOf(thrown)}`, { cause: thrown })
}

export function requireText(text: unknown, what: string): asserts text is string {
  if (typeof text !== 'string')
    throw new RejoinError('invalid-argument', `${what} must be a string, not ${kindOf(text)}.`)
  if (!text.isWellFormed()) throw new RejoinError('invalid-argument', `${what} must not hold a lone surrogate.`)
}

export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value)
  return `a value of type ${(typeof value === 'object' && value.constructor?.name) || typeof value}`
}

/** Whether an error is about what one document holds, and so says nothing of the others. */
export function isUnreadable(thrown: unknown): thrown is RejoinError {
  return thrown instanceof RejoinError && ['damaged-data', 'format-too-new', 'strategy-mismatch'].includes(thrown.code)
}
