// Which scheduled cluster uses which keys, and what their writes come to.

import { clash, SortedMap, type Submission, WRITES } from '@rejoin/actions'
import type { Finding, Index, Json } from '@rejoin/core'

export interface KeyUse {
  readonly key: string
  readonly modes: number
  /** What the cluster's schedule does to the key, if anything. */
  effect?: { value: Json | undefined } | { amount: number }
}

export interface Cluster {
  readonly entries: readonly Submission[]
  readonly uses: readonly KeyUse[]
  readonly prefixes: readonly string[]
  readonly findings: readonly Finding<Index>[]
}

/** Clusters that share a key all read it or all add to it, or they would be one. */
interface Users {
  modes: number
  readonly clusters: Set<Cluster>
  replaced: { value: Json | undefined } | undefined
  additions: number
  sum: number
}

export class KeyIndex {
  private readonly users = new Map<string, Users>()
  private readonly scanners = new Map<string, Set<Cluster>>()
  private readonly prefixLengths = new Set<number>()
  /** Made once something scans. */
  private written: SortedMap<Users> | undefined

  add(cluster: Cluster): void {
    for (const { key, modes, effect } of cluster.uses) {
      const users = this.users.get(key) ?? { modes, clusters: new Set(), replaced: undefined, additions: 0, sum: 0 }
      this.users.set(key, users)
      users.modes |= modes
      users.clusters.add(cluster)
      if (modes & WRITES) this.written = this.written?.with(key, users)
      if (effect && 'value' in effect) users.replaced = effect
      else if (effect) {
        users.additions++
        users.sum += effect.amount
      }
    }
    for (const prefix of cluster.prefixes) {
      this.scanners.set(prefix, (this.scanners.get(prefix) ?? new Set<Cluster>()).add(cluster))
      this.prefixLengths.add(prefix.length)
    }
  }

  remove(cluster: Cluster): void {
    for (const { key, effect } of cluster.uses) {
      const users = this.users.get(key) as Users
      users.clusters.delete(cluster)
      if (users.clusters.size === 0) {
        this.users.delete(key)
        this.written = this.written?.with(key, undefined)
      } else if (effect && 'amount' in effect) {
        users.additions--
        users.sum -= effect.amount
      }
    }
    for (const prefix of cluster.prefixes) this.scanners.get(prefix)?.delete(cluster)
  }

  /** The key's value once all clusters have run. */
  valueOf(key: string, initial: Json | undefined): Json | undefined {
    const users = this.users.get(key)
    if (users?.replaced) return users.replaced.value
    return users?.additions ? Number(initial ?? 0) + users.sum : initial
  }

  /** The clusters that may not commute with this use of a key. */
  *clashingWith(key: string, modes: number): Iterable<Cluster> {
    const users = this.users.get(key)
    if (users && clash(users.modes, modes)) yield* users.clusters
    if (!(modes & WRITES)) return
    for (const length of this.prefixLengths) yield* this.scanners.get(key.slice(0, length)) ?? []
  }

  *writingUnder(prefix: string): Iterable<Cluster> {
    this.written ??= SortedMap.from([...this.users].filter(([, { modes }]) => modes & WRITES))
    for (const [, { clusters }] of this.written.scan(prefix)) yield* clusters
  }
}
