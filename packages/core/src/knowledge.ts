// Knowledge on the wire: the ledger's tips.
//
// A peer that has never heard of a tip's writer cannot tell what it stands for. So each tip names a few of its
// ancestors, its landmarks, and the peer goes by those that it knows. At worst it sends some versions again.

import { ByteWriter } from './bytes'
import { type Frame, FrameWriter, RecordKind } from './frame'
import type { Account, Ledger } from './ledger'
import type { Known, Numbers } from './numbers'
import { addRange, type Range, readRanges, without, writeRanges } from './ranges'
import { AUTHORITY, readTip, readWriterId, type Tip, type WriterId, writeTip, writeWriterId } from './writer'

/** In openings. Every tip has all four, so that the size does not follow the number of restarts. */
const LANDMARK_DISTANCES = [1, 4, 32, 256]
/** Of a writer with more gaps than this, the middle stretches go unmentioned. */
const MOST_RANGES = 32

const landmarkBytes = new WeakMap<Account, Uint8Array>()

interface Entry {
  writer: WriterId
  held: readonly Range[]
  /** Only for a complete writer. Any other stands for its own versions alone. */
  landmarks?: Uint8Array
}

export function writeKnowledge(ledger: Ledger, tips = ledger.tips()): Uint8Array<ArrayBuffer> {
  const abridged = (held: readonly Range[]): readonly Range[] =>
    held.length > MOST_RANGES ? [held[0], ...held.slice(1 - MOST_RANGES)] : held
  return writeEntries(tips.map((account) => ({ ...entryOf(account, ledger), held: abridged(account.held) })))
}

/**
 * Knowledge with every gap, so that a cut transfer repeats nothing. A peer that sends only one author's versions
 * hears only of that author and of decisions. Any other that must not learn of more hears only of what it `knows` itself.
 */
export function writeKnowledgeFor(ledger: Ledger, author: string | undefined, knows: Known | undefined): Uint8Array {
  if (author === undefined && knows) {
    const shared = ([writer, ranges]: [WriterId, readonly Range[]]): Entry => ({
      writer,
      held: without(ranges, without(ranges, ledger.accounts.get(writer)?.held)),
    })
    return writeEntries([...knows].map(shared))
  }
  return writeKnowledgeBy(ledger, author === undefined ? undefined : [author, AUTHORITY])
}

/** Knowledge with every gap, of some authors or of all. */
export function writeKnowledgeBy(ledger: Ledger, authors: readonly string[] | undefined): Uint8Array {
  const tips = ledger.tips().filter(({ writer }) => !authors || authors.includes(writer.name))
  return writeEntries(tips.map((account) => entryOf(account, ledger)))
}

/** Whether the ledger holds all that some knowledge stands for. */
export function isCovered(frame: Frame, ledger: Ledger): boolean {
  ledger.tips()
  return frame.record(RecordKind.tips, (input) => {
    let isHeld = true
    while (input.remaining > 0) {
      const account = ledger.accounts.get(readWriterId(input))
      const ranges = readRanges(input)
      const isComplete = input.block().remaining > 0
      // Stretches that went unmentioned may have been held.
      const needed =
        ranges.length === MOST_RANGES ? [{ start: ranges[0].start, end: ranges[MOST_RANGES - 1].end }] : ranges
      if (without(needed, account?.held).length > 0 || (isComplete && !account?.isComplete)) isHeld = false
    }
    return isHeld
  })
}

function entryOf(account: Account, ledger: Ledger): Entry {
  const landmarks = account.isComplete ? landmarksOf(account, ledger) : undefined
  return { writer: account.writer.id, held: account.held, landmarks }
}

function writeEntries(entries: readonly Entry[]): Uint8Array<ArrayBuffer> {
  const frame = new FrameWriter('knowledge').record(RecordKind.tips, (out) => {
    for (const { writer, held, landmarks } of entries) {
      writeWriterId(out, writer)
      writeRanges(out, held)
      const start = out.beginBlock()
      if (landmarks) out.raw(landmarks)
      out.endBlock(start)
    }
  })
  return frame.finish()
}

function landmarksOf(account: Account, ledger: Ledger): Uint8Array {
  let bytes = landmarkBytes.get(account)
  if (!bytes) {
    const out = new ByteWriter()
    let tip: Tip = { writer: account.writer.id, count: 0 }
    let walked = 0
    for (const distance of LANDMARK_DISTANCES) {
      for (; walked < distance; walked++) tip = ledger.accounts.get(tip.writer)?.writer.predecessors[0] ?? tip
      writeTip(out, tip)
    }
    bytes = out.copy()
    landmarkBytes.set(account, bytes)
  }
  return bytes
}

/** What a peer is sure to have. */
export function readKnowledge(frame: Frame, ledger: Ledger): Numbers {
  const known: Numbers = new Map()
  const complete = new Set<WriterId>()
  const include = ({ writer, count }: Tip): void => {
    const ranges = known.get(writer) ?? []
    if (count > 0) addRange(ranges, 0, count)
    known.set(writer, ranges)
    complete.add(writer)
  }
  frame.record(RecordKind.tips, (input) => {
    while (input.remaining > 0) {
      const writer = readWriterId(input)
      known.set(writer, readRanges(input))
      const landmarks = input.block()
      if (landmarks.remaining > 0) complete.add(writer)
      if (!ledger.accounts.get(writer)?.isComplete) while (landmarks.remaining > 0) include(readTip(landmarks))
    }
  })
  // Iterating a set also visits what is added on the way.
  for (const writer of complete) for (const tip of ledger.accounts.get(writer)?.writer.predecessors ?? []) include(tip)
  return known
}
