// A stored snapshot of a document's merge. It is derived from the versions, and can always be made again.

import type { DocumentState } from './document-state'
import { damaged } from './errors'
import { type Frame, FrameWriter, RecordKind } from './frame'
import { ascending } from './graph'
import type { Resumption } from './merge'
import type { Snapshot, Strategy } from './strategy'
import type { VersionLog } from './version-log'
import type { VersionId } from './writer'

export class SavedOutcome {
  private constructor(
    /** The stamps of the chunks that it was made from. */
    readonly chunks: readonly string[],
    readonly heads: readonly VersionId[],
    readonly hasConflicts: boolean,
    /** What the merger had taken in. Deletes can set it apart from `heads`. */
    private readonly standing: readonly VersionId[],
    readonly snapshot: Snapshot<unknown, unknown, unknown>,
    /** The id of the fold that its history began with, or the empty string. */
    private readonly fold: VersionId,
  ) {}

  /** Nothing if the strategy, or the state that the document is in, has no snapshot. */
  static write(state: DocumentState, chunks: readonly string[]): Uint8Array | undefined {
    const name = state.sources?.strategy.snapshots?.name
    if (name === undefined) return undefined
    const { outcome, notices } = state.merge()
    const { resumable } = outcome
    if (!resumable?.merger.save) return undefined
    const { versions } = state
    const frame = new FrameWriter('a store record').record(RecordKind.snapshot, (out) => {
      out.string(versions.pruned ? `${name}\n${versions.pruned.fold.id}` : name)
      for (const list of [chunks, versions.ids(versions.graph.heads), versions.ids(resumable.heads)]) out.strings(list)
      out.byte(notices.count > 0 ? 1 : 0)
      resumable.merger.save?.(out)
    })
    return frame.finish()
  }

  /** Nothing if another strategy, or another layout, wrote it. */
  static read(frame: Frame, { snapshots }: Strategy): SavedOutcome | undefined {
    return frame.record(RecordKind.snapshot, (input) => {
      const [name, fold = ''] = input.string().split('\n')
      if (name !== snapshots?.name) {
        input.raw(input.remaining)
        return undefined
      }
      const [chunks, heads, standing] = [input.strings(), Object.freeze(input.strings()), input.strings()]
      return new SavedOutcome(chunks, heads, input.byte() === 1, standing, snapshots.read(input), fold)
    })
  }

  /** Nothing if the history has been pruned since. */
  resumptionIn(versions: VersionLog): Resumption | undefined {
    if (this.fold !== (versions.pruned?.fold.id ?? '')) return undefined
    try {
      return { snapshot: this.snapshot, heads: this.standing.map((id) => versions.indexOf(id)).sort(ascending) }
    } catch (cause) {
      throw damaged('the store has lost versions that it once held', { cause })
    }
  }
}
