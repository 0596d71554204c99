// A parcel is some versions of one document, as they are sent and stored. docs/formats.md has the layout.
//
// segment  A chain of versions with consecutive numbers of one writer.
// offset   A version's place in the parcel, counted across its segments.

import type { ByteReader, ByteWriter } from './bytes'
import { damaged, tooNew } from './errors'
import { type Frame, type FrameWriter, RecordKind } from './frame'
import { enforce, type Limits } from './limits'
import { include, type Known, type Numbers } from './numbers'
import { PLAIN, readValue, writeValue } from './plain-codec'
import { firstOutside } from './ranges'
import { type RefusalRecord, readRefusals, writeRefusals } from './refusal-record'
import { readStatement, type Statement, writeStatement } from './statement'
import { readAccountList, type StoredAccount } from './stored-ledger'
import { LATEST_TIME, type Mark } from './version-log'
import {
  asSequence,
  readOrigin,
  readWriterId,
  type VersionRef,
  type Writer,
  type WriterId,
  writeOrigin,
  writeWriterId,
} from './writer'

export interface Segment {
  writer: Writer
  sequence: number
  length: number
  offset: number
  /** Those of its first version. If it is the very array that the segment before has, it is not spelt out again. */
  parents: readonly VersionRef[]
}

/** All of a parcel but its operations. */
export interface Manifest {
  collection: string
  key: string
  codec: string
  count: number
  segments: Segment[]
  /** Each time holds up to the offset `end`. */
  times: { end: number; time: number }[]
  /** By ascending offset. */
  marks: Map<number, Mark>
  /** Only in a parcel without versions. */
  refusals?: RefusalRecord
  /** Only in a parcel without versions or refusals. */
  statement?: Statement
}

export interface Parcel extends Manifest {
  /** One slot per version, as the codec wrote them. */
  ops: Uint8Array
  /** For each segment, how many of its first versions the sender says that a server has confirmed. */
  confirmed?: number[]
}

const DELETES = 1
const RESOLVES = 2
const WITHOUT_OP = 4
const SEED = 8
const UNUSABLE = 16
const SETTLES = 32
const SUBMITTED = 64
const KNOWN_FLAGS = 127

const KINDS = [
  ...[RecordKind.parcel, RecordKind.refusals, RecordKind.confirmed],
  ...[RecordKind.decision, RecordKind.fold, RecordKind.accounts],
]
const NO_OPS = new Uint8Array(0)
const SAME_PARENTS = 0
/** Bounds the work that one byte can ask for. */
const MOST_REPEATED_PARENTS = 256

/** A frame spells out each writer once, and counts that writer's numbers from where its last segment ended. */
interface Mention {
  id: WriterId
  number: number
  writer: Writer | undefined
  cursor: number
}

export class ParcelWriter {
  private readonly mentions = new Map<WriterId, Mention>()

  /** `written`, if given, collects what is added. */
  constructor(
    private readonly frame: FrameWriter,
    readonly written?: Manifest[],
    private readonly confirmed?: Known,
  ) {}

  addRefusals(place: Pick<Manifest, 'collection' | 'key'>, refusals: RefusalRecord): void {
    this.written?.push(refusalParcel(place, refusals))
    this.frame.record(RecordKind.refusals, (out) => {
      out.string(place.collection)
      out.string(place.key)
      writeRefusals(out, refusals)
    })
  }

  addStatement(place: Pick<Manifest, 'collection' | 'key'>, statement: Statement): void {
    this.written?.push(statementParcel(place, statement))
    this.frame.record(statement.kind, (out) => writeStatement(out, statement))
  }

  addWhole(parcel: Parcel): void {
    if (parcel.statement) this.addStatement(parcel, parcel.statement)
    else this.add(parcel, (out) => out.raw(parcel.ops))
  }

  add(manifest: Manifest, writeOps: (out: ByteWriter) => void): void {
    this.written?.push(manifest)
    this.frame.record(RecordKind.parcel, (out) => {
      out.string(manifest.collection)
      out.string(manifest.key)
      out.string(manifest.codec)
      out.uint(manifest.segments.length)
      let before: Segment | undefined
      for (const segment of manifest.segments) {
        this.segment(out, segment, segment.parents === before?.parents && mayRepeat(segment.parents))
        before = segment
      }
      writeTimes(out, manifest.times)
      writeMarks(out, manifest.marks)
      writeOps(out)
    })
    if (this.confirmed?.size) this.addConfirmed(manifest, this.confirmed)
  }

