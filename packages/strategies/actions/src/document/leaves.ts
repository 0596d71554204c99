// The smallest parts in which two values differ.

import { equalValues, isPlainObject, type Json } from '@rejoin/core'

type Value = Json | undefined

export interface Difference {
  readonly path: readonly string[]
  readonly before: Value
  readonly after: Value
}

/** An object or array that comes or goes is one difference, and so is each thing in it. Parents come first. */
export function differences(
  before: Value,
  after: Value,
  path: readonly string[] = [],
  found: Difference[] = [],
): Difference[] {
  const [was, is] = [shapeOf(before), shapeOf(after)]
  if (was !== is || (!was && !equalValues(before, after))) found.push({ path, before, after })
  if (!was && !is) return found
  for (const name of new Set([...namesIn(before), ...namesIn(after)])) {
    const [old, fresh] = [partOf(before, name), partOf(after, name)]
    if (!equalValues(old, fresh)) differences(old, fresh, [...path, name], found)
  }
  return found
}

/** A frozen copy with another value at the path, or without one. It is the same value if the path leads nowhere. */
export function withPart(whole: Value, [name, ...rest]: readonly string[], value: Value): Value {
  if (name === undefined) return value
  const shape = shapeOf(whole)
  if (!shape) return whole
  const part = withPart(partOf(whole, name), rest, value)
  const entries = new Map(Object.entries(whole as object))
  if (part === undefined) entries.delete(name)
  else entries.set(name, part)
  return Object.freeze(shape === 'array' ? [...entries.values()] : Object.fromEntries(entries))
}

export function partAt(whole: Value, path: readonly string[]): Value {
  return path.reduce(partOf, whole)
}

/** Whether a path leads to `outer`, or to a part of it. */
export function isWithin(path: readonly string[], outer: readonly string[]): boolean {
  return outer.every((name, i) => name === path[i])
}

function shapeOf(value: Value): 'array' | 'object' | undefined {
  return Array.isArray(value) ? 'array' : isPlainObject(value) ? 'object' : undefined
}

function namesIn(value: Value): string[] {
  return shapeOf(value) ? Object.keys(value as object) : []
}

function partOf(value: Value, name: string): Value {
  const isThere = shapeOf(value) && Object.prototype.propertyIsEnumerable.call(value, name)
  return isThere ? (value as Record<string, Json>)[name] : undefined
}
