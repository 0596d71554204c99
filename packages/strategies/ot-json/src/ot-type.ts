// ot-json1's own functions, for editors and for programs that speak the ottypes interface. Replicas do not merge
// with them: three concurrent operations, transformed in pairs, may not converge.
//
// The library confuses keys such as "constructor" with Object.prototype's, and copies byte arrays into objects. So it
// is shown every key behind a prefix, which keeps their order, and bytes under a key without one.

import { isPlainObject, type Json, RejoinError } from '@rejoin/core'
import { type Doc, type JSONOp, type as library } from 'ot-json1'
import { type JsonComponent, type JsonDescent, type JsonOp, type Path, readOp } from './op'

const PREFIX = '.'

interface Spelling {
  key(key: string): string
  value(value: unknown): unknown
}

const disguise: Spelling = {
  key: (key) => PREFIX + key,
  value: (value) => (value instanceof Uint8Array ? { bytes: value.join() } : respellValue(value, disguise)),
}

const reveal: Spelling = {
  key: (key) => key.slice(PREFIX.length),
  value: (value) =>
    isPlainObject(value) && typeof value.bytes === 'string'
      ? Uint8Array.from(value.bytes.match(/\d+/g) ?? [], Number)
      : respellValue(value, reveal),
}

function respellValue(value: unknown, spelling: Spelling): unknown {
  if (Array.isArray(value)) return value.map(spelling.value)
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [spelling.key(key), spelling.value(item)]))
}

function respellOp(descent: JsonDescent, spelling: Spelling): JsonDescent {
  return descent.map((item) => {
    if (typeof item !== 'object') return typeof item === 'string' ? spelling.key(item) : item
    if (Array.isArray(item)) return respellOp(item, spelling)
    const component = { ...item } as JsonComponent
    for (const name of ['r', 'i'] as const) if (name in item) component[name] = spelling.value(component[name]) as Json
    return component
  })
}

function opIn(op: JsonOp): JSONOp {
  const canonical = readOp(op).toOp()
  return canonical && (respellOp(canonical, disguise) as JSONOp)
}

const opOut = (op: JSONOp | undefined): JsonOp => (op ? respellOp(op as JsonDescent, reveal) : null)
const docIn = (value: unknown): Doc => disguise.value(value) as Doc

function attempt<Result>(what: string, call: () => Result): Result {
  try {
    return call()
  } catch (cause) {
    if (cause instanceof RejoinError) throw cause
    throw new RejoinError('invalid-operation', `${what} ${(cause as Error).message}`.trimEnd(), { cause })
  }
}

/** A standard OT type, with the operations and results of ot-json1. */
export const type = {
  name: library.name,
  uri: library.uri,
  create: (initial?: Json): Json | undefined => initial,
  apply: <Value>(value: Value, op: JsonOp): Value =>
    attempt('The operation does not apply.', () => reveal.value(library.apply(docIn(value), opIn(op))) as Value),
  /** One operation with the effect of both. */
  compose: (earlier: JsonOp, later: JsonOp): JsonOp =>
    attempt('The operations do not compose.', () => opOut(library.compose(opIn(earlier), opIn(later)))),
  /** `op` as it applies after `other`. Throws if they conflict. */
  transform: (op: JsonOp, other: JsonOp, side: 'left' | 'right'): JsonOp =>
    attempt('The operations do not transform.', () => opOut(library.transform(opIn(op), opIn(other), side))),
  /** `value` is what the operation applies to. */
  invertWithDoc: (op: JsonOp, value: unknown): JsonOp =>
    attempt('The operation does not apply.', () => opOut(library.invertWithDoc(opIn(op), docIn(value)))),
  /** Where a value is after `op`, or `null` if it is gone. */
  transformPosition(path: Path, op: JsonOp): Path | null {
    const moved = library.transformPosition([...respellOp(path, disguise)] as (string | number)[], opIn(op))
    return moved && (respellOp(moved, reveal) as Path)
  },
}
