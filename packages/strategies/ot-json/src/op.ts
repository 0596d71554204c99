// ot-json1's operations, and the same as a tree that is easier to walk.
//
// An operation first picks values up or removes them, by their old paths. It then drops, inserts and edits, by the
// new paths. Both phases share one tree, so a branch may stand for two different values.

import { isPlainObject, type Json, RejoinError } from '@rejoin/core'
import { type TextOp, type as textType } from '@rejoin/ot-text'

export type Key = string | number
export type Path = readonly Key[]

export interface JsonComponent {
  /** Picks the value up into a numbered slot. */
  p?: number
  /** Removes the value. Any content will do; the old value makes the operation invertible. */
  r?: Json
  /** Drops the value of a slot here. */
  d?: number
  /** Inserts a value. */
  i?: Json
  /** Edits a string. */
  es?: TextOp
  /** Adds to a number. */
  ena?: number
}

export type JsonDescent = readonly (Key | JsonComponent | JsonDescent)[]
/** `null` does nothing. */
export type JsonOp = JsonDescent | null

export class Branch {
  readonly component: JsonComponent = {}
  readonly children = new Map<Key, Branch>()
  /** Whether either phase has work here or below. */
  picks = false
  drops = false

  constructor(private readonly parent?: Branch) {}

  at(path: Path): Branch {
    let branch: Branch = this
    for (const key of path) {
      if (typeof key !== 'string' && !isCount(key)) throw malformed(`${String(key)} is neither a key nor an index`)
      const child = branch.children.get(key) ?? new Branch(branch)
      branch.children.set(key, child)
      branch = child
    }
    return branch
  }

  write(component: JsonComponent): this {
    Object.assign(this.component, component)
    const picks = 'p' in component || 'r' in component
    const drops = Object.keys(component).some((name) => name !== 'p' && name !== 'r')
    for (let branch: Branch | undefined = this; branch; branch = branch.parent) {
      branch.picks ||= picks
      branch.drops ||= drops
    }
    return this
  }

  /** Indexes before keys, each ascending. */
  sortedChildren(): [Key, Branch][] {
    const isBefore = (a: Key, b: Key): boolean => (typeof a === typeof b ? a < b : typeof a === 'number')
    return [...this.children].sort(([a], [b]) => (isBefore(a, b) ? -1 : 1))
  }

  /** In the one form that ot-json1 accepts. */
  toOp(): JsonOp {
    const descent: JsonDescent[number][] = []
    for (let branch: Branch = this; ; ) {
      if (Object.keys(branch.component).length > 0) descent.push(branch.component)
      const children = branch.sortedChildren().filter(([, child]) => child.picks || child.drops)
      if (children.length !== 1) {
        for (const [key, child] of children) descent.push([key, ...(child.toOp() ?? [])])
        return descent.length > 0 ? descent : null
      }
      descent.push(children[0][0])
      branch = children[0][1]
    }
  }
}

/** Throws unless `op` is well-formed. Descents may come in any order. */
export function readOp(op: unknown): Branch {
  const root = new Branch()
  if (op === null) return root
  const slots = { p: new Set<number>(), d: new Set<number>() }
  const read = (start: Branch, descent: unknown): void => {
    if (!Array.isArray(descent)) throw malformed('it is not an array')
    if (typeof descent.at(-1) !== 'object') throw malformed('a path in it leads to no component')
    let branch = start
    let hasForked = false
    for (const item of descent) {
      if (Array.isArray(item)) {
        if (typeof item[0] === 'object') throw malformed('a nested list does not start with a key')
        read(branch, item)
        hasForked = true
      } else if (hasForked) throw malformed('only nested lists may follow a nested list')
      else if (typeof item !== 'object') branch = branch.at([item])
      else if (Object.keys(branch.component).length > 0) throw malformed('it has two components for one path')
      else {
        const { component } = branch.write(readComponent(item))
        for (const name of ['p', 'd'] as const) {
          const slot = component[name]
          if (slot !== undefined && slots[name].has(slot)) throw malformed(`it uses slot ${slot} twice`)
          if (slot !== undefined) slots[name].add(slot)
        }
      }
    }
  }
  read(root, op)
  const { p, d } = slots
  if (p.size !== d.size || [...p].some((slot) => slot >= p.size || !d.has(slot))) {
    throw malformed('its picks and drops do not pair up, in slots numbered from 0')
  }
  return root
}

function readComponent(given: unknown): JsonComponent {
  if (!isPlainObject(given) || Object.keys(given).length === 0) throw malformed('a component is empty, or no object')
  const component: JsonComponent = {}
  const add = (name: string, value: unknown): void => {
    if (name === 'r' || name === 'i') component[name] = value as Json
    else if (name === 'es') component.es = textType.normalize(value as TextOp)
    else if (name === 'ena' && typeof value === 'number') component.ena = value
    else if ((name === 'p' || name === 'd') && isCount(value)) component[name] = value
    else throw malformed(`{ ${name}: ${JSON.stringify(value)} } is no part of a component`)
  }
  for (const [name, value] of Object.entries(given)) {
    if (name === 'et' && 'e' in given) add(editNameOf(value), given.e)
    else if (name !== 'e' || !('et' in given)) add(name, value)
  }
  const rivals = [
    ['p', 'r'],
    ['d', 'i'],
    ['es', 'ena', 'e'],
  ].find((names) => names.filter((name) => name in given).length > 1)
  if (rivals) throw malformed(`a component has more than one of ${rivals.join(', ')}`)
  return component
}

export function editNameOf(subtype: unknown): 'es' | 'ena' {
  if (subtype === 'number') return 'ena'
  if (subtype === textType.name || subtype === textType.uri) return 'es'
  throw malformed(`it embeds the type ${JSON.stringify(subtype)}, and only "text-unicode" and "number" can be merged`)
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0
}

function malformed(why: string): RejoinError {
  const example = "Write it as ['cards', 0, { i: 'new' }], or make it with diff(before, after)."
  return new RejoinError('invalid-operation', `This is no JSON operation: ${why}. ${example}`)
}
