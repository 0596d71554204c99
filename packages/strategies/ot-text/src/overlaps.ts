// Gathers collisions into `'overlap'` conflicts.
//
// Collisions that share a version make one conflict. It holds until all of the inserted text is gone.
// A collision whose text is gone still counts for the grouping, so that a conflict keeps its id while it is tidied up.

import type { Finding, Index, Log } from '@rejoin/core'
import { sizeOf, type TextOp } from './op'
import { type Span, Spans } from './spans'

const NONE: readonly Finding<Index>[] = []

export class Overlaps {
  /** For each version whose insertion collided, the deletes that it met. */
  readonly deleters = new Map<Index, Set<Index>>()
  /** What is left of the text that those versions inserted. */
  readonly spans = new Spans()
  /** A union-find forest over versions. */
  readonly groups = new Map<Index, Index>()
  private found = NONE
  private byGroup = new Map<Index, Finding<Index>>()
  private revision = 0

  constructor(private readonly log: Log<TextOp>) {}

  /** Returns whether any of the deleters was new. */
  add(inserter: Index, deleters: readonly Index[]): boolean {
    const known = this.deleters.get(inserter) ?? new Set()
    const { size } = known
    this.deleters.set(inserter, known)
    for (const deleter of deleters) {
      known.add(deleter)
      this.join(inserter, deleter)
    }
    if (known.size > size) this.revision = -1
    return known.size > size
  }

  /** Puts two versions in one conflict. */
  join(first: Index, second: Index): void {
    const [ours, theirs] = [this.groupOf(first), this.groupOf(second)]
    if (ours === theirs) return
    this.groups.set(ours, theirs)
    this.revision = -1
  }

  /** With `isTyping`, each character is a version, from `inserter` up. */
  mark(inserter: Index, start: number, size: number, isTyping: boolean): void {
    if (isTyping) for (let i = 0; i < size; i++) this.spans.add(inserter + i, start + i, 1)
    else this.spans.add(inserter, start, size)
  }

  /** Keeps its identity until something but a position changes. */
  get findings(): readonly Finding<Index>[] {
    if (this.revision !== this.spans.revision) this.regroup()
    return this.found
  }

  /** The conflicts in whose text `op` deletes or inserts. */
  rewrittenBy(op: TextOp): Finding<Index>[] | undefined {
    if (this.findings.length === 0) return undefined
    const groups = new Set<Index>()
    const groupsIn = (start: number, size: number): Index[] =>
      size > 0 ? this.spans.touching(start, size).map(({ owner }) => this.groupOf(owner)) : []
    let position = 0
    for (const component of op) {
      const size = sizeOf(component)
      if (typeof component === 'object') for (const group of groupsIn(position, size)) groups.add(group)
      if (typeof component !== 'string') position += size
      else if (size > 0) {
        const [[before], [after]] = [groupsIn(position - 1, 1), groupsIn(position, 1)]
        if (before !== undefined && before === after) groups.add(before)
      }
    }
    return Array.from(groups, (group) => this.byGroup.get(group) as Finding<Index>)
  }

  private groupOf(version: Index): Index {
    let group = version
    for (let above = this.groups.get(group); above !== undefined; above = this.groups.get(group)) {
      const higher = this.groups.get(above)
      if (higher !== undefined) this.groups.set(group, higher)
      group = higher ?? above
    }
    return group
  }

  private regroup(): void {
    const spans = groupBy(this.spans.all, ({ owner }) => this.groupOf(owner))
    const inserters = groupBy(this.deleters.keys(), (inserter) => this.groupOf(inserter))
    this.byGroup = new Map()
    for (const [group, remains] of spans) this.byGroup.set(group, this.describe(inserters.get(group) ?? [], remains))
    this.found = spans.size > 0 ? [...this.byGroup.values()] : NONE
    this.revision = this.spans.revision
  }

  private describe(inserters: readonly Index[], remains: readonly Span[]): Finding<Index> {
    const { log } = this
    const authorsOf = (versions: readonly Index[]): string[] => [...new Set(versions.map((v) => log.author(v)))].sort()
    const kept = [...new Set(remains.map(({ owner }) => owner))]
    const lost = [...new Set(inserters.flatMap((inserter) => [...(this.deleters.get(inserter) ?? [])]))]
    lost.sort((a, b) => log.compare(a, b))
    const [writers, deleters] = [authorsOf(kept), authorsOf(lost)].map((names) => names.join(' and '))
    return {
      kind: 'overlap',
      reason:
        writers === deleters
          ? `The same words were replaced by ${writers} while apart, and all the new text was kept.`
          : `${writers} wrote in a passage that ${deleters} deleted or replaced, and the new text was kept.`,
      kept,
      lost,
      label: 'text',
      reopens: 'kept',
      get path(): number[] {
        return [remains[0].start]
      },
    }
  }
}

function groupBy<Member>(members: Iterable<Member>, groupOf: (member: Member) => Index): Map<Index, Member[]> {
  const groups = new Map<Index, Member[]>()
  for (const member of members) {
    const group = groupOf(member)
    const others = groups.get(group)
    if (others) others.push(member)
    else groups.set(group, [member])
  }
  return groups
}
