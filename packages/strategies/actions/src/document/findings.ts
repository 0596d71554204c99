// The conflicts that every strategy on requests reports alike.

import type { Finding, Index, Log } from '@rejoin/core'
import { append } from '../lists'

/** `kept` are the requests that it lost to. */
export function droppedFinding(
  log: Log<unknown>,
  index: Index,
  { reason, key, kept }: { reason: string; key: string | undefined; kept: readonly Index[] },
): Finding<Index> {
  const winners = [...new Set(kept.map((one) => log.author(one)))].sort().join(' and ')
  const cause = /[.!?]$/.test(reason) ? reason : `${reason}.`
  return {
    kind: 'dropped',
    // The id must hold while the obstacle changes.
    label: 'request',
    path: key === undefined ? [] : [key],
    reason: `A request by ${log.author(index)} was dropped${kept.length > 0 ? ` for one by ${winners}` : ''}: ${cause}`,
    kept,
    lost: [index],
  }
}

/** The stomps among a document's conflicts, which a later write to their key settles. */
export class OpenStomps {
  private readonly byKey = new Map<unknown, Finding<Index>[]>()

  constructor(conflicts: readonly Finding<Index>[]) {
    for (const finding of conflicts) if (finding.kind === 'stomp') append(this.byKey, finding.path?.[0], finding)
  }

  settledBy(keysWritten: () => readonly string[]): Finding<Index>[] | undefined {
    if (this.byKey.size === 0) return undefined
    return keysWritten().flatMap((key) => this.byKey.get(key) ?? [])
  }
}
