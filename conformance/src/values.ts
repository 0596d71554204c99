// Copying, comparing and showing the values and operations of a strategy that the suite knows nothing about.

import { isDeepStrictEqual } from 'node:util'
import { type Arbitrary, sample, stringify } from 'fast-check'
import type { Draw } from './story'

const LONGEST_SHOWN = 300

/** A function cannot be copied, and need not be. */
export function copyOf<Value>(value: Value): Value {
  return typeof value === 'function' ? value : structuredClone(value)
}

export const same: (a: unknown, b: unknown) => boolean = isDeepStrictEqual

export function show(value: unknown): string {
  const characters = [...stringify(value)]
  return characters.length > LONGEST_SHOWN ? `${characters.slice(0, LONGEST_SHOWN).join('')}…` : characters.join('')
}

/** How often each character, key and scalar is in a value. */
export function atomsOf(value: unknown, atoms = new Map<unknown, number>()): Map<unknown, number> {
  const count = (atom: unknown): unknown => atoms.set(atom, (atoms.get(atom) ?? 0) + 1)
  if (typeof value === 'string') for (const character of value) count(character)
  else if (typeof value !== 'object' || value === null) count(value)
  else {
    const parts = Symbol.iterator in value ? (value as Iterable<unknown>) : Object.entries(value)
    for (const part of parts) atomsOf(part, atoms)
  }
  return atoms
}

/** What a conflict's path leads to. */
export function partAt(value: unknown, path: readonly (string | number)[]): unknown {
  return path.reduce(
    (whole, key) => (whole instanceof Map ? whole.get(key) : Object.getOwnPropertyDescriptor(whole ?? {}, key)?.value),
    value,
  )
}

/** To the innermost part that holds an atom. */
export function pathTo(value: unknown, atom: unknown): (string | number)[] {
  if (typeof value !== 'object' || value === null) return []
  const found = [...(value instanceof Map ? value : Object.entries(value))].find(([, part]) => atomsOf(part).has(atom))
  return found ? [found[0], ...pathTo(found[1], atom)] : []
}

/** No values if there is no arbitrary, or the draw's path leads past its shrinks. */
export function drawFrom(arbitrary: unknown, { seed, path }: Pick<Draw, 'seed' | 'path'>): unknown[] {
  if (arbitrary === undefined) return []
  if (typeof (arbitrary as Arbitrary<unknown> | null)?.generate !== 'function') {
    throw new TypeError(
      `A generator must return a fast-check arbitrary, such as fc.constant(op), not ${show(arbitrary)}.`,
    )
  }
  const options = { seed, numRuns: 1, examples: [], path: [0, ...path].join(':') }
  try {
    return sample(arbitrary as Arbitrary<unknown>, options)
  } catch (thrown) {
    if (path.length > 0) return []
    throw thrown
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : show(thrown)
}
