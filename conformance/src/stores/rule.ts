// What the rules for stores are written with. Nothing in this folder uses Node, so it also runs in a browser.

import type { Store, StoreEntry } from '@rejoin/core'

export interface Rule {
  readonly name: string
  readonly needsWatch?: boolean
  check(site: Site): Promise<void>
}

/** One set of data, empty at first. */
export interface Site {
  /** Another store on the data. */
  open(): Promise<Store>
  /** Has `step` run when the rule ends, last one first. */
  defer(step: () => unknown): void
  /** Resolves once `holds` does. It is asked now, and whenever the listener that `subscribe` gets is called. */
  until(what: string, subscribe: Subscribe, holds: () => unknown): Promise<void>
}

export type Subscribe = (listener: () => void) => () => void

const LONGEST_SHOWN = 300

export const entry = (key: string, ...bytes: number[]): StoreEntry => ({ key, value: Uint8Array.from(bytes) })
export const put = (store: Store, ...entries: StoreEntry[]): Promise<void> => store.write({ put: entries, delete: [] })
export const everything = (store: Store): Promise<StoreEntry[]> => store.scan('', '\x7f')
export const keysOf = (entries: readonly StoreEntry[]): string[] => entries.map(({ key }) => key)
export const times = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i))

export function expectThat(holds: unknown, complaint: string): asserts holds {
  if (!holds) throw new Error(complaint)
}

export function expectEqual(what: string, actual: unknown, expected: unknown): void {
  const [found, wanted] = [textOf(actual), textOf(expected)]
  if (found === wanted) return
  let same = 0
  while (found[same] === wanted[same]) same++
  const start = Math.max(0, same - LONGEST_SHOWN / 2)
  const excerpt = (text: string): string =>
    `${start > 0 ? '…' : ''}${text.slice(start, start + LONGEST_SHOWN)}${text.length > start + LONGEST_SHOWN ? '…' : ''}`
  throw new Error(`${what} should be ${excerpt(wanted)}, but is ${excerpt(found)}.`)
}

export function expectEntries(what: string, actual: readonly StoreEntry[], expected: readonly StoreEntry[]): void {
  const pairs = (entries: readonly StoreEntry[]): unknown[] => entries.map(({ key, value }) => [key, value])
  expectEqual(what, pairs(actual), pairs(expected))
}

export async function expectRefusal(what: string, call: () => Promise<unknown>, code: string): Promise<void> {
  const outcome = await call().then(
    () => 'success',
    (thrown) => thrown?.code ?? String(thrown),
  )
  expectEqual(`The outcome of ${what}`, outcome, code)
}

function textOf(value: unknown): string {
  // The holder has the value from before `toJSON`, which a Buffer has.
  function replace(this: Record<string, unknown>, key: string, part: unknown): unknown {
    const original = this[key]
    return original instanceof Uint8Array ? `bytes(${original.join(' ')})` : part
  }
  return JSON.stringify(value, replace) ?? 'undefined'
}
