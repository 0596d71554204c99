// Keeps actions from altering the values that they are shown.

import { isPlainObject, type Json } from '@rejoin/core'

export interface Measure {
  /** The parts in it, at any depth. */
  readonly size: number
  readonly holdsBytes: boolean
}

const SCALAR: Measure = { size: 0, holdsBytes: false }
const measures = new WeakMap<object, Measure>()

export function holdsBytes(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  if (value instanceof Uint8Array) return true
  if (Array.isArray(value)) return value.some(holdsBytes)
  for (const key in value) if (holdsBytes((value as Record<string, unknown>)[key])) return true
  return false
}

/** For a value that will not change. */
export function measure(value: Json | undefined): Measure {
  if (typeof value !== 'object' || value === null) return SCALAR
  let found = measures.get(value)
  if (!found) {
    found = { size: sizeOf(value), holdsBytes: holdsBytes(value) }
    measures.set(value, found)
  }
  return found
}

function sizeOf(value: Json): number {
  if (typeof value !== 'object' || value === null) return 0
  if (value instanceof Uint8Array) return value.length >> 6
  return Object.values(value).reduce((sum: number, part) => sum + 1 + sizeOf(part), 0)
}

/** Freezes the plain parts of what a schema made, which need not be JSON. */
export function freeze(value: unknown): unknown {
  if ((Array.isArray(value) || isPlainObject(value)) && !Object.isFrozen(value)) {
    for (const part of Object.values(Object.freeze(value))) freeze(part)
  }
  return value
}

export function messageOf(thrown: unknown): string {
  try {
    return String((thrown as Error | undefined)?.message || thrown)
  } catch {
    return 'an error that has no text'
  }
}
