// Decisions and folds, as they are sent and stored. docs/formats.md has the layout.
//
// statement  What a writer says about versions of one document. It is numbered as a version is, and so spreads like one.
// decision   Makes the past of some versions final. It is no head, so it never makes a typist's next edit concurrent.
// ruling     What a decision records besides: what it rejects, and the outcome of a strategy that has one.
// fold       A short history that takes the place of the past of a `cut`, on every replica.
// seal       Lets an authority know its own statements again.

import { ByteReader, ByteWriter } from './bytes'
import { damaged } from './errors'
import { RecordKind } from './frame'
import { type Limits, UNLIMITED } from './limits'
import { type Known, readNumbers, writeNumbers } from './numbers'
import type { Place } from './place'
import { readValue, writeValue } from './plain-codec'
import {
  asSequence,
  readNumbered,
  readWriterId,
  type VersionId,
  type VersionRef,
  versionId,
  type Writer,
  writeNumbered,
  writeWriterId,
} from './writer'

export interface Stamp {
  readonly writer: Writer
  readonly sequence: number
}

interface Sealed extends Stamp {
  readonly id: VersionId
  /** All of its record but the seal. */
  readonly bytes: Uint8Array
  readonly seal: Uint8Array
}

export interface Verdicts {
  /** The id of the last decision with a ruling that it builds on, or the empty string. */
  readonly basis: VersionId
  readonly rejected: Known
  /** A tagged value, or empty. */
  readonly outcome: Uint8Array
}

export interface DecisionBody {
  readonly number: number
  readonly covers: readonly VersionRef[]
  readonly ruling: Verdicts | undefined
}

export interface FoldBody extends Verdicts {
  /** The number of the last decision that it takes in, or 0. */
  readonly decided: number
  /** How many versions it stands for. */
  readonly count: number
  readonly cut: readonly VersionRef[]
  /** Has the numbers of those versions, and of no other version of this document. */
  readonly covered: Known
  /** An export of the versions that stay, with stand-in operations. It has none if the document is deleted at the cut. */
  readonly content: Uint8Array
  /** The true operations of those that a conflict hands back. */
  readonly written: readonly (readonly [VersionRef, unknown])[]
}

export type Decision = Sealed & DecisionBody & { readonly kind: typeof RecordKind.decision }
export type Fold = Sealed & FoldBody & { readonly kind: typeof RecordKind.fold }
export type Statement = Decision | Fold
export type Sealer = (bytes: Uint8Array) => Uint8Array

/** An outcome holds values, within a few levels of its own. */
const OUTCOME_LEVELS = 16
const EMPTY = new Uint8Array(0)

export const UNSEALED: Sealer = () => EMPTY
export const isFold = (statement: Statement | undefined): statement is Fold => statement?.kind === RecordKind.fold

export function encodeOutcome(outcome: unknown): Uint8Array {
  if (outcome === undefined) return EMPTY
  const out = new ByteWriter()
  writeValue(out, outcome)
  return out.copy()
}

export function decodeOutcome({ outcome }: Verdicts): unknown {
  return outcome.length > 0 ? readValue(new ByteReader(outcome), UNLIMITED) : undefined
}

export function makeDecision(place: Place, stamp: Stamp, body: DecisionBody, sealer: Sealer): Decision {
  const out = begin(place, stamp)
  out.uint(body.number)
  writeRefs(out, body.covers)
  out.byte(body.ruling ? 1 : 0)
  if (body.ruling) writeVerdicts(out, body.ruling)
  return { kind: RecordKind.decision, ...body, ...sealed(stamp, out, sealer) }
}

export function makeFold(place: Place, stamp: Stamp, body: FoldBody, sealer: Sealer): Fold {
  const out = begin(place, stamp)
  out.uint(body.decided)
  out.uint(body.count)
  writeRefs(out, body.cut)
  writeNumbers(out, body.covered)
  writeVerdicts(out, body)
  writeBlock(out, body.content)
  out.uint(body.written.length)
  for (const [ref, op] of body.written) {
    writeRef(out, ref)
    writeValue(out, op)
  }
  return { kind: RecordKind.fold, ...body, ...sealed(stamp, out, sealer) }
}

export function writeStatement(out: ByteWriter, { bytes, seal }: Statement): void {
  writeBlock(out, seal)
  out.raw(bytes)
}

/** The statement keeps no reference to the input. */
export function readStatement(
  record: ByteReader,
  kind: number,
  limits: Limits,
): { collection: string; key: string; statement: Statement } {
  const seal = new Uint8Array(record.raw(record.uint()))
  const bytes = new Uint8Array(record.raw(record.remaining))
  const input = new ByteReader(bytes)
  const [collection, key] = [input.string(), input.string()]
  const [writer, sequence] = readNumbered(input)
  const head = { writer, sequence, id: versionId(writer.id, sequence), bytes, seal }
  const statement: Statement =
    kind === RecordKind.fold
      ? { kind, ...head, ...readFold(input, limits) }
      : { kind: RecordKind.decision, ...head, ...readDecision(input, limits) }
  input.expectEnd()
  return { collection, key, statement }
}

function readDecision(input: ByteReader, limits: Limits): DecisionBody {
  const number = asSequence(input.uint())
  if (number === 0) throw damaged('a decision has no number')
  return { number, covers: readRefs(input), ruling: input.byte() ? readVerdicts(input, limits) : undefined }
}

function readFold(input: ByteReader, limits: Limits): FoldBody {
  return {
    decided: asSequence(input.uint()),
    count: input.uint(),
    cut: readRefs(input),
    covered: readNumbers(input),
    ...readVerdicts(input, limits),
    content: input.raw(input.uint()),
    written: Array.from({ length: input.count() }, () => [readRef(input), readValue(input, limits)] as const),
  }
}

function begin({ collection, key }: Place, { writer, sequence }: Stamp): ByteWriter {
  const out = new ByteWriter()
  out.string(collection)
  out.string(key)
  writeNumbered(out, writer, sequence)
  return out
}

function sealed({ writer, sequence }: Stamp, out: ByteWriter, sealer: Sealer): Sealed {
  const bytes = out.copy()
  return { writer, sequence, id: versionId(writer.id, sequence), bytes, seal: sealer(bytes) }
}

function writeVerdicts(out: ByteWriter, { basis, rejected, outcome }: Verdicts): void {
  out.string(basis)
  writeNumbers(out, rejected)
  writeBlock(out, outcome)
}

function readVerdicts(input: ByteReader, limits: Limits): Verdicts {
  const verdicts = { basis: input.string(), rejected: readNumbers(input), outcome: input.raw(input.uint()) }
  if (verdicts.outcome.length > 0)
    readValue(new ByteReader(verdicts.outcome), { ...limits, nesting: limits.nesting + OUTCOME_LEVELS })
  return verdicts
}

function writeBlock(out: ByteWriter, bytes: Uint8Array): void {
  out.uint(bytes.length)
  out.raw(bytes)
}

function writeRef(out: ByteWriter, { writer, sequence }: VersionRef): void {
  writeWriterId(out, writer)
  out.uint(sequence)
}

function readRef(input: ByteReader): VersionRef {
  return { writer: readWriterId(input), sequence: asSequence(input.uint()) }
}

function writeRefs(out: ByteWriter, refs: readonly VersionRef[]): void {
  out.uint(refs.length)
  for (const ref of refs) writeRef(out, ref)
}

function readRefs(input: ByteReader): VersionRef[] {
  return Array.from({ length: input.count() }, () => readRef(input))
}
