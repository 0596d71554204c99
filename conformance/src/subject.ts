// What the author of a strategy hands to the suite.

import { type Conflict, RejoinError, type Strategy } from '@rejoin/core'
import type { Arbitrary } from 'fast-check'

/** A write, with the values that its author had before and after. */
export interface Effect<Op, Value> {
  op: Op
  before: Value
  after: Value
}

/** Its functions must not alter their arguments. With a `view`, they get that in place of the value. */
export interface Subject<Op = unknown, Held = unknown, Patch = unknown, Value = Held> {
  name: string
  strategy: Strategy<unknown, Held, Patch, unknown, Op>
  /**
   * Operations that are valid for `value`, or nothing if there are none. No other write is given the same `letter`:
   * put it in the strings that an operation adds, and the suite follows it through every merge.
   */
  operations(value: Value, letter: string): Arbitrary<Op> | undefined
  /** Content for `open`, which half of the stories start from. */
  initial?: unknown
  /** The value as data, if it is a live object. */
  view?(value: Held): Value

  /** What an operation does when nothing is concurrent, written in the plainest way. */
  apply?(value: Value, op: Op, author: string): Value
  /** Declares that subscribers get patches. */
  applyPatch?(value: Value, patch: Patch): Value
  /** Operations to be refused for `value`. The suite also tries junk, and operations made for other values. */
  invalid?(value: Value): Arbitrary<unknown>
  /** Whether `merged` does justice to a write that made no difference to it, as a maximum does to a lower number. */
  reflects?(merged: Value, write: Effect<Op, Value>): boolean

  /** Declares TP1, and needs `apply`: `op` as it applies after `other`, or `undefined` if the two conflict. */
  transform?(op: Op, other: Op, side: 'left' | 'right'): Op | undefined
  /** Declares that runs which are typed at one place do not interleave. */
  sequence?: {
    /** The items, or nothing if the value has no such sequence. */
    read(value: Value): Iterable<unknown> | undefined
    insert(value: Value, index: number, letter: string): Op
  }
  /** Declares what holds of every value, unless a `'violation'` is open. */
  invariant?(value: Value): boolean
  /** Declares that a committed write never loses in a new conflict: in any, or in those that the function picks. */
  commitsBind?: boolean | ((conflict: Conflict) => boolean)
  /** Declares that pruning with no authority fixes what a later merge could have changed, as a decision would. */
  pruningFixes?: boolean
}

const FUNCTIONS = ['operations', 'view', 'apply', 'applyPatch', 'invalid', 'reflects', 'transform', 'invariant']
const MEMBERS = ['name', 'strategy', 'initial', 'sequence', 'commitsBind', 'pruningFixes', ...FUNCTIONS]

/** A misspelt member would otherwise turn a law off unnoticed. */
export function requireSubject(given: unknown): asserts given is Subject {
  const refuse = (fault: string): never => {
    throw new RejoinError('invalid-argument', `A subject is { name, strategy, operations, … }, but ${fault}.`)
  }
  if (typeof given !== 'object' || given === null) refuse(`this is ${given === null ? given : typeof given}`)
  const subject = given as Subject & Record<string, unknown>
  const { name, strategy, sequence } = subject
  if (typeof (strategy?.merge ?? strategy?.start) !== 'function') {
    refuse('its `strategy` is not an object with `merge` or `start`')
  }
  if (typeof name !== 'string' || name === '') refuse('it has no `name`')
  const stray = Object.keys(subject).find((member) => !MEMBERS.includes(member))
  if (stray) refuse(`"${name}" has \`${stray}\`, which is none of ${MEMBERS.join(', ')}`)
  for (const member of FUNCTIONS) {
    const isLeftOut = subject[member] === undefined && member !== 'operations'
    if (!isLeftOut && typeof subject[member] !== 'function') refuse(`\`${member}\` of "${name}" is no function`)
  }
  if (sequence && (typeof sequence.read !== 'function' || typeof sequence.insert !== 'function')) {
    refuse(`\`sequence\` of "${name}" is not { read, insert }`)
  }
  if (!['undefined', 'boolean', 'function'].includes(typeof subject.commitsBind)) {
    refuse(`\`commitsBind\` of "${name}" is no boolean and no function`)
  }
  if (typeof (subject.pruningFixes ?? false) !== 'boolean') refuse(`\`pruningFixes\` of "${name}" is no boolean`)
  if (subject.transform && !subject.apply) refuse(`"${name}" has \`transform\` without \`apply\``)
  if (strategy.inPlace && !subject.view) refuse(`the value of "${name}" changes in place, so it needs a \`view\``)
}
