import { RejoinError } from './errors'
import { enforce, type Limits, UNLIMITED } from './limits'

/** What documents hold: JSON and byte arrays. */
export type Json = null | boolean | number | string | Uint8Array | readonly Json[] | { readonly [key: string]: Json }

type Path = (string | number)[]

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  // Another realm has its own Object.prototype, so go by its place in the chain.
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** A frozen deep copy. Throws `invalid-value` for anything that would not come back equal from a store or a peer. */
export function copyValue(value: unknown): Json {
  return copy(value, [], [], UNLIMITED, false)
}

/** As `copyValue`, but an operation's own properties may be `undefined`, which strategies use to remove things. */
export function copyOperation(op: unknown, limits: Limits): Json {
  return copy(op, [], [], limits, true)
}

function copy(value: unknown, path: Path, ancestors: object[], limits: Limits, allowRemovals: boolean): Json {
  if (value === null || typeof value === 'boolean') return value
  if (typeof value === 'number') return Number.isFinite(value) ? value : refuse(String(value), path, 'Use null.')
  if (typeof value === 'string') return wellFormed(value, path)
  if (value === undefined) return refuse('undefined', path, 'Use null, or leave it out.')
  if (typeof value !== 'object') return refuse(`a ${typeof value}`, path)
  if (value instanceof Uint8Array) return new Uint8Array(value)
  if (ancestors.includes(value)) return refuse('a cycle', path, 'Refer to it by an id instead.')
  enforce(limits, 'nesting', ancestors.length + 1)

  ancestors.push(value)
  let result: Json
  if (Array.isArray(value)) {
    const items: Json[] = []
    for (let index = 0; index < value.length; index++) items.push(copyAt(index, value[index], path, ancestors, limits))
    result = items
    if (Object.keys(value).length !== value.length) refuse('an array with named properties', path)
  } else {
    if (!isPlainObject(value)) refuse(`an instance of ${value.constructor?.name || 'a class'}`, path)
    if (hasSymbolKey(value)) refuse('an object with a symbol as a key', path)
    const fields: Record<string, Json | undefined> = {}
    for (const key of Object.keys(value)) {
      const item = value[wellFormed(key, path)]
      const copied = item === undefined && allowRemovals ? item : copyAt(key, item, path, ancestors, limits)
      setField(fields, key, copied)
    }
    result = fields as Json
  }
  ancestors.pop()
  return Object.freeze(result)
}

/** Assigning to a key such as `__proto__` would reach the prototype. */
export function setField(fields: Record<string, unknown>, key: string, value: unknown): void {
  if (key in fields) Object.defineProperty(fields, key, { value, enumerable: true, configurable: true })
  else fields[key] = value
}

function copyAt(key: string | number, item: unknown, path: Path, ancestors: object[], limits: Limits): Json {
  path.push(key)
  const copied = copy(item, path, ancestors, limits, false)
  path.pop()
  return copied
}

function hasSymbolKey(value: object): boolean {
  return Object.getOwnPropertySymbols(value).some((key) => Object.prototype.propertyIsEnumerable.call(value, key))
}

function wellFormed(text: string, path: Path): string {
  return text.isWellFormed() ? text : refuse('a lone surrogate', path, 'Cut strings between code points.')
}

function refuse(what: string, path: Path, remedy = 'Convert it to JSON or a Uint8Array.'): never {
  const place = path.length > 0 ? ` (at ${JSON.stringify(path)})` : ''
  throw new RejoinError('invalid-value', `A document cannot hold ${what}${place}. ${remedy}`)
}

/** Deep equality of JSON and byte arrays, whatever the order of keys. Anything else equals only itself. */
export function equalValues(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (a instanceof Uint8Array) {
    return b instanceof Uint8Array && a.length === b.length && a.every((byte, i) => byte === b[i])
  }
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => equalValues(item, b[i]))
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return false
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((k) => Object.hasOwn(b, k) && equalValues(a[k], b[k]))
}

/** As `equalValues`, but it also looks into maps, as a document's value may be one. */
export function sameValue(a: unknown, b: unknown): boolean {
  const isMap = (value: unknown): value is ReadonlyMap<unknown, unknown> =>
    typeof (value as Map<unknown, unknown>)?.get === 'function' && Symbol.iterator in (value as object)
  if (!isMap(a) || !isMap(b)) return equalValues(a, b)
  return a.size === b.size && [...a].every(([key, value]) => equalValues(value, b.get(key)))
}

/** The one spelling that all values equal to `value` share. */
export function withSortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedKeys)
  if (!isPlainObject(value)) return value
  const keys = Object.keys(value).sort()
  return Object.fromEntries(keys.map((key) => [key, withSortedKeys(value[key])]))
}
