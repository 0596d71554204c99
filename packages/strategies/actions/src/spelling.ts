import { isPlainObject, type Json } from '@rejoin/core'
import type { SortedMap } from './sorted-map'

const LONGEST_SHOWN = 60

/** A text that only values which no action can tell apart share. */
export function spell(value: Json | undefined): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value)
  if (value instanceof Uint8Array) return `<${value.join()}>`
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`
  return `{${Object.entries(value).map(([key, part]) => `${JSON.stringify(key)}:${spell(part)}`)}}`
}

/** A text that equal values share, whatever the order of their properties. */
export function canonical(value: Json | undefined): string {
  if (Array.isArray(value)) return `[${value.map(canonical)}]`
  if (!isPlainObject(value)) return spell(value === 0 ? 0 : value)
  return `{${Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${canonical(value[key] as Json)}`)}}`
}

/** For a reason that people read. */
export function showValue(value: Json | undefined): string {
  if (value === undefined) return 'absent'
  const text = spell(value)
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN).toWellFormed()}…` : text
}

export function isAlike(a: Json | undefined, b: Json | undefined): boolean {
  return Object.is(a, b) || (typeof a === 'object' && typeof b === 'object' && spell(a) === spell(b))
}

/** A value that is written again as it was keeps its identity, and so does the state. */
export function withValue(state: SortedMap<Json>, key: string, value: Json | undefined): SortedMap<Json> {
  return isAlike(state.get(key), value) ? state : state.with(key, value)
}
