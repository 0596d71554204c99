// Checks what callers give, for those whom no compiler checks.

import { RejoinError } from '@rejoin/core'
import type { Clock } from './clock'
import { systemClock } from './system-clock'

export const HEARTBEAT_MS = 15_000

export function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new RejoinError('invalid-argument', message)
}

/** A misspelt option would otherwise pass for an absent one. */
export function requireOptions(options: object, call: string, known: readonly string[]): void {
  const shape = `${call} takes options as { ${known.join(', ')} }.`
  demand(typeof options === 'object' && options !== null, shape)
  const stray = Object.keys(options).find((name) => !known.includes(name))
  demand(stray === undefined, `${shape} It has no option "${stray}".`)
}

export function requireText(text: unknown, what: string): asserts text is string {
  demand(typeof text === 'string' && text.isWellFormed(), `${what} must be a string without lone surrogates.`)
}

export function positive(value: number | undefined, name: string, otherwise: number): number {
  if (value === undefined) return otherwise
  demand(typeof value === 'number' && value > 0, `${name} must be a number above 0.`)
  return value
}

export function clockFrom(clock: Clock = systemClock): Clock {
  const isClock = [clock?.now, clock?.after, clock?.random].every((method) => typeof method === 'function')
  demand(isClock, '`clock` must have the functions now, after and random.')
  return clock
}
