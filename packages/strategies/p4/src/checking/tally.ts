import type { Json } from '@rejoin/core'
import type { View } from '../constraint'

/**
 * A running total per group of keys, which lets a constraint on a whole family be checked without a scan.
 * The law: a total depends on its group's present members alone, and `holds` agrees with the constraint's `check`.
 */
export interface Tally {
  readonly prefix: string
  /** Whether all keys are in the group `''`, which is checked even when it is empty. */
  readonly isWhole: boolean
  groupOf(value: Json): string | undefined
  /** A sign of -1 takes the member out. The total of an empty group is `undefined`. */
  count(total: Json | undefined, key: string, value: Json, sign: 1 | -1): Json | undefined
  holds(total: Json | undefined, view: View, group: string): boolean
}

/** By the constraint's `check`, which survives spreading the constraint into another object. */
export const tallies = new WeakMap<object, Tally>()
