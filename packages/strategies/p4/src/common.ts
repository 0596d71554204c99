// The constraints that most applications need. Each costs a write the same however many keys there are.

import { canonical, showValue } from '@rejoin/actions'
import { firstWhere, isPlainObject, type Json, RejoinError } from '@rejoin/core'
import { broken } from './checking/remarks'
import { type Tally, tallies } from './checking/tally'
import type { Family, Invariant, Level, View } from './constraint'

/** A property of the value, or a path of them. Without one, the value itself counts. */
export type Field = string | readonly string[]

interface Common {
  readonly field?: Field
  readonly level?: Level
}

/** Both are allowed values. Give at least one. */
interface Bounds {
  readonly min?: number
  readonly max?: number
}

export type RangeOptions = Common & Bounds & ({ readonly each: string } | { readonly key: string })
export type UniqueOptions = Common & { readonly each: string }
export type SumOptions = Common & Bounds & { readonly each: string; readonly per?: Field }
export type ReferenceOptions = Common & { readonly each: string; readonly to: string }

type Sum = [wholeSum: number, members: number, notWhole: number]

/** No realistic number of such terms takes a sum past what a double holds exactly. */
const LARGEST_WHOLE_TERM = 2 ** 32

/** A number lies within bounds, at one `key` or at `each` key with a prefix. One that is absent or `null` passes. */
export function range(options: RangeOptions): Invariant | Family {
  const place = isPlainObject(options) && 'key' in options ? 'key' : 'each'
  const { field, level } = read('range', options, [place], ['min', 'max'])
  const faultOf = boundsOf('range', options)
  const check = (view: View, key: string): boolean => {
    const value = partOf(view.get(key), field)
    const fault = value === undefined ? undefined : faultOf(value)
    return !fault || broken(view, `${placeOf(key, field)} is ${showValue(value)}, ${fault}`)
  }
  if ('key' in options) return { level, check: (view) => check(view, options.key) }
  return { level, each: options.each, check }
}

/** No two keys with the prefix have an equal value. Any number may have none, or `null`. */
export function unique(options: UniqueOptions): Family {
  const { each, field, level } = read('unique', options, ['each'], [])
  const groupOf = (value: Json | undefined): string | undefined => spellingOf(partOf(value, field))
  const check = (view: View, key: string): boolean => {
    const group = groupOf(view.get(key))
    return group === undefined || view.scan(each).every(([other, value]) => other === key || groupOf(value) !== group)
  }
  tallies.set(check, {
    prefix: each,
    isWhole: false,
    groupOf,
    count(total, key, _value, sign) {
      const old = (total ?? []) as string[]
      const at = firstWhere(old.length, (i) => old[i] >= key)
      const holders = sign > 0 ? old.toSpliced(at, 0, key) : old.toSpliced(at, 1)
      return holders.length > 0 ? holders : undefined
    },
    holds(total, view) {
      const holders = (total ?? []) as string[]
      if (holders.length <= 1) return true
      const [first, second] = holders
      const [shared] = [first, second].map((holder) => showValue(partOf(view.get(holder), field)))
      const others = holders.length > 2 ? `, "${second}" and ${holders.length - 2} more` : ` and "${second}"`
      return broken(view, `${placeOf(first, field)}${others} is ${shared}`)
    },
  })
  return { level, each, check }
}

