// Starts a strategy's merger on whatever the deletes leave standing at a frontier.

import type { Finding } from './conflict'
import { FinalDeletes } from './final-deletes'
import type { Frontier, Graph, Index } from './graph'
import { type Bond, Lives } from './lives'
import { resolvedBy } from './origin'
import { PureMerger } from './pure-merger'
import { chainOf, Rulings, unbonded } from './rulings'
import { committedHeads, wasRejected } from './status'
import type { Log, Merger, OpLog, Ruling, Snapshot, Strategy } from './strategy'
import type { VersionLog } from './version-log'

/** What an outcome is worked out from. */
export interface Sources {
  readonly strategy: Strategy
  readonly versions: VersionLog
  readonly ops: OpLog<unknown>
  readonly localAuthor: string
}

export interface Resumption {
  snapshot: Snapshot<unknown, unknown, unknown>
  heads: Frontier
}

export interface Merge {
  /** Absent while the document has never been deleted. */
  lives: Lives | undefined
  merger: Merger<unknown, unknown>
  /** What the merger has taken in. */
  heads: Frontier
  /** The reports of the changes that `lives` treats as invalid. */
  invalid: Finding<Index>[]
  rulings: Rulings
  /** Those of `invalid` that missed a final delete. */
  overruled: readonly Finding<Index>[]
}

/** What a merge need not work out again. */
export interface Shortcuts {
  resumption?: Resumption
  /** Up to date, and with no change counted as invalid. */
  lives?: Lives
}

/**
 * Merges the past of a frontier. Only the strategy knows which changes are invalid, and those must not outweigh a
 * delete; so where there are deletes, it merges again without them until no more turn up.
 */
export function mergeAt(sources: Sources, frontier: Frontier, { resumption, lives: known }: Shortcuts = {}): Merge {
  const { versions } = sources
  const overruled = overruledIn(versions)
  const invalid = [...overruled]
  const bonds: Bond[] = []
  for (;;) {
    let lives = invalid.length + bonds.length === 0 && !known?.bonds.length ? known : undefined
    if (versions.hasDeletes) lives ??= new Lives(versions, new Set(invalid.map(({ lost }) => lost[0])), [...bonds])
    const bond = lives && unbonded(versions, lives)
    if (bond) {
      bonds.push(bond)
      continue
    }
    const heads = lives ? lives.standing(frontier) : frontier
    const graph = lives?.graph ?? versions.graph
    const rulings = new Rulings(versions)
    rulings.catchUp(heads, lives)
    if (invalid.length > overruled.length) rulings.freeze()
    const log = logOver(graph, sources, { rulings: rulings.list, overruled, invalid: invalid.slice(overruled.length) })
    const canResume = resumption && invalid.length === 0 && graph.since(heads, resumption.heads).length === 0
    const merger = canResume ? resumption.snapshot.resume(log, resumption.heads) : startMerger(sources, log)
    if (heads.length > 0) merger.advance(heads, false)

    const fresh = lives ? newlyInvalid(merger, lives) : []
    if (fresh.length === 0) return { lives, merger, heads, invalid, rulings, overruled }
    bonds.length = 0
    // A verdict on a change is only sure if it does not rest on another invalid one.
    const suspects = fresh.map(({ lost }) => lost[0])
    for (const finding of fresh) {
      const parents = versions.graph.parentsOf(finding.lost[0])
      if (!suspects.some((suspect) => versions.graph.contains(parents, suspect))) invalid.push(finding)
    }
  }
}

export function newlyInvalid(merger: Merger<unknown, unknown>, lives: Lives): Finding<Index>[] {
  return merger.conflicts.filter(({ kind, lost }) => kind === 'invalid' && !lives.invalid.has(lost[0]))
}

const finals = new WeakMap<VersionLog, { deletes: FinalDeletes; withdrawn: unknown }>()
const NONE: readonly Finding<Index>[] = []

/** Keeps its identity while equal. */
export function overruledIn(versions: VersionLog): readonly Finding<Index>[] {
  const chain = chainOf(versions)
  if (!versions.hasDeletes || chain.length === 0) return NONE
  const withdrawn = versions.refusals?.withdrawn
  let known = finals.get(versions)
  if (known?.deletes.chain !== chain || known.withdrawn !== withdrawn) {
    known = { deletes: new FinalDeletes(versions, chain), withdrawn }
    finals.set(versions, known)
  }
  known.deletes.catchUp()
  return known.deletes.overruled.length > 0 ? known.deletes.overruled : NONE
}

function startMerger({ strategy, versions, localAuthor }: Sources, log: Log<unknown>): Merger<unknown, unknown> {
  return strategy.start ? strategy.start(log) : new PureMerger(strategy, log, versions, localAuthor)
}

interface Verdicts {
  rulings: readonly Ruling[]
  overruled: readonly Finding<Index>[]
  invalid: readonly Finding<Index>[]
}

function logOver(graph: Graph, { versions, ops }: Sources, { rulings, overruled, invalid }: Verdicts): Log<unknown> {
  // A defeated delete that builds on one of these brings it before the merger.
  const barred = new Set(overruled.map(({ lost }) => lost[0]))
  return {
    graph,
    ops,
    op: (index) => (versions.hasOp(index) && !barred.has(index) ? ops.get(index) : undefined),
    id: (index) => versions.id(index),
    indexOf: (id) => versions.indexOf(id),
    author: (index) => versions.author(index),
    time: (index) => versions.time(index),
    compare: (a, b) => versions.compare(a, b),
    isInitial: (index) => versions.isSeed(index),
    resolved: (index) => (versions.resolutions.length > 0 ? resolvedBy(versions, index) : undefined),
    hasWholePast: (index) => versions.hasWholePast(index),
    isSubmitted: (index) => versions.marks.get(index)?.isSubmitted === true,
    rulings,
    undecidedInvalid: () => invalid.filter(({ lost }) => !versions.graph.contains(committedHeads(versions), lost[0])),
    wasRejected: (id) => wasRejected(versions, id),
  }
}
