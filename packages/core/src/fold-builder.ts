// Puts together the fold of a document's history up to a cut.

import { Ancestry } from './ancestry'
import type { Conflict } from './conflict'
import type { DocumentState } from './document-state'
import { FrameWriter } from './frame'
import { ascending, type Frontier, type Graph, type Index, sameFrontier } from './graph'
import { mergeAt, type Sources } from './merge'
import { writtenOp } from './notices'
import { include, includeAll, type Numbers } from './numbers'
import { createOpLog } from './operations'
import { addVersions } from './packing'
import { type Manifest, ParcelWriter } from './parcel'
import { PLAIN } from './plain-codec'
import { firstInside, type Range, sizeOf, without } from './ranges'
import { chainOf } from './rulings'
import { encodeOutcome, type FoldBody, type Stamp } from './statement'
import { committedHeads } from './status'
import type { Folding } from './strategy'
import { equalValues } from './values'
import { compareText, type VersionLog } from './version-log'
import type { VersionRef } from './writer'

export interface Built {
  body: FoldBody
  /** How many versions it does away with. */
  dropped: number
}

/** Nothing if the strategy cannot say what the past of `cut` comes to. */
export function buildFold(state: DocumentState, cut: Frontier, stamp: Stamp): Built | undefined {
  const sources = state.sources as Sources
  const { versions } = sources
  const { graph, pruned, decisions } = versions
  const past = graph.since([], cut)
  const { merger, heads, lives } = mergeAt(sources, cut)
  // A delete after the cut hides the conflicts there, and they come back if it is defeated.
  if (lives && lives.graph.since(lives.standing(graph.heads), heads).length > 0) return undefined
  const { notices } = state.merge()
  const isDeleted = heads.length === 0
  const folding = isDeleted
    ? {}
    : merger.fold
      ? merger.fold((one) => notices.isOpen(one))
      : restated(sources, merger.value, (lives?.graph ?? graph).since([], heads)[0].start)
  if (!folding) return undefined

  const isPast = (index: Index): boolean => firstInside(past, index) === index
  const open = notices.list()
  const indexesOf = (ids: readonly string[]): Index[] => ids.map((id) => versions.indexOf(id)).filter(isPast)
  const lostIn = ({ lost }: Conflict): Index[] => indexesOf(lost.map(({ version }) => version))
  const named = open.flatMap((conflict) => [...lostIn(conflict), ...indexesOf([...conflict.kept, ...conflict.base])])
  const kept = isDeleted ? [] : [...new Set([...cut, ...(folding.kept?.keys() ?? []), ...named])].sort(ascending)
  const written = [...new Set(isDeleted ? [] : open.flatMap(lostIn))]
    .filter((index) => !equalValues(writtenOp(sources, index), folding.kept?.get(index)))
    .map((index) => [versions.refTo(index), writtenOp(sources, index)] as const)

  const rulings = chainOf(versions).filter(({ covers }) => covers.every(isPast))
  const last = rulings.at(-1)?.decision
  const hasLaterRulings = rulings.length < chainOf(versions).length
  const closed = versions.refusals?.findings().length === 0 ? versions.refusals.withdrawn : []
  const covered = coveredBy(versions, past, closed)
  for (const index of kept) includeRef(covered, versions.refTo(index))
  const rejected: Numbers = new Map()
  for (const known of [pruned?.fold.rejected, ...rulings.map(({ decision }) => decision.ruling?.rejected)])
    if (known) includeAll(rejected, known)
  for (const index of folding.rejected ?? []) includeRef(rejected, versions.refTo(index))
  for (const { start, end } of closed)
    for (let index = start; index < end; index++)
      for (const numbers of [rejected, covered]) includeRef(numbers, versions.refTo(index))

  const decided = Math.max(
    pruned?.fold.decided ?? 0,
    hasLaterRulings ? chainOf(versions)[rulings.length].decision.number - 1 : (decisions?.number ?? 0),
  )
  // An authority's fold goes with the next decision, which need not be kept if it says no more than the fold.
  const isTurnNeedless = decided > 0 && !hasLaterRulings && sameFrontier(cut, committedHeads(versions))
  const body: FoldBody = {
    decided: isTurnNeedless ? decided + 1 : decided,
    count: (pruned?.fold.count ?? 0) + sizeOf(past) - (pruned?.standingEnd ?? 0),
    cut: cut.map((index) => versions.refTo(index)),
    covered,
    // Once a deleted document is forgotten, nothing is left for a ruling to build on.
    basis: isDeleted && !hasLaterRulings ? '' : (last?.id ?? pruned?.fold.basis ?? ''),
    rejected,
    outcome: encodeOutcome(folding.outcome),
    content: isDeleted ? new Uint8Array(0) : contentFor(state, kept, nearestKept(graph, past, kept), folding, stamp),
    written,
  }
  return { body, dropped: sizeOf(past) + sizeOf(closed) - kept.length - (folding.base === undefined ? 0 : 1) }
}

/** The version that began the value stays, empty, as the base takes its rank. */
function restated({ strategy, versions }: Sources, value: unknown, first: Index): Folding<unknown> | undefined {
  const base = strategy.restate?.(value)
  return base === undefined ? undefined : { base, kept: new Map([[versions.rankingAs(first), undefined]]) }
}

function includeRef(numbers: Numbers, { writer, sequence }: VersionRef): void {
  include(numbers, writer, sequence, sequence + 1)
}