/** The numbers at the keys with the prefix add up to within bounds: all of them, or those that are alike in `per`. */
export function sumBound(options: SumOptions): Invariant | Family {
  const { each, field, per, level } = read('sumBound', options, ['each'], ['min', 'max', 'per'])
  const faultOf = boundsOf('sumBound', options)
  const isWithin = (view: View, group: string, sum: number): boolean => {
    const fault = faultOf(sum)
    return !fault || broken(view, `the sum${per === undefined ? '' : ` for ${group}`} is ${sum}, ${fault}`)
  }
  const groupOf = (value: Json | undefined): string | undefined =>
    per === undefined ? '' : spellingOf(partOf(value, per))
  const addUp = (view: View, group: string): number => {
    let sum = 0
    for (const [, value] of view.scan(each)) {
      const term = groupOf(value) === group ? (partOf(value, field) ?? 0) : 0
      sum += typeof term === 'number' ? term : Number.NaN
    }
    return sum
  }
  const check = (view: View, key = ''): boolean => {
    const group = per === undefined ? '' : groupOf(view.get(key))
    return group === undefined || isWithin(view, group, addUp(view, group))
  }
  const tally: Tally = {
    prefix: each,
    isWhole: per === undefined,
    groupOf,
    count(total, _key, value, sign) {
      const [sum, members, notWhole] = (total ?? [0, 0, 0]) as Sum
      const term = partOf(value, field) ?? 0
      if (members + sign === 0) return undefined
      if (!Number.isInteger(term) || Math.abs(term as number) > LARGEST_WHOLE_TERM)
        return [sum, members + sign, notWhole + sign]
      return [sum + sign * (term as number), members + sign, notWhole]
    },
    holds(total, view, group) {
      if (total === undefined) return per !== undefined || isWithin(view, group, 0)
      const [sum, , notWhole] = total as Sum
      // A running total of fractions would drift with the order of the writes.
      return isWithin(view, group, notWhole === 0 ? sum : addUp(view, group))
    },
  }
  tallies.set(check, tally)
  return per === undefined ? { level, check } : { level, each, check }
}

/** Each key with the prefix names a key that exists: `to`, followed by its value. It may name none, or an array of them. */
export function referenceExists(options: ReferenceOptions): Family {
  const { each, to, field, level } = read('referenceExists', options, ['each', 'to'], [])
  const check = (view: View, key: string): boolean =>
    [partOf(view.get(key), field) ?? []].flat().every((name) => {
      if (name === null) return true
      if (typeof name !== 'string' && typeof name !== 'number')
        return broken(view, `${placeOf(key, field)} has ${showValue(name)}, which is no name`)
      return view.has(to + name) || broken(view, `"${key}" refers to "${to}${name}", which does not exist`)
    })
  return { level, each, check }
}

function placeOf(key: string, field: Field = []): string {
  const path = [field].flat().join('.')
  return path ? `the ${path} of "${key}"` : `"${key}"`
}

function partOf(value: Json | undefined, field: Field = []): Json | undefined {
  let part = value
  for (const name of typeof field === 'string' ? [field] : field) {
    const isThere = typeof part === 'object' && part !== null && Object.hasOwn(part, name)
    part = isThere ? (part as Record<string, Json>)[name] : undefined
  }
  return part ?? undefined
}

function spellingOf(value: Json | undefined): string | undefined {
  return value === undefined ? value : canonical(value)
}

/** Gives a function that says how a value misses the bounds, if it does. */
function boundsOf(name: string, { min, max }: Bounds): (value: Json) => string | undefined {
  const given = [min, max].filter((bound) => bound !== undefined)
  const [least, most] = [min ?? Number.NEGATIVE_INFINITY, max ?? Number.POSITIVE_INFINITY]
  if (given.length === 0 || given.some((bound) => typeof bound !== 'number') || !(least <= most))
    refuse(`${name}() needs a \`min\`, a \`max\` or both: numbers, with \`min\` at most \`max\`.`)
  return (value) => {
    if (typeof value !== 'number' || Number.isNaN(value)) return 'which is no number'
    return value < least ? `below ${least}` : value > most ? `above ${most}` : undefined
  }
}

function read<Options>(name: string, options: Options, texts: string[], others: string[]): Options {
  const names = [...texts, 'field', ...others, 'level']
  if (!isPlainObject(options)) refuse(`${name}() takes { ${names.join(', ')} }.`)
  const stray = Object.keys(options).find((option) => !names.includes(option))
  if (stray !== undefined) refuse(`${name}() has no option "${stray}" here. It takes { ${names.join(', ')} }.`)
  for (const text of texts) if (typeof options[text] !== 'string') refuse(`${name}() needs \`${text}\`, a string.`)
  for (const option of ['field', 'per']) {
    if ([options[option] ?? []].flat().some((step) => typeof step !== 'string'))
      refuse(`The \`${option}\` of ${name}() must be a string, or an array of strings.`)
  }
  return options
}

function refuse(message: string): never {
  throw new RejoinError('invalid-argument', message)
}
