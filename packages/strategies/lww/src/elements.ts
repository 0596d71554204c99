// The `'set'` rule. Each element has a register of its own, written when a change puts it in or takes it out.
// It is in the set while any tip puts it in, so a removal never undoes an addition that it had not seen.

import { type Index, isPlainObject } from '@rejoin/core'
import type { Combination, Combiner } from './combiner'
import { Register, type Write } from './register'
import type { Viewpoint } from './viewpoint'

/** Equal for equal values, whatever the order of their keys. */
function keyOf(element: unknown): string {
  if (element instanceof Uint8Array) return `<${element.join()}>`
  if (Array.isArray(element)) return `[${element.map(keyOf).join()}]`
  if (!isPlainObject(element)) return JSON.stringify(element)
  const fields = Object.keys(element).sort()
  return `{${fields.map((field) => `${JSON.stringify(field)}:${keyOf(element[field])}`).join()}}`
}

/** The distinct elements of some arrays, in order, by key. A removed field has none. */
export function elementsOf(arrays: readonly unknown[]): Map<string, unknown> {
  return new Map(arrays.flatMap((array) => ((array ?? []) as unknown[]).map((one) => [keyOf(one), one] as const)))
}

interface Element {
  register: Register
  /** The versions that put it in. */
  additions: Set<Index>
}

export class SetCombiner implements Combiner {
  private readonly elements = new Map<string, Element>()

  constructor(private readonly field: Register) {}

  note(viewpoint: Viewpoint, index: Index, value: unknown): void {
    const before = this.elementsAt(viewpoint.seen(this.field))
    const after = elementsOf([value])
    for (const key of new Set([...before.keys(), ...after.keys()])) {
      const { register, additions } = this.element(key)
      const wasIn = viewpoint.seen(register).some((write) => additions.has(write.index))
      if (wasIn === after.has(key)) continue
      if (!wasIn) additions.add(index)
      viewpoint.write(register, index, !wasIn)
    }
  }

  combine(tips: readonly Write[], viewpoint?: Viewpoint): Combination {
    const staying = [...this.elementsAt(tips)].filter(([key]) => {
      const { register } = this.element(key)
      return (viewpoint?.seen(register) ?? register.tips).some((write) => register.valueAt(write))
    })
    return { value: Object.freeze(staying.map(([, element]) => element)) }
  }

  private elementsAt(writes: readonly Write[]): Map<string, unknown> {
    return elementsOf(writes.map((write) => this.field.valueAt(write)))
  }

  private element(key: string): Element {
    let entry = this.elements.get(key)
    if (!entry) {
      const additions = new Set<Index>()
      entry = { register: new Register((index) => additions.has(index)), additions }
      this.elements.set(key, entry)
    }
    return entry
  }
}
