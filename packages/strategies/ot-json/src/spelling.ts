import { isPlainObject, type Json } from '@rejoin/core'

/** A string that two values share only if they are equal. */
export function spell(value: Json): string {
  if (value instanceof Uint8Array) return `<${value.join()}>`
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`
  if (!isPlainObject(value)) return Object.is(value, -0) ? '-0' : JSON.stringify(value)
  const keys = Object.keys(value).sort()
  return `{${keys.map((key) => `${JSON.stringify(key)}:${spell(value[key] as Json)}`).join()}}`
}
