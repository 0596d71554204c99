// What a set of versions comes to: the strategy's merge of whatever the deletes leave standing.

import type { Finding } from './conflict'
import { type Frontier, type Graph, type Index, sameFrontier } from './graph'
import { type Defeat, Lives } from './lives'
import { resolvedBy } from './origin'
import { invalidFinding, PureMerger } from './pure-merger'
import type { Log, Merger, OpLog, Recorder, Snapshot, Strategy } from './strategy'
import { equalValues } from './values'
import type { VersionLog } from './version-log'
import type { VersionId } from './writer'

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

interface Merge {
  /** Absent while the document has never been deleted. */
  lives: Lives | undefined
  merger: Merger<unknown, unknown>
  /** What the merger has taken in. */
  heads: Frontier
  /** The reports of the changes that `lives` treats as invalid. */
  invalid: Finding<Index>[]
}

/** What a merge need not work out again. */
interface Shortcuts {
  resumption?: Resumption
  /** Up to date, and with no change counted as invalid. */
  lives?: Lives
}

export class Outcome {
  private merge: Merge
  private recorder: Recorder<unknown> | undefined
  private lastValue: unknown
  private isValueStale = true
  /** What `findings` were last put together from. */
  private merged: readonly Finding<Index>[] | undefined
  private defeats: readonly Defeat[] | undefined
  private refused: readonly Finding<Index>[] | undefined
  private extras = 0
  private defeated: readonly Finding<Index>[] = []
  private found: readonly Finding<Index>[] = []

  constructor(
    private readonly sources: Sources,
    resumption?: Resumption,
  ) {
    this.merge = mergeAt(sources, sources.versions.graph.heads, { resumption })
    this.lastValue = resumption?.snapshot.value
  }

  get value(): unknown {
    if (this.recorder) return this.merge.merger.value
    if (this.isValueStale) {
      const { value } = this.merge.merger
      if (typeof value !== 'object' || !equalValues(value, this.lastValue)) this.lastValue = value
      this.isValueStale = false
    }
    return this.lastValue
  }

  get deleted(): boolean {
    return this.merge.lives !== undefined && this.merge.heads.length === 0
  }

  /** The merger and what it has taken in, if that alone is enough to resume from. */
  get resumable(): Pick<Merge, 'merger' | 'heads'> | undefined {
    return this.deleted || this.merge.invalid.length > 0 ? undefined : this.merge
  }

  /** For a value that changes in place, once its document is open. */
  attach(recorder: Recorder<unknown>): void {
    this.recorder = recorder
    this.merge.merger.attach?.(recorder, undefined)
  }

  edit(given: unknown, record: (op: unknown) => VersionId): VersionId | undefined {
    return this.merge.merger.edit?.(given, record)
  }

  check(op: unknown): void {
    this.merge.merger.check?.(op)
  }

  settles(op: unknown): readonly Finding<Index>[] | undefined {
    return this.merge.merger.settles?.(op)
  }

  /** Takes in the versions that the log has gained, and returns the patch if one is wanted. */
  update(wantsPatch: boolean): unknown {
    const { versions, strategy } = this.sources
    const { merge } = this
    this.isValueStale = true
    if (!versions.hasDeletes) {
      merge.heads = versions.graph.heads
      return merge.merger.advance(merge.heads, wantsPatch)
    }

    const before = wantsPatch && strategy.diff ? merge.merger.value : undefined
    const { lives } = merge
    // Which changes count as invalid depends on what stands, and so holds only while that merely grows.
    // A `merge` that throws may stop doing so at any change.
    const isSound =
      lives !== undefined &&
      (lives.invalid.size === 0 || (!this.deleted && strategy.start !== undefined && this.hasGainedOneChange(lives)))
    if (isSound) {
      lives.catchUp()
      const heads = lives.standing(versions.graph.heads)
      if (lives.graph.since(heads, merge.heads).length === 0) {
        merge.heads = heads
        const conflicts = merge.merger.conflicts
        const patch = merge.merger.advance(heads, wantsPatch)
        if (merge.merger.conflicts === conflicts || newlyInvalid(merge.merger, lives).length === 0) return patch
      }
    }
    return this.replace(before, wantsPatch, { lives: lives?.invalid.size === 0 ? lives : undefined })
  }

  /** As `update`, for when versions that were merged have been withdrawn. */
  restart(wantsPatch: boolean): unknown {
    this.isValueStale = true
    this.extras = -1
    return this.replace(wantsPatch && this.sources.strategy.diff ? this.merge.merger.value : undefined, wantsPatch, {})
  }

  private replace(before: unknown, wantsPatch: boolean, shortcuts: Shortcuts): unknown {
    const { versions, strategy } = this.sources
    const { merger } = this.merge
    this.merge = mergeAt(this.sources, versions.graph.heads, shortcuts)
    if (this.recorder) this.merge.merger.attach?.(this.recorder, merger)
    return wantsPatch ? strategy.diff?.(before, this.merge.merger.value) : undefined
  }

  valueAt(frontier: Frontier): unknown {
    if (!this.recorder && sameFrontier(frontier, this.sources.versions.graph.heads)) return this.value
    return mergeAt(this.sources, frontier).merger.value
  }

