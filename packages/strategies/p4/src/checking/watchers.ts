// Which instances read which keys in one state. It is immutable: a fixed part from the initial state, under the changes since.
//
// target  What an instance read: `k` and a key, or `r` and a prefix that it scanned.

import { append, type Cell, SortedMap } from '@rejoin/actions'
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

  static from(checks: Iterable<{ instance: Instance; reads: readonly Cell[] }>): Watchers {
    const watchers = new Watchers({ readers: new Map(), targets: new Map(), prefixLengths: new Set() })
    for (const { instance, reads } of checks) {
      const targets = watchers.targetsIn(instance, reads)
      if (targets.length > 0) watchers.fixed.targets.set(instance.id, targets)
      for (const target of targets) append(watchers.fixed.readers, target, instance)
    }
    return watchers
  }

  /** Besides the families and tallies that cover the key. */
  of(key: string): Instance[] {
    const lengths = [...this.fixed.prefixLengths].filter((length) => length <= key.length).sort((a, b) => a - b)
    return [`k${key}`, ...lengths.map((length) => `r${key.slice(0, length)}`)].flatMap((target) =>
      this.readersOf(target),
    )
  }

  with(instance: Instance, reads: readonly Cell[]): Watchers {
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

  private readersOf(target: string): Instance[] {
    const fixed = this.fixed.readers.get(target) ?? []
    if (this.edges.size === 0) return fixed
    const edges = Array.from(this.edges.scan(edgesTo(target)), ([, edge]) => edge)
    const changed = new Set(edges.map(({ instance }) => instance.id))
    return [
      ...fixed.filter(({ id }) => !changed.has(id)),
      ...edges.flatMap((edge) => (edge.isPresent ? edge.instance : [])),
    ]
  }

  private targetsIn({ rule, member }: Instance, reads: readonly Cell[]): string[] {
    const targets: string[] = []
    if (rule.tally) return targets
    for (const { key, members } of reads) {
      if (members) this.fixed.prefixLengths.add(key.length)
      if (members || key !== member) targets.push((members ? 'r' : 'k') + key)
    }
    return targets
  }
}

function edgesTo(target: string): string {
  return `${target.length}:${target}`
}
