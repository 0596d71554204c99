// The options that everything built on actions takes.

import { copyValue, isPlainObject, type Json, RejoinError } from '@rejoin/core'
import type { Actions } from './action'
import { requireActions } from './request'
import { SortedMap } from './sorted-map'

const STEP_LIMIT = 100_000

export interface ActionOptions<A extends Actions = Actions> {
  /** The state before any request: an object or a `Map` of JSON and byte arrays. */
  readonly initial?: object
  readonly actions: A
  /** How often one call may use its transaction. Each entry of a scan counts. */
  readonly stepLimit?: number
}

export interface Settings {
  readonly initial: SortedMap<Json>
  readonly actions: Actions
  readonly stepLimit: number
}

/** Any option but these is refused, as it is likely misspelt. */
export function requireOptions(options: unknown, names: readonly string[]): void {
  if (!isPlainObject(options)) throw new RejoinError('invalid-argument', `The options are { ${names.join(', ')} }.`)
  const stray = Object.keys(options).find((name) => !names.includes(name))
  if (stray !== undefined) {
    throw new RejoinError('invalid-argument', `There is no option "${stray}". Use one of: ${names.join(', ')}.`)
  }
}

/** `others` are the caller's own options. */
export function readSettings(options: ActionOptions, others: readonly string[]): Settings {
  requireOptions(options, ['initial', 'actions', ...others, 'stepLimit'])
  const { initial = {}, actions, stepLimit = STEP_LIMIT } = options
  requireActions(actions)
  if (typeof stepLimit !== 'number' || !(stepLimit >= 1)) {
    throw new RejoinError('invalid-argument', '`stepLimit` must be a number from 1 up.')
  }
  return { initial: SortedMap.from(Object.entries(readState(initial))), actions, stepLimit }
}

/** A frozen copy of a state that was given as an object or a map. */
export function readState(given: unknown): Readonly<Record<string, Json>> {
  const isMap = (given instanceof Map || given instanceof SortedMap) && [...given.keys()].every(isText)
  if (!isMap && !isPlainObject(given)) {
    throw new RejoinError('invalid-argument', '`initial` must be an object, or a Map whose keys are strings.')
  }
  return copyValue(isMap ? Object.fromEntries(given) : given) as Record<string, Json>
}

function isText(key: unknown): boolean {
  return typeof key === 'string'
}
