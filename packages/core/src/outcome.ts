// What a set of versions comes to: the strategy's merge of whatever the deletes leave standing.

import type { Finding } from './conflict'
import { type Frontier, type Index, sameFrontier } from './graph'
import type { Defeat, Lives } from './lives'
import { type Merge, mergeAt, newlyInvalid, overruledIn, type Resumption, type Shortcuts, type Sources } from './merge'
import { invalidFinding } from './pure-merger'
import { committedHeads } from './status'
import type { Judgement, Recorder } from './strategy'
import { equalValues, sameValue } from './values'
import type { VersionId } from './writer'

export class Outcome {
  private merge: Merge
  private recorder: Recorder<unknown> | undefined
  private lastValue: unknown
  /** Follows the decisions, once somebody has asked for the committed value. */
  private final: { merge: Merge; heads: Frontier; value: unknown } | undefined
  /** What the merger gave in place of `lastValue`, an equal value from before a fold. */
  private twin: unknown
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
      if (typeof value !== 'object' || (value !== this.twin && !equalValues(value, this.lastValue)))
        this.lastValue = value
      if (value !== this.twin) this.twin = undefined
      this.isValueStale = false
    }
    return this.lastValue
  }

  /** Keeps its identity until it changes. */
  get committedValue(): unknown {
    const { versions, strategy } = this.sources
    const heads = committedHeads(versions)
    const { final } = this
    if (final?.heads === heads || (heads.length === 0 && final?.heads.length === 0)) return final.value
    const grows =
      final &&
      !versions.hasDeletes &&
      !final.merge.rulings.isStale &&
      final.heads.length > 0 &&
      versions.graph.since(heads, final.heads).length === 0
    const merge = grows ? final.merge : mergeAt(this.sources, heads)
    if (grows) {
      merge.rulings.catchUp(heads, undefined)
      merge.merger.advance(heads, false)
    }
    const { value } = merge.merger
    this.final = {
      merge,
      heads,
      value: final && !strategy.inPlace && equalValues(value, final.value) ? final.value : value,
    }
    return this.final.value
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

  check(op: unknown, isSubmitted: boolean): void {
    this.merge.merger.check?.(op, isSubmitted)
  }

  /** What an authority is to record of all that is merged. `rejected` also has versions that were decided before. */
  judge(): Required<Judgement> {
    const { merger, lives, invalid } = this.merge
    const { outcome, rejected = [] } = merger.decide?.() ?? {}
    const useless = [...invalid, ...merger.conflicts.filter(({ kind }) => kind === 'invalid')].map(
      ({ lost }) => lost[0],
    )
    const defeated = outcome === undefined ? [] : (lives?.defeats() ?? []).map(({ deletion }) => deletion)
    return { outcome, rejected: [...rejected, ...useless, ...defeated, ...this.sources.versions.unusable.keys()] }
  }

  /** Takes the place of the outcome of the log that a fold has replaced, and returns the patch if one is wanted. */
  succeed(earlier: Outcome, wantsPatch: boolean): unknown {
    const { merger } = this.merge
    this.recorder = earlier.recorder
    if (this.recorder) merger.attach?.(this.recorder, earlier.merge.merger)
    else if (sameValue(merger.value, earlier.value)) {
      merger.inherit?.(earlier.value)
      this.lastValue = earlier.value
      this.twin = merger.value
    }
    return wantsPatch ? this.sources.strategy.diff?.(earlier.merge.merger.value, merger.value) : undefined
  }

  settles(op: unknown): readonly Finding<Index>[] | undefined {
    return this.merge.merger.settles?.(op)
  }

  /** Takes in the versions that the log has gained, and returns the patch if one is wanted. */
  update(wantsPatch: boolean): unknown {
    const { versions, strategy } = this.sources
    const { merge } = this
    this.isValueStale = true
    const { decisions } = versions
    if (decisions && (merge.rulings.isStale || overruledIn(versions) !== merge.overruled))
      return this.restart(wantsPatch)
    if (!versions.hasDeletes) {
      merge.heads = versions.graph.heads
      if (decisions) merge.rulings.catchUp(merge.heads, undefined)
      return merge.merger.advance(merge.heads, wantsPatch)
    }

    const before = wantsPatch && strategy.diff ? merge.merger.value : undefined
    const { lives } = merge
    // Which changes count as invalid depends on what stands, and so holds only while that merely grows.
    // A `merge` that throws may stop doing so at any change.
    const isSound =
      lives !== undefined &&
      (merge.invalid.length === merge.overruled.length ||
        (!this.deleted && strategy.start !== undefined && this.hasGainedOneChange(lives)))
    if (isSound) {
      lives.catchUp()
      const heads = lives.standing(versions.graph.heads)
      if (lives.graph.since(heads, merge.heads).length === 0) {
        const isRevived = merge.rulings.mayHaveMissed(merge.heads, heads, lives)
        if (isRevived) return this.replace(before, wantsPatch, {})
        merge.heads = heads
        merge.rulings.catchUp(heads, lives)
        const conflicts = merge.merger.conflicts
        const patch = merge.merger.advance(heads, wantsPatch)
        if (merge.merger.conflicts === conflicts || newlyInvalid(merge.merger, lives).length === 0) return patch
      }
    }
    return this.replace(before, wantsPatch, { lives: lives?.invalid.size === 0 ? lives : undefined })
  }

  /** As `update`, for when versions that were merged have been withdrawn, or rulings have ceased to count. */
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
