// Keeps actions from altering the values that they are shown.

import { copyValue, isPlainObject, type Json } from '@rejoin/core'

const withBytes = new WeakMap<object, boolean>()

export function holdsBytes(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  if (value instanceof Uint8Array) return true
  if (Array.isArray(value)) return value.some(holdsBytes)
  for (const key in value) if (holdsBytes((value as Record<string, unknown>)[key])) return true
  return false
}

/** A stored value is frozen, except for its bytes. So one that has any is copied. */
export function shown(value: Json | undefined): Json | undefined {
  if (typeof value !== 'object' || value === null) return value
  let needsCopy = withBytes.get(value)
  if (needsCopy === undefined) {
    needsCopy = holdsBytes(value)
    withBytes.set(value, needsCopy)
  }
  return needsCopy ? copyValue(value) : value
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
