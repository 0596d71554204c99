// What the rules for commit logs are written with. Nothing in this folder uses Node.

import type { CommitLog } from '@rejoin/commit'
import { expectEqual, expectThat } from '../stores/rule'

export interface Rule {
  readonly name: string
  check(site: Site): Promise<void>
}

/** One set of data, empty at first. */
export interface Site {
  /** Another log on the data. */
  open(): Promise<CommitLog>
  /** Settles as `wait` does, or rejects when the suite's time is up. The signal aborts in either case. */
  within<T>(what: string, wait: (signal: AbortSignal) => Promise<T>): Promise<T>
}

export const bytes = (...values: number[]): Uint8Array => Uint8Array.from(values)

/** Bytes that do not compress, so that limits on stored size are met. */
export function noise(length: number, seed: number): Uint8Array {
  const result = new Uint8Array(length)
  for (let i = 0, state = seed; i < length; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0
    result[i] = state >>> 24
  }
  return result
}

/** Appends `entries` one after the other under the numbers from `first`, and expects each to be accepted. */
export async function fill(log: CommitLog, document: string, entries: readonly Uint8Array[], first = 1): Promise<void> {
  for (const [i, entry] of entries.entries())
    expectEqual(
      `The answer to append ${first + i} of ${shown(document)}`,
      await log.append(document, first + i, entry),
      true,
    )
}

/** Expects the document to hold just `entries`, under the numbers from `first`. */
export async function expectLog(
  log: CommitLog,
  document: string,
  entries: readonly Uint8Array[],
  first = 1,
): Promise<void> {
  const name = shown(document)
  expectEqual(`The end of ${name}`, await log.end(document), first + entries.length - 1)
  const found = await log.read(document, 1)
  expectEqual(
    `The numbers of ${name}`,
    found.map(({ number }) => number),
    entries.map((_, i) => first + i),
  )
  for (const [i, { number, bytes }] of found.entries()) {
    const isEqual =
      bytes instanceof Uint8Array &&
      bytes.length === entries[i].length &&
      bytes.every((byte, at) => byte === entries[i][at])
    expectThat(isEqual, `Entry ${number} of ${name} is not a Uint8Array with the bytes that were appended.`)
  }
}

export function shown(document: string): string {
  return JSON.stringify(document.length > 40 ? `${document.slice(0, 20)}…${document.slice(-20)}` : document)
}

const LONG = Array.from(noise(9_999, 1), (byte) => String.fromCharCode(32 + (byte % 95))).join('')

/** Names that a log could mix up, or fail to keep. */
export const AWKWARD_NAMES: readonly string[] = [
  ...[
    '',
    'a',
    'A',
    'ab',
    'a ',
    'a/',
    'a/b',
    'a/1',
    'a0',
    'a%2Fb',
    'a%',
    'a_',
    '%',
    '/',
    'a\'"\\',
    'a\0',
    'a\x7f',
    '__proto__',
  ],
  ...[LONG, `${LONG}a`, `${LONG}b`],
]
