import { spell } from '@rejoin/actions'
import type { Json } from '@rejoin/core'

const bits = new DataView(new ArrayBuffer(8))
const known = new WeakMap<object, number>()
/** Fingerprints are whole numbers below this, so that sums of two are exact. */
const RANGE = 2 ** 52

/** A hash of a value at a place. That of a state is the sum of its cells', so a write updates it in constant time. */
export function fingerprintOf(place: number, value: Json | undefined): number {
  bits.setFloat64(0, typeof value === 'number' ? value : hashOfOther(value))
  const [high, low] = [bits.getInt32(0), bits.getInt32(4)]
  const first = mix(mix(mix(place + 0x9e3779b9) ^ high) + low)
  const second = mix(mix(mix(place ^ 0x51ed270b) + low) ^ high)
  return (first >>> 12) * 2 ** 32 + (second >>> 0)
}

export function replaced(sum: number, old: number, fresh: number): number {
  return (((sum + fresh) % RANGE) - old + RANGE) % RANGE
}

function hashOfOther(value: Json | undefined): number {
  if (typeof value !== 'object' || value === null) return hashOfText(spell(value))
  const hash = known.get(value) ?? hashOfText(spell(value))
  known.set(value, hash)
  return hash
}

/** It has a fraction, to keep it apart from the whole numbers that states are full of. */
function hashOfText(text: string): number {
  let [first, second] = [0x811c9dc5, 0x1b873593]
  for (let i = 0; i < text.length; i++) {
    first = Math.imul(first ^ text.charCodeAt(i), 0x01000193)
    second = mix(second + text.charCodeAt(i))
  }
  return (first >>> 14) * 2 ** 32 + (second >>> 0) + 0.25
}

function mix(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b)
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
  return mixed ^ (mixed >>> 16)
}
