import { copyValue, isPlainObject, type Json, RejoinError, type Strategy } from '@rejoin/core'
import { patchBetween } from './diff'
import { JsonMerger } from './json-merger'
import { type JsonOp, readOp } from './op'

export interface JsonOptions<Value = Json> {
  /** The value of every new or deleted document. Without it that is `undefined`. */
  initial?: Value
  /** How many levels of arrays and objects operations may build up. 256 by default. */
  nesting?: number
}

/** A JSON value with moves. A change, and a subscriber's patch, is an ot-json1 operation. */
export function json<Value = Json>(
  options: JsonOptions<Value> & { initial: Value },
): Strategy<JsonOp, Value, JsonOp, Value>
export function json<Value = Json>(options?: JsonOptions<Value>): Strategy<JsonOp, Value | undefined, JsonOp, Value>
export function json(options: JsonOptions = {}): Strategy<JsonOp, Json | undefined, JsonOp, Json> {
  const given: unknown = options
  const { initial, nesting = 256, ...rest } = isPlainObject(given) ? options : refuse()
  if (typeof nesting !== 'number' || !(nesting >= 1) || Object.keys(rest).length > 0) refuse()
  const empty = initial === undefined ? initial : copyValue(initial)
  return {
    parse: (op) => readOp(op).toOp(),
    initial: (content) => [empty === undefined ? { i: content } : { r: true, i: content }],
    // As edits of `empty`, so that those of a replica that began on its own still find their place.
    restate: (value) => patchBetween(empty, value),
    diff: patchBetween,
    start: (log) => new JsonMerger(log, empty, nesting),
  }
}

function refuse(): never {
  throw new RejoinError('invalid-argument', 'The options of json() are { initial: a value, nesting: a number }.')
}
