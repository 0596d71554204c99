import type { Json } from '@rejoin/core'

/** A text that only values which no action can tell apart share. */
export function spell(value: Json | undefined): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value)
  if (value instanceof Uint8Array) return `<${value.join()}>`
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`
  return `{${Object.entries(value).map(([key, part]) => `${JSON.stringify(key)}:${spell(part)}`)}}`
}
