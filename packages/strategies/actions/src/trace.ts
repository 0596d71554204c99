// What one run of an action read and wrote.
//
// cell   A key with its current value, or a range: the keys under a prefix that has been scanned.
// modes  How a run used a cell, as a sum of the bits below. Reading back its own write is no read.

import type { Json } from '@rejoin/core'

/** Asked whether the key is there. */
export const HAS = 1
/** Saw the value, or scanned the range. */
export const GET = 2
/** Added a whole number. */
export const ADD = 4
/** Replaced or removed the value. */
export const SET = 8
export const READS = HAS | GET
export const WRITES = ADD | SET

export interface Cell {
  /** Below its workspace's `cellCount`. */
  readonly id: number
  /** For a range, the prefix. */
  readonly key: string
  readonly initial: Json | undefined
  value: Json | undefined
  /** Only for a range: the keys in it that have had a value, sorted. */
  readonly members: Cell[] | undefined
  /** The ranges that hold this key, once it has had a value. */
  ranges: readonly Cell[]
  /** Whether it is a strategy's own, which no action can reach. */
  readonly isHidden: boolean
}

export interface Access {
  readonly cell: Cell
  modes: number
  readonly before: Json | undefined
  /** With `ADD`, only its difference from `before` counts. */
  after: Json | undefined
}

export interface Trace {
  /** One per cell, in order of first use. A failed run has only its reads and additions. */
  readonly accesses: readonly Access[]
  /** Why it failed, or `undefined` if it succeeded. */
  readonly failure: string | undefined
  /** Present if it failed by a mistake in the action, not by a `require`. The `cause` is what it threw. */
  readonly fault?: ErrorOptions
  /** Roughly what it cost: its uses of the transaction, and the sizes of the values. */
  readonly work: number
}

/** Whether two uses of one cell may fail to commute. A write counts as an `ADD` on the ranges that hold its key. */
export function clash(a: number, b: number): boolean {
  return ((a | b) & SET) !== 0 || ((a & READS) !== 0 && (b & ADD) !== 0) || ((a & ADD) !== 0 && (b & READS) !== 0)
}

/** In a failed run, most likely what it failed on. */
export function lastRead({ accesses }: Trace): Cell | undefined {
  return accesses.findLast(({ modes }) => modes & READS)?.cell
}

/** What an `ADD` adds. */
export function amountOf({ before, after }: Access): number {
  return (after as number) - ((before as number | undefined) ?? 0)
}

/** Whether whole amounts can be added to the value exactly, and so in any order. */
export function isCountable(value: Json | undefined): value is number | undefined {
  return value === undefined || (Number.isInteger(value) && Math.abs(value as number) <= 2 ** 52)
}

/** Whether a new run would be the same as the traced one. It errs towards no. */
export function stillHolds({ accesses }: Trace): boolean {
  for (const { cell, modes, before } of accesses) {
    if (cell.members || !Object.is(cell.value, before)) {
      if (modes & (GET | ADD)) return false
      if (modes & HAS && (cell.value === undefined || before === undefined)) return false
    }
  }
  return true
}