  private addConfirmed({ segments }: Manifest, confirmed: Known): void {
    const counts = segments.map(({ writer, sequence, length }) =>
      Math.min(length, firstOutside(confirmed.get(writer.id) ?? [], sequence) - sequence),
    )
    if (counts.every((count) => count === 0)) return
    this.frame.record(RecordKind.confirmed, (out) => {
      for (const count of counts) out.uint(count)
    })
  }

  private segment(out: ByteWriter, { writer, sequence, length, parents }: Segment, repeats: boolean): void {
    const own = this.mention(out, writer.id)
    if (!own.writer) writeOrigin(out, writer)
    own.writer = writer
    out.int(sequence - own.cursor)
    out.uint(length)
    own.cursor = sequence
    out.uint(repeats ? SAME_PARENTS : parents.length + 1)
    if (!repeats) for (const parent of parents) out.int(this.mention(out, parent.writer).cursor - parent.sequence)
    own.cursor += length
  }

  private mention(out: ByteWriter, id: WriterId): Mention {
    let mention = this.mentions.get(id)
    out.uint(mention?.number ?? 0)
    if (!mention) {
      writeWriterId(out, id)
      mention = { id, number: this.mentions.size + 1, writer: undefined, cursor: 0 }
      this.mentions.set(id, mention)
    }
    return mention
  }
}

/** The `ops` of each parcel are a view of the frame's bytes. `spent`, if given, collects the spent numbers. */
export function readParcels(frame: Frame, limits: Limits, spent?: StoredAccount[]): Parcel[] {
  const mentions: Mention[] = []
  let total = 0
  const readParcel = (input: ByteReader): Parcel => {
    const collection = input.string()
    const key = input.string()
    const codec = input.string()
    const segments: Segment[] = []
    let count = 0
    for (let left = input.count(); left > 0; left--) {
      const segment = readSegment(input, mentions, segments.at(-1))
      count += segment.length
      enforce(limits, 'messageVersions', total + count)
      segments.push(segment)
    }
    total += count
    const times = readTimes(input, count)
    const marks = readMarks(input, count, limits)
    if (marks.size > 0) checkClaims(segments, marks)
    return { collection, key, codec, count, segments, times, marks, ops: input.raw(input.remaining) }
  }
  const parcels: Parcel[] = []
  frame.records(KINDS, (input, kind) => {
    if (kind === RecordKind.parcel) parcels.push(readParcel(input))
    else if (kind === RecordKind.confirmed) readConfirmed(input, parcels.at(-1))
    else if (kind === RecordKind.accounts) for (const account of readAccountList(input)) spent?.push(account)
    else if (kind === RecordKind.refusals)
      parcels.push(refusalParcel({ collection: input.string(), key: input.string() }, readRefusals(input)))
    else {
      const { statement, ...place } = readStatement(input, kind, limits)
      parcels.push(statementParcel(place, statement))
    }
  })
  return parcels
}

function readConfirmed(input: ByteReader, parcel: Parcel | undefined): void {
  if (!parcel) throw damaged('it confirms versions that it does not hold')
  parcel.confirmed = parcel.segments.map(({ length }) => Math.min(length, input.uint()))
}

export function refusalParcel(place: Pick<Manifest, 'collection' | 'key'>, refusals: RefusalRecord): Parcel {
  const parcel = emptyParcel(place)
  parcel.refusals = refusals
  return parcel
}

export function statementParcel(place: Pick<Manifest, 'collection' | 'key'>, statement: Statement): Parcel {
  const parcel = emptyParcel(place)
  parcel.statement = statement
  return parcel
}

function emptyParcel({ collection, key }: Pick<Manifest, 'collection' | 'key'>): Parcel {
  return { collection, key, codec: PLAIN, count: 0, segments: [], times: [], marks: new Map(), ops: NO_OPS }
}

/** Adds the numbers that a parcel stands for. */
export function includeParcel(numbers: Numbers, { segments, refusals, statement }: Manifest): void {
  for (const { writer, sequence, length } of segments) include(numbers, writer.id, sequence, sequence + length)
  if (statement) include(numbers, statement.writer.id, statement.sequence, statement.sequence + 1)
  if (!refusals) return
  for (const { writer, sequence } of refusals.notes) include(numbers, writer.id, sequence, sequence + 1)
  for (const { writer, start, end } of refusals.blanks) include(numbers, writer.id, start, end)
}

