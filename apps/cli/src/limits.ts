import type { Limits } from '@rejoin/core'
import { type Call, type Options, pairIn } from './call'
import { isRejoinError, usage } from './failure'

export const LIMIT_OPTION: Options = {
  limit: { takes: '<name=number>', repeats: true, about: "Sets a replica's limit, such as messageBytes=Infinity" },
}

/** Core checks the names. */
export function limitsFor(call: Call): Partial<Limits> {
  const entries = call.all('limit').map((pair) => {
    const [name, value] = pairIn(pair, '--limit', 'messageBytes=500000000')
    if (/^(\d+|Infinity)$/.test(value)) return [name, Number(value)]
    throw usage(`--limit ${name} takes a whole number or Infinity, not "${value}".`)
  })
  return Object.fromEntries(entries)
}

/** The limit that an error says is too low, if it says so. */
export function exceededLimit(thrown: unknown): keyof Limits | undefined {
  if (!isRejoinError(thrown) || thrown.code !== 'limit-exceeded') return undefined
  return /(?<=limits\.)\w+/.exec(thrown.message)?.[0] as keyof Limits | undefined
}

export const optionsToLift = (names: readonly string[]): string =>
  names.map((name) => `--limit ${name}=Infinity`).join(' ')
