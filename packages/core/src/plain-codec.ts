// How operations are kept when a strategy brings no codec of its own: each as a tagged value.

import { ByteReader, ByteWriter } from './bytes'
import { Column } from './column'
import { damaged } from './errors'
import { enforce, type Limits, UNLIMITED } from './limits'
import type { Range } from './ranges'
import type { OpLog } from './strategy'
import { setField } from './values'

export const PLAIN = ''

const CONSTANTS = [undefined, null, false, true]
const [INTEGER, FLOAT, STRING, BYTES, ARRAY, OBJECT] = [4, 5, 6, 7, 8, 9]

/** `value` has been through `copyOperation`. */
export function writeValue(out: ByteWriter, value: unknown): void {
  if (typeof value === 'string') {
    out.byte(STRING)
    out.string(value)
  } else if (typeof value === 'number') {
    const isInteger = Number.isInteger(value) && Math.abs(value) < 2 ** 52 && !Object.is(value, -0)
    out.byte(isInteger ? INTEGER : FLOAT)
    if (isInteger) out.int(value)
    else out.float(value)
  } else if (value instanceof Uint8Array) {
    out.byte(BYTES)
    out.uint(value.length)
    out.raw(value)
  } else if (Array.isArray(value)) {
    out.byte(ARRAY)
    out.uint(value.length)
    for (const item of value) writeValue(out, item)
  } else if (typeof value === 'object' && value !== null) {
    const keys = Object.keys(value)
    out.byte(OBJECT)
    out.uint(keys.length)
    for (const key of keys) {
      out.string(key)
      writeValue(out, (value as Record<string, unknown>)[key])
    }
  } else out.byte(CONSTANTS.indexOf(value as boolean | null | undefined))
}

/** Gives only what `copyOperation` could have, or `undefined` for a version with no operation. */
export function readValue(input: ByteReader, limits: Limits, depth = 0): unknown {
  const tag = input.byte()
  switch (tag) {
    case INTEGER:
      return input.int()
    case FLOAT: {
      const value = input.float()
      if (!Number.isFinite(value)) throw damaged('a number is not finite')
      return value
    }
    case STRING:
      return input.string()
    case BYTES:
      return new Uint8Array(input.raw(input.uint()))
    case ARRAY: {
      enforce(limits, 'nesting', depth + 1)
      const items: unknown[] = []
      for (let left = input.count(); left > 0; left--) items.push(whole(readValue(input, limits, depth + 1)))
      return Object.freeze(items)
    }
    case OBJECT: {
      enforce(limits, 'nesting', depth + 1)
      const fields: Record<string, unknown> = {}
      for (let left = input.count(); left > 0; left--) {
        const key = input.string()
        const item = readValue(input, limits, depth + 1)
        setField(fields, key, depth > 0 ? whole(item) : item)
      }
      return Object.freeze(fields)
    }
    default:
      if (tag >= CONSTANTS.length) throw damaged('a value has an unknown type')
      return CONSTANTS[tag]
  }
}

function whole(item: unknown): unknown {
  if (item === undefined) throw damaged('a value has a hole')
  return item
}

/** Holds operations encoded, so that nothing handed out can alter history: byte arrays cannot be frozen. */
export class PlainLog implements OpLog<unknown> {
  private readonly ends = new Column(Int32Array)

  constructor(private readonly bytes = new ByteWriter()) {}

  /** Checks `count` encoded values. The log is a view of `encoded`. */
  static read(encoded: Uint8Array, count: number, limits: Limits): { log: PlainLog; values: unknown[] } {
    const input = new ByteReader(encoded)
    const log = new PlainLog(new ByteWriter(encoded))
    const values: unknown[] = []
    while (values.length < count) {
      values.push(readValue(input, limits))
      log.ends.push(encoded.length - input.remaining)
    }
    input.expectEnd()
    return { log, values }
  }

  push(op: unknown): void {
    writeValue(this.bytes, op)
    this.ends.push(this.bytes.length)
  }

  get(index: number): unknown {
    return readValue(this.bytes.reader(this.offset(index)), UNLIMITED)
  }

  copy(source: this, start: number, end: number): void {
    const shift = this.bytes.length - source.offset(start)
    this.bytes.raw(source.view(start, end))
    for (let index = start; index < end; index++) this.ends.push(source.ends.at(index) + shift)
  }

  write(out: ByteWriter, ranges: readonly Range[]): void {
    for (const { start, end } of ranges) out.raw(this.view(start, end))
  }

  private offset(index: number): number {
    return index === 0 ? 0 : this.ends.at(index - 1)
  }

  private view(start: number, end: number): Uint8Array {
    return this.bytes.view(this.offset(start), this.offset(end))
  }
}
