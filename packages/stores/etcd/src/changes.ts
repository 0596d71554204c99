// Finds the documents whose heads have moved.
//
// A cursor names the last append that it stands for, and that append's revision. A cluster that is restored from a
// snapshot uses revisions again, so the revision counts only if the append is still in the cluster's history.

import type { LogChanges } from '@rejoin/commit'
import type { Cluster } from './cluster'
import { isMissingRevision } from './failure'
import { type Head, headIn, type Keys, stampIn } from './layout'
import { demand } from './options'
import { nextPuts } from './watch'

const HEADS_PER_PAGE = 1000
const CURSOR = /^(\d{1,18}) ([\da-f]{64}) (\d{1,16}) ([\da-f]+)$/

type Mark = Omit<Head, 'document'>

export class Changes {
  constructor(
    private readonly cluster: Cluster,
    private readonly keys: Keys,
  ) {}

  async after(cursor: string | undefined, signal: AbortSignal): Promise<LogChanges> {
    const given = markIn(cursor)
    for (;;) {
      const mark = given && (await this.isInHistory(given, signal)) ? given : undefined
      let watched = mark ? await nextPuts(this.cluster, this.keys.heads(), mark.revision, signal) : 'compacted'
      while (watched === 'compacted') {
        const { heads, revision } = await this.list(mark?.revision ?? 0n, signal)
        // Heads that moved while the pages were read are named, but others may have moved unseen.
        if (heads.length > 0)
          return changesFrom(
            heads,
            heads.filter((head) => head.revision <= revision),
            mark,
          )
        watched = await nextPuts(this.cluster, this.keys.heads(), revision, signal)
      }
      // After a break, the cluster may be a restored one.
      if (watched === 'broken') continue
      const heads = watched.map(headIn)
      return changesFrom(heads, heads, mark)
    }
  }

  /** Also false if that cannot be told, as the entry is trimmed and compacted. */
  private async isInHistory({ id, end, stamp, revision }: Mark, signal: AbortSignal): Promise<boolean> {
    const key = this.keys.entry(id, end)
    const stored = await this.cluster.request(async (connection, ending) => {
      try {
        return (await connection.range({ key, revision: String(revision) }, ending)).kvs.at(0)
      } catch (error) {
        if (!isMissingRevision(error)) throw error
        return (await connection.range({ key }, ending)).kvs.at(0)
      }
    }, signal)
    return stored !== undefined && stampIn(stored) === stamp && BigInt(stored.mod_revision) === revision
  }

  /** The heads that moved after the revision `after`, with none missing up to the `revision` that it gives. */
  private async list(after: bigint, signal: AbortSignal): Promise<{ heads: Head[]; revision: bigint }> {
    const heads: Head[] = []
    let revision: bigint | undefined
    for (let range = this.keys.heads(); ; ) {
      // Filtered here: given `min_mod_revision`, etcd would load all the remaining heads for each page.
      const { header, kvs, more } = await this.cluster.range({ ...range, limit: HEADS_PER_PAGE }, signal)
      revision ??= BigInt(header.revision)
      for (const stored of kvs) if (BigInt(stored.mod_revision) > after) heads.push(headIn(stored))
      if (!more) return { heads, revision }
      range = { ...range, key: Buffer.concat([kvs[kvs.length - 1].key, Buffer.of(0)]) }
    }
  }
}

/** The cursor moves from `mark` to the latest of `covered`. */
function changesFrom(heads: readonly Head[], covered: readonly Mark[], mark: Mark | undefined): LogChanges {
  let last = mark
  for (const head of covered) if (!last || head.revision > last.revision) last = head
  return {
    documents: [...new Set(heads.map(({ document }) => document))],
    cursor: last ? `${last.revision} ${last.id} ${last.end} ${last.stamp}` : '',
  }
}

/** A cursor that another kind of log gave stands for nothing here. */
function markIn(cursor: string | undefined): Mark | undefined {
  demand(cursor === undefined || typeof cursor === 'string', 'A cursor must be a string that `changes` gave.')
  const [, revision, id, end, stamp] = CURSOR.exec(cursor ?? '') ?? []
  return revision ? { revision: BigInt(revision), id, end: Number(end), stamp } : undefined
}
