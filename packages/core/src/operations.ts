// How operations get into a log: checked by the strategy, whether they come from a caller, a peer or a store.

import { ByteReader } from './bytes'
import { damaged, messageOf, RejoinError, refusal } from './errors'
import { contentOf } from './fold-content'
import type { Limits } from './limits'
import type { Parcel } from './parcel'
import { PLAIN, PlainLog } from './plain-codec'
import { isFold } from './statement'
import type { OpLog, Strategy } from './strategy'
import { copyOperation, withSortedKeys } from './values'

/** A parcel whose operations are ready to be copied into a log. Without a strategy they stay packed. */
export interface Delivery {
  parcel: Parcel
  ops: OpLog<unknown> | undefined
}

export function createOpLog(strategy: Strategy): OpLog<unknown> {
  return strategy.codec?.create() ?? new PlainLog()
}

/** The operation as a log may hold it. Throws if it cannot be stored, or if the strategy refuses its shape. */
export function parseOperation(strategy: Strategy, given: unknown, limits: Limits): unknown {
  try {
    if (!strategy.parse) return copyOperation(given, limits)
    if (strategy.codec) return strategy.parse(given)
    return parseCopy(strategy, copyOperation(given, limits), limits)
  } catch (thrown) {
    throw refusal(thrown)
  }
}

/** As `parseOperation`, for what `readValue` gave, which is a checked copy already. */
function parseDecoded(strategy: Strategy, op: unknown, limits: Limits): unknown {
  if (strategy.codec || op === undefined) return parseOperation(strategy, op, limits)
  try {
    return parseCopy(strategy, op, limits)
  } catch (thrown) {
    throw refusal(thrown)
  }
}

function parseCopy(strategy: Strategy, copied: unknown, limits: Limits): unknown {
  const parsed = strategy.parse ? strategy.parse(copied) : copied
  return parsed === copied ? copied : copyOperation(parsed, limits)
}

/** A copy, spelt so that equal contents give equal operations. */
export function initialOperation(strategy: Strategy, content: unknown, limits: Limits): unknown {
  try {
    return withSortedKeys(parseOperation(strategy, strategy.initial ? strategy.initial(content) : content, limits))
  } catch (thrown) {
    throw refusal(thrown)
  }
}

/** Throws if the parcel is unreadable. An operation that is readable but makes no sense is marked unusable. */
export function unpack(parcel: Parcel, strategy: Strategy | undefined, limits: Limits): Delivery {
  if (parcel.statement) {
    const content = isFold(parcel.statement) ? contentOf(parcel.statement, limits) : undefined
    if (content) unpack(content, strategy, limits)
    return { parcel, ops: undefined }
  }
  const plain = parcel.codec === PLAIN ? PlainLog.read(parcel.ops, parcel.count, limits) : undefined
  // This parcel will be passed on as it is, and must not keep all of its frame in memory.
  if (!strategy) return { parcel: { ...parcel, ops: new Uint8Array(parcel.ops) }, ops: undefined }
  const packed = plain ? undefined : readPacked(parcel, strategy)
  if (packed && parcel.marks.size === 0) return { parcel, ops: packed }

  // As long as each operation is as the strategy would have it, the bytes that came serve as the log.
  let ops = plain && !strategy.codec ? undefined : createOpLog(strategy)
  const push = (offset: number, op: unknown): void => {
    if (plain && !ops) {
      if (op === plain.values[offset]) return
      ops = createOpLog(strategy)
      ops.copy(plain.log, 0, offset)
    }
    ops?.push(op)
  }
  for (let offset = 0; offset < parcel.count; offset++) {
    const mark = parcel.marks.get(offset)
    if (mark?.withoutOp && (mark.deletes || !mark.unusable)) push(offset, undefined)
    else if (packed && !mark?.unusable) ops?.copy(packed, offset, offset + 1)
    else {
      // What one replica found unusable, this one judges for itself.
      const op = mark?.unusable ? mark.unusable.op : plain?.values[offset]
      try {
        push(offset, parseDecoded(strategy, op, limits))
        if (mark) parcel.marks.set(offset, { ...mark, withoutOp: false, unusable: undefined })
      } catch (thrown) {
        push(offset, undefined)
        parcel.marks.set(offset, { ...mark, withoutOp: true, unusable: { op, reason: messageOf(thrown) } })
      }
    }
  }
  return { parcel, ops: ops ?? plain?.log }
}

function readPacked(parcel: Parcel, { codec }: Strategy): OpLog<unknown> {
  if (parcel.codec !== codec?.name) {
    throw new RejoinError(
      'strategy-mismatch',
      `The collection "${parcel.collection}" was written as "${parcel.codec}", which its strategy here cannot read. ` +
        'Give it the same strategy on every replica.',
    )
  }
  try {
    const input = new ByteReader(parcel.ops)
    const ops = codec.read(input, parcel.count)
    input.expectEnd()
    return ops
  } catch (cause) {
    throw cause instanceof RejoinError ? cause : damaged(messageOf(cause), { cause })
  }
}
