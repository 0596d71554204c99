// Which instances read which keys in one state. It is immutable: a fixed part from the initial state, under the changes since.
//
// target  What an instance read: `k` and a key, `h` and one that it only asked the presence of, or `r` and a prefix that it scanned.

import { type Access, append, GET, SortedMap } from '@rejoin/actions'
import type { Instance } from './rules'

interface Fixed {
  readonly readers: Map<string, Instance[]>
  readonly targets: Map<string, readonly string[]>
  /** Of every prefix that was ever scanned. A stale one costs a lookup, and changes no answer. */
  readonly prefixLengths: Set<number>
}

interface Edge {
  readonly instance: Instance
  readonly isPresent: boolean
}

const NONE: readonly string[] = []

export class Watchers {
  private constructor(
    private readonly fixed: Fixed,
    /** By target and then instance. */
    private readonly edges = SortedMap.from<Edge>(),
    /** By instance. */
    private readonly targets = SortedMap.from<readonly string[]>(),
  ) {}

  static from(checks: Iterable<{ instance: Instance; reads: readonly Access[] }>): Watchers {
    const watchers = new Watchers({ readers: new Map(), targets: new Map(), prefixLengths: new Set() })
    for (const { instance, reads } of checks) {
      const targets = watchers.targetsIn(instance, reads)
      if (targets.length > 0) watchers.fixed.targets.set(instance.id, targets)
      for (const target of targets) append(watchers.fixed.readers, target, instance)
    }
    return watchers
  }

  /** Besides the families and tallies that cover the key. */
  readersOf(key: string): Instance[] {
    const lengths = [...this.fixed.prefixLengths].filter((length) => length <= key.length).sort((a, b) => a - b)
    return [`k${key}`, ...lengths.map((length) => `r${key.slice(0, length)}`)].flatMap((target) =>
      this.watching(target),
    )
  }

  askersOf(key: string): Instance[] {
    return this.watching(`h${key}`)
  }

  with(instance: Instance, reads: readonly Access[]): Watchers {
    const fresh = this.targetsIn(instance, reads)
    const old = this.targets.get(instance.id) ?? this.fixed.targets.get(instance.id) ?? NONE
    if (fresh.length === old.length && fresh.every((target, i) => target === old[i])) return this
    const fixed = new Set(this.fixed.targets.get(instance.id))
    const present = new Set(fresh)
    let { edges } = this
    for (const target of new Set([...old, ...fresh])) {
      const isPresent = present.has(target)
      const edge = isPresent === fixed.has(target) ? undefined : { instance, isPresent }
      edges = edges.with(edgesTo(target) + instance.id, edge)
    }
    const targets = this.targets.with(instance.id, fresh.length + fixed.size > 0 ? fresh : undefined)
    return new Watchers(this.fixed, edges, targets)
  }

  private watching(target: string): Instance[] {
    const fixed = this.fixed.readers.get(target) ?? []
    if (this.edges.size === 0) return fixed
    const edges = Array.from(this.edges.scan(edgesTo(target)), ([, edge]) => edge)
    const changed = new Set(edges.map(({ instance }) => instance.id))
    return [
      ...fixed.filter(({ id }) => !changed.has(id)),
      ...edges.flatMap((edge) => (edge.isPresent ? edge.instance : [])),
    ]
  }

  private targetsIn({ rule, member }: Instance, reads: readonly Access[]): string[] {
    const targets: string[] = []
    if (rule.tally) return targets
    for (const { cell, modes } of reads) {
      const { key, members } = cell
      // Any write to what a critical check reads is refused.
      const kind = members ? 'r' : modes & GET || rule.level === 'critical' ? 'k' : 'h'
      if (members) this.fixed.prefixLengths.add(key.length)
      if (members || key !== member) targets.push(kind + key)
    }
    return targets
  }
}

function edgesTo(target: string): string {
  return `${target.length}:${target}`
}
