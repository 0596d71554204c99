import { requireOptions } from '@rejoin/actions'
import { copyValue, type Json, RejoinError } from '@rejoin/core'
import type { Transaction } from './transaction'

/** It sees its own writes. The type parameter is the caller's word, and is not checked. */
export interface Recorder {
  get<Value = Json>(key: string): Value | undefined
  has(key: string): boolean
  set(key: string, value: Json | object): void
  delete(key: string): void
}

/** Runs a function once on a state, such as a document's value, and gives what it read and wrote. It changes nothing. */
export function transaction(
  state: ReadonlyMap<string, Json>,
  run: (tx: Recorder) => void,
  options: { readonly resolver?: string } = {},
): Transaction {
  if (typeof state?.get !== 'function' || typeof run !== 'function')
    refuse("transaction() takes a map, such as a document's value, and a function.")
  requireOptions(options, ['resolver'])
  const reads = new Map<string, Json | undefined>()
  const writes = new Map<string, Json | undefined>()
  let isRunning = true
  const read = (key: string): Json | undefined => {
    if (!isRunning) refuse('A transaction was used after its function had returned.')
    if (typeof key !== 'string') refuse(`A key must be a string, not ${typeof key}.`)
    if (!reads.has(key)) reads.set(key, copyOf(state.get(key)))
    return (writes.has(key) ? writes : reads).get(key)
  }
  const write = (key: string, value: Json | undefined): void => {
    read(key)
    writes.set(key, value)
  }
  const returned: unknown = run({
    get: <Value>(key: string) => copyOf(read(key)) as Value | undefined,
    has: (key) => read(key) !== undefined,
    set: (key, value) => write(key, copyValue(value)),
    delete: (key) => write(key, undefined),
  })
  isRunning = false
  if (typeof (returned as PromiseLike<unknown> | undefined)?.then === 'function') {
    Promise.resolve(returned).catch(() => undefined)
    refuse('The function of a transaction must not be asynchronous.')
  }
  return { ...partsOf(reads, 'reads', 'absent'), ...partsOf(writes, 'writes', 'deletes'), ...options }
}

function partsOf(values: Map<string, Json | undefined>, present: string, missing: string): Transaction {
  const keys = [...values.keys()].filter((key) => values.get(key) === undefined)
  const rest = Object.fromEntries([...values].filter(([, value]) => value !== undefined))
  return { [present]: rest, ...(keys.length > 0 && { [missing]: keys }) }
}

function copyOf(value: Json | undefined): Json | undefined {
  return value === undefined ? value : copyValue(value)
}

function refuse(message: string): never {
  throw new RejoinError('invalid-argument', message)
}