/** One stretch per writer, since an exact list would be as long as the history. What stays is cut out of it. */
function coveredBy(versions: VersionLog, past: readonly Range[], closed: readonly Range[]): Numbers {
  const { pruned, refusals, claims } = versions
  const hulls: Numbers = new Map()
  const staying: Numbers = new Map()
  const widen = (id: string, start: number, end: number): void => {
    const [old = { start, end }] = hulls.get(id) ?? []
    hulls.set(id, [{ start: Math.min(start, old.start), end: Math.max(end, old.end) }])
  }
  const eachRun = (ranges: readonly Range[], visit: (id: string, start: number, end: number) => void): void => {
    for (const range of ranges) {
      for (let index = range.start; index < range.end; ) {
        const { writer, sequence, end } = versions.runAt(index)
        visit(writer.id, sequence, sequence + Math.min(end, range.end) - index)
        index = end
      }
    }
  }
  const rest = without(without([{ start: 0, end: versions.length }], past), closed)
  const before = refusals?.findings().length ? pruned?.fold.covered : pruned?.covered
  eachRun(without([...past, ...closed], [{ start: 0, end: pruned?.regionEnd ?? 0 }]), widen)
  eachRun(without(rest, [{ start: 0, end: pruned?.regionEnd ?? 0 }]), (id, start, end) =>
    include(staying, id, start, end),
  )
  for (const { writer, sequence, index } of claims) {
    if (firstInside(rest, index) !== index) widen(writer.id, sequence, sequence + 1)
    else includeRef(staying, { writer: writer.id, sequence })
  }
  // Only downwards: an earlier base is numbered after versions that stay, and those may not even be here.
  for (const [id, [{ start }]] of before ?? []) if (hulls.has(id)) widen(id, start, start)
  if (refusals) includeAll(staying, refusals.undismissed)
  const covered: Numbers = new Map(Array.from(hulls, ([id, hull]) => [id, without(hull, staying.get(id))]))
  includeAll(covered, before ?? new Map())
  return new Map([...covered].filter(([, ranges]) => ranges.length > 0))
}

/** For each kept version, the latest kept ones in its past. */
function nearestKept(graph: Graph, past: readonly Range[], kept: readonly Index[]): Map<Index, Frontier> {
  const ancestry = new Ancestry(graph)
  const nearest = new Map<Index, Frontier>()
  /** By the start of a run: what lies behind it, and the kept versions in it. */
  const runs = new Map<Index, { behind: Frontier; within: Index[] }>()
  const reachedFrom = (index: Index): Frontier => {
    const { behind, within } = runs.get(graph.runStart(index)) ?? { behind: [], within: [] }
    const last = within.findLast((one) => one <= index)
    return last === undefined ? behind : [last]
  }
  let next = 0
  for (const range of past) {
    for (let start = range.start, end = start; start < range.end; start = end) {
      end = Math.min(range.end, graph.runEnd(start))
      const reached = [...new Set(graph.parentsOf(start).flatMap(reachedFrom))].sort(ascending)
      const behind = reached.filter((one) => !reached.some((other) => other > one && ancestry.hasSeen(other, one)))
      const within: Index[] = []
      for (; kept[next] < end; next++) {
        nearest.set(kept[next], within.length > 0 ? within.slice(-1) : behind)
        within.push(kept[next])
      }
      runs.set(start, { behind, within })
    }
  }
  return nearest
}

function contentFor(
  { place, sources }: DocumentState,
  kept: readonly Index[],
  nearest: ReadonlyMap<Index, Frontier>,
  { base, kept: operations }: Folding<unknown>,
  stamp: Stamp,
): Uint8Array {
  const { strategy, versions } = sources as Sources
  const { collection, key } = place
  const codec = strategy.codec?.name ?? PLAIN
  const manifest: Manifest = { collection, key, codec, count: 0, segments: [], times: [], marks: new Map() }
  const ops = createOpLog(strategy)
  const add = ({ writer, sequence }: Stamp, parents: VersionRef[], time: number, op: unknown, seed?: string): void => {
    manifest.segments.push({ writer, sequence, length: 1, offset: manifest.count, parents })
    if (op === undefined || seed) manifest.marks.set(manifest.count, { withoutOp: op === undefined, seed })
    addVersions(manifest, 1, time)
    ops.push(op)
  }
  const roots = base === undefined ? [] : [{ writer: stamp.writer.id, sequence: stamp.sequence }]
  // A rival may keep the same first version, which therefore cannot descend from either base.
  const isBesideBase = (index: Index): boolean =>
    versions.isSeed(index) ||
    (index === kept[0] && operations?.has(index) === true && operations.get(index) === undefined)
  if (base !== undefined) add(stamp, [], 0, base)
  for (const index of kept) {
    const latest = nearest.get(index) ?? []
    const parents = latest.map((parent) => versions.refTo(parent))
    if (!isBesideBase(index) && latest.every(isBesideBase)) parents.unshift(...roots)
    const op = operations?.get(index)
    if (!versions.isSeed(index)) add(versions.runAt(index), parents, versions.time(index), op)
    else {
      const claims = versions.claims.filter((claim) => claim.index === index && !versions.refusals?.barsClaim(claim))
      const [first] = claims.sort((a, b) => compareText(a.writer.name, b.writer.name))
      add(first, [], 0, op, versions.refTo(index).writer)
    }
  }
  const frame = new FrameWriter('an export')
  new ParcelWriter(frame).add(manifest, (out) => ops.write(out, [{ start: 0, end: manifest.count }]))
  return frame.finish()
}
