import type { Json } from '@rejoin/core'
import type { SortedMap } from './sorted-map'

/** A text that only values which no action can tell apart share. */
export function spell(value: Json | undefined): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value)
  if (value instanceof Uint8Array) return `<${value.join()}>`
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`
  return `{${Object.entries(value).map(([key, part]) => `${JSON.stringify(key)}:${spell(part)}`)}}`
}

export function isAlike(a: Json | undefined, b: Json | undefined): boolean {
  return Object.is(a, b) || (typeof a === 'object' && typeof b === 'object' && spell(a) === spell(b))
}

/** A value that is written again as it was keeps its identity, and so does the state. */
export function withValue(state: SortedMap<Json>, key: string, value: Json | undefined): SortedMap<Json> {
  return isAlike(state.get(key), value) ? state : state.with(key, value)
}