  /** Every conflict that holds, resolved or not. The array is replaced whenever they may read differently. */
  findings(): readonly Finding<Index>[] {
    const { versions, strategy } = this.sources
    const { merger, lives } = this.merge
    const defeats = lives?.defeats()
    const extras = versions.unusable.size + versions.claims.length
    // A rewritten defeat stays so, but one that holds may be rewritten by any change.
    // A claim can change the author that a defeat names.
    const areDefeatsStale =
      defeats !== this.defeats || extras !== this.extras || (strategy.wholeValue && this.defeated.length > 0)
    const refused = versions.refusals?.findings()
    if (areDefeatsStale || merger.conflicts !== this.merged || refused !== this.refused) {
      if (areDefeatsStale) this.defeated = this.defeatFindings()
      this.merged = merger.conflicts
      this.defeats = defeats
      this.refused = refused
      this.extras = extras
      this.found = [...this.merged, ...this.invalidFindings(), ...this.defeated, ...(refused ?? [])]
    }
    return this.found
  }

  /** Whether all that `lives` lacks is one change that has seen everything, as a keystroke has. */
  private hasGainedOneChange(lives: Lives): boolean {
    const { versions } = this.sources
    const index = lives.graph.length
    return versions.length === index + 1 && versions.graph.heads.length === 1 && versions.hasOp(index)
  }

  private invalidFindings(): Finding<Index>[] {
    const { versions } = this.sources
    const findings = [...this.merge.invalid]
    for (const [index, reason] of versions.unusable) {
      if (!versions.isWithdrawn(index)) findings.push(invalidFinding(versions, index, reason))
    }
    return findings.filter(({ lost }) => !this.merge.lives?.isSeenByDelete(lost[0]))
  }

  private defeatFindings(): Finding<Index>[] {
    const { versions, strategy } = this.sources
    const { lives } = this.merge
    if (!lives || lives.defeats().length === 0) return []
    const rewrites = strategy.wholeValue ? lives.survivors() : []
    const isRewritten = ({ deletion, edits }: Defeat): boolean =>
      rewrites.some((rewrite) => versions.graph.since([rewrite], [...edits, deletion]).length === 0)
    return lives
      .defeats()
      .filter((defeat) => !isRewritten(defeat))
      .map(({ deletion, edits }) => {
        const editors = [...new Set(edits.map((edit) => versions.author(edit)))].sort().join(' and ')
        const reason = `${versions.author(deletion)} deleted the document while ${editors} edited it, so it stays.`
        return { kind: 'delete-edit', reason, kept: edits, lost: [deletion] }
      })
  }
}

/**
 * Merges the past of a frontier. Only the strategy knows which changes are invalid, and those must not outweigh a
 * delete; so where there are deletes, it merges again without them until no more turn up.
 */
function mergeAt(sources: Sources, frontier: Frontier, { resumption, lives: known }: Shortcuts = {}): Merge {
  const { versions } = sources
  const invalid: Finding<Index>[] = []
  for (;;) {
    let lives = invalid.length === 0 ? known : undefined
    if (versions.hasDeletes) lives ??= new Lives(versions, new Set(invalid.map(({ lost }) => lost[0])))
    const heads = lives ? lives.standing(frontier) : frontier
    const graph = lives?.graph ?? versions.graph
    const log = logOver(graph, sources)
    const canResume = resumption && invalid.length === 0 && graph.since(heads, resumption.heads).length === 0
    const merger = canResume ? resumption.snapshot.resume(log, resumption.heads) : startMerger(sources, log)
    if (heads.length > 0) merger.advance(heads, false)

    const fresh = lives ? newlyInvalid(merger, lives) : []
    if (fresh.length === 0) return { lives, merger, heads, invalid }
    // A verdict on a change is only sure if it does not rest on another invalid one.
    const suspects = fresh.map(({ lost }) => lost[0])
    for (const finding of fresh) {
      const parents = versions.graph.parentsOf(finding.lost[0])
      if (!suspects.some((suspect) => versions.graph.contains(parents, suspect))) invalid.push(finding)
    }
  }
}

function newlyInvalid(merger: Merger<unknown, unknown>, lives: Lives): Finding<Index>[] {
  return merger.conflicts.filter(({ kind, lost }) => kind === 'invalid' && !lives.invalid.has(lost[0]))
}

function startMerger({ strategy, versions, localAuthor }: Sources, log: Log<unknown>): Merger<unknown, unknown> {
  return strategy.start ? strategy.start(log) : new PureMerger(strategy, log, versions, localAuthor)
}

function logOver(graph: Graph, { versions, ops }: Sources): Log<unknown> {
  return {
    graph,
    ops,
    op: (index) => (versions.hasOp(index) ? ops.get(index) : undefined),
    id: (index) => versions.id(index),
    indexOf: (id) => versions.indexOf(id),
    author: (index) => versions.author(index),
    time: (index) => versions.time(index),
    compare: (a, b) => versions.compare(a, b),
    isInitial: (index) => versions.isSeed(index),
    resolved: (index) => (versions.resolutions.length > 0 ? resolvedBy(versions, index) : undefined),
  }
}
