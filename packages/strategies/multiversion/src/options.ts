import { readState, requireOptions, SortedMap } from '@rejoin/actions'
import { isPlainObject, type Json, RejoinError } from '@rejoin/core'
import type { Resolvers } from './transaction'

/** In a document, both must be the same on every replica. */
export interface MultiversionOptions {
  /** The state before any transaction: an object or a `Map` of JSON and byte arrays. */
  readonly initial?: object
  readonly resolvers?: Resolvers
}

export interface Setup {
  readonly initial: SortedMap<Json>
  readonly resolvers: Resolvers
}

export function readOptions(options: MultiversionOptions, others: readonly string[]): Setup {
  const names = ['initial', 'resolvers', ...others]
  requireOptions(options, names)
  const { initial = {}, resolvers = {} } = options
  if (!isPlainObject(resolvers) || !Object.values(resolvers).every(isResolver)) {
    const message = '`resolvers` must be an object whose entries each have the functions `cost`, `resolve` or both.'
    throw new RejoinError('invalid-argument', message)
  }
  return { initial: SortedMap.from(Object.entries(readState(initial))), resolvers: { ...resolvers } }
}

function isResolver(given: unknown): boolean {
  const members = isPlainObject(given) ? Object.entries(given).filter(([, member]) => member !== undefined) : []
  return (
    members.length > 0 &&
    members.every(([name, member]) => /^(cost|resolve)$/.test(name) && typeof member === 'function')
  )
}
