// The simple operations, with ot-json1's names and arguments. Unlike its own, these take any key.

import { copyValue, type Json, RejoinError } from '@rejoin/core'
import type { TextOp } from '@rejoin/ot-text'
import { Branch, editNameOf, type JsonComponent, type JsonOp, type Path, readOp } from './op'

function opOf(...parts: [Path, JsonComponent][]): JsonOp {
  const root = new Branch()
  for (const [path, component] of parts) {
    if (!Array.isArray(path)) throw new RejoinError('invalid-argument', "A path is an array, such as ['cards', 0].")
    root.at(path).write(component)
  }
  return readOp(root.toOp()).toOp()
}

export function insertOp(path: Path, value: unknown): JsonOp {
  return opOf([path, { i: copyValue(value) }])
}

/** `value` is only for those who invert the operation. */
export function removeOp(path: Path, value: Json = true): JsonOp {
  return opOf([path, { r: value }])
}

/** `before` is only for those who invert the operation: `true` will do. */
export function replaceOp(path: Path, before: unknown, after: unknown): JsonOp {
  return opOf([path, { r: copyValue(before), i: copyValue(after) }])
}

/** `to` is the path that the value has afterwards. */
export function moveOp(from: Path, to: Path): JsonOp {
  return opOf([from, { p: 0 }], [to, { d: 0 }])
}

export function editOp(path: Path, subtype: 'text-unicode', edit: TextOp): JsonOp
export function editOp(path: Path, subtype: 'number', addend: number): JsonOp
export function editOp(path: Path, subtype: string, edit: TextOp | number): JsonOp {
  return opOf([path, { [editNameOf(subtype)]: edit }])
}
