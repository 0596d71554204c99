// What an application writes: transactions, and the resolvers that fit them to another snapshot.

import { copyValue, isPlainObject, type Json, RejoinError } from '@rejoin/core'

/** By key. `undefined` stands for a key that is absent. */
export type Values = Readonly<Record<string, Json | undefined>>

/** What was read, with the values, and what is to be written. Each key that is written or deleted must have been read. */
export interface Transaction {
  readonly reads?: Readonly<Record<string, Json | object>>
  /** The keys that were read and had no value. */
  readonly absent?: readonly string[]
  readonly writes?: Readonly<Record<string, Json | object>>
  readonly deletes?: readonly string[]
  /** A name in `resolvers`. Without one, it commits only on a snapshot that has exactly what it read. */
  readonly resolver?: string
}

/** A transaction, and what one snapshot has at the keys that it read. */
export interface Fitting<Shape = Values> {
  readonly reads: Shape
  readonly writes: Shape
  readonly snapshot: Shape
}

/**
 * It is asked about snapshots that differ from what was read. Both functions must depend on their argument alone.
 * `Shape` is the caller's word for the keys and values, and is not checked.
 */
export interface Resolver<Shape = Values> {
  /** From 0 up, and `Infinity` rules the snapshot out. The default is the number of reads that differ. */
  cost?(fitting: Fitting<Shape>): number
  /**
   * What to write there in place of some of `writes`. It must cover each of those keys that the snapshot has otherwise
   * than it was read. If it does not, or is `undefined`, the snapshot is ruled out.
   */
  resolve?(fitting: Fitting<Shape>): Partial<Shape> | undefined
}

export type Resolvers = Readonly<Record<string, Resolver | Resolver<object>>>

/** A transaction that has been checked. */
export interface Sets {
  readonly reads: Values
  readonly writes: Values
  readonly resolver: (Resolver & { readonly name: string }) | undefined
}

const PARTS = ['reads', 'absent', 'writes', 'deletes', 'resolver']

export function readTransaction(given: unknown, resolvers: Resolvers): Sets {
  if (!isPlainObject(given) || Object.keys(given).some((part) => !PARTS.includes(part)))
    refuse(`A transaction is { ${PARTS.join(', ')} }. \`transaction()\` records one.`)
  const reads = valuesOf(given, 'reads', 'absent')
  const writes = valuesOf(given, 'writes', 'deletes')
  const blind = Object.keys(writes).find((key) => !Object.hasOwn(reads, key))
  if (blind !== undefined) refuse(`"${blind}" is written without being read. List it in \`reads\` or \`absent\`.`)
  const { resolver: name } = given
  if (name === undefined) return { reads, writes, resolver: undefined }
  if (typeof name !== 'string' || !Object.hasOwn(resolvers, name)) {
    const known = Object.keys(resolvers).sort().join(', ')
    refuse(`\`resolver\` must be a name in \`resolvers\`, which ${known ? `has: ${known}` : 'is empty'}.`)
  }
  const { cost, resolve } = resolvers[name] as Resolver
  return {
    reads,
    writes,
    resolver: { name, cost: cost?.bind(resolvers[name]), resolve: resolve?.bind(resolvers[name]) },
  }
}

/** A frozen copy. */
export function copyValues(entries: readonly (readonly [string, unknown])[]): Values {
  return Object.freeze(
    Object.fromEntries(entries.map(([key, value]) => [key, value === undefined ? value : copyValue(value)])),
  )
}

function valuesOf(given: Record<string, unknown>, present: string, missing: string): Values {
  const { [present]: values = {}, [missing]: keys = [] } = given
  if (!isPlainObject(values)) refuse(`\`${present}\` must be an object of values by key.`)
  if (!Array.isArray(keys) || [...keys].some((key) => typeof key !== 'string'))
    refuse(`\`${missing}\` must be an array of keys, which are strings.`)
  const twice = keys.find((key) => Object.hasOwn(values, key))
  if (twice !== undefined) refuse(`"${twice}" is in both \`${present}\` and \`${missing}\`.`)
  const absences = (copyValue(keys) as string[]).map((key) => [key, undefined])
  return Object.freeze(Object.fromEntries([...Object.entries(copyValue(values) as object), ...absences]))
}

function refuse(message: string): never {
  throw new RejoinError('invalid-operation', message)
}