function readMention(input: ByteReader, mentions: Mention[]): Mention {
  let number = input.uint()
  if (number === 0) {
    number = mentions.length + 1
    mentions.push({ id: readWriterId(input), number, writer: undefined, cursor: 0 })
  }
  if (number > mentions.length) throw damaged('it names a writer that it never introduced')
  return mentions[number - 1]
}

function readSegment(input: ByteReader, mentions: Mention[], before: Segment | undefined): Segment {
  const own = readMention(input, mentions)
  own.writer ??= readOrigin(input, own.id)
  const sequence = asSequence(own.cursor + input.int())
  const length = input.uint()
  if (length === 0) throw damaged('a run of versions is empty')
  own.cursor = sequence
  const parents = readParents(input, mentions, before)
  own.cursor = asSequence(sequence + length)
  return { writer: own.writer, sequence, length, offset: before ? before.offset + before.length : 0, parents }
}

function readParents(input: ByteReader, mentions: Mention[], before: Segment | undefined): readonly VersionRef[] {
  const header = input.uint()
  if (header === SAME_PARENTS) {
    if (before && mayRepeat(before.parents)) return before.parents
    throw damaged('it repeats parents that cannot be repeated')
  }
  const parents: VersionRef[] = []
  for (let left = header - 1; left > 0; left--) {
    const { id, cursor } = readMention(input, mentions)
    parents.push({ writer: id, sequence: asSequence(cursor - input.int()) })
  }
  return parents
}

function mayRepeat({ length }: readonly VersionRef[]): boolean {
  return length <= MOST_REPEATED_PARENTS
}

function writeTimes(out: ByteWriter, times: Manifest['times']): void {
  let before = { end: 0, time: 0 }
  for (const stretch of times) {
    out.uint(stretch.end - before.end)
    out.int(stretch.time - before.time)
    before = stretch
  }
}

function readTimes(input: ByteReader, count: number): Manifest['times'] {
  const times: Manifest['times'] = []
  for (let end = 0, time = 0; end < count; ) {
    const length = input.uint()
    end += length
    time += input.int()
    if (length === 0 || end > count || time < 0 || time > LATEST_TIME)
      throw damaged('its times do not fit its versions')
    times.push({ end, time })
  }
  return times
}

function writeMarks(out: ByteWriter, marks: Manifest['marks']): void {
  out.uint(marks.size)
  let next = 0
  for (const [offset, { deletes, resolves, withoutOp, seed, unusable, settles, isSubmitted }] of marks) {
    out.uint(offset - next)
    next = offset + 1
    const flags = (deletes ? DELETES : 0) | (resolves === undefined ? 0 : RESOLVES) | (withoutOp ? WITHOUT_OP : 0)
    const more = (seed ? SEED : 0) | (unusable ? UNUSABLE : 0) | (settles ? SETTLES : 0)
    out.uint(flags | more | (isSubmitted ? SUBMITTED : 0))
    if (resolves !== undefined) out.string(resolves)
    if (seed) writeWriterId(out, seed)
    if (unusable) writeValue(out, unusable.op)
    if (settles) out.strings(settles)
  }
}

function readMarks(input: ByteReader, count: number, limits: Limits): Manifest['marks'] {
  const marks = new Map<number, Mark>()
  for (let left = input.count(), next = 0; left > 0; left--) {
    const offset = next + input.uint()
    next = offset + 1
    const flags = input.uint()
    if (flags > KNOWN_FLAGS) throw tooNew('it has an unknown kind of version')
    if (offset >= count) throw damaged('it marks a version that it does not hold')
    const mark: Mark = {
      deletes: (flags & DELETES) !== 0,
      withoutOp: (flags & (DELETES | WITHOUT_OP | UNUSABLE)) !== 0,
    }
    if (flags & RESOLVES) mark.resolves = input.string()
    if (flags & SEED) mark.seed = readWriterId(input)
    if (flags & UNUSABLE) mark.unusable = { op: readValue(input, limits), reason: 'It could not be read.' }
    if (flags & SETTLES) mark.settles = input.strings()
    if (flags & SUBMITTED) mark.isSubmitted = true
    marks.set(offset, mark)
  }
  return marks
}

function checkClaims(segments: readonly Segment[], marks: Manifest['marks']): void {
  const roots = new Set(segments.filter((s) => s.length === 1 && s.parents.length === 0).map((s) => s.offset))
  for (const [offset, { seed, deletes }] of marks) {
    if (seed && (deletes || !roots.has(offset))) throw damaged('initial content is not at the start of a document')
  }
}
