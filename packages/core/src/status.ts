import type { Status } from './document'
import { includes } from './numbers'
import type { VersionLog } from './version-log'
import { parseVersionId, type VersionId } from './writer'

/** For a version that has been folded: whether it had been rejected. */
export function wasRejected({ pruned }: VersionLog, id: VersionId): boolean | undefined {
  const ref = pruned && parseVersionId(id)
  if (!ref || !pruned.covers(ref.writer, ref.sequence)) return undefined
  return pruned.rejects(ref.writer, ref.sequence)
}

export function statusOf(versions: VersionLog, id: VersionId): Status {
  const { graph, pruned, decisions } = versions
  const committed = decisions?.committed ?? []
  const isRejected = wasRejected(versions, id)
  if (pruned && isRejected !== undefined) {
    const isDecided =
      pruned.fold.decided > 0 || (pruned.cut.length > 0 && graph.since(committed, pruned.cut).length === 0)
    return !isDecided ? 'tentative' : isRejected ? 'rejected' : 'committed'
  }
  const index = versions.indexOf(id)
  if (versions.isWithdrawn(index)) return 'rejected'
  if (pruned?.fold.decided && index < pruned.standingEnd) return 'committed'
  if (!decisions || !graph.contains(committed, index)) return 'tentative'
  const { writer, sequence } = versions.refTo(index)
  return includes(decisions.rejected, writer, sequence) ? 'rejected' : 'committed'
}

/** The latest versions that are final. */
export function committedHeads({ decisions, pruned }: VersionLog): readonly number[] {
  return decisions?.committed.length ? decisions.committed : pruned?.fold.decided ? pruned.cut : []
}
