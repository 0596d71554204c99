// The conflicts, read off the tree once every version is applied.

import { equalValues, type Finding, type Index, type Log } from '@rejoin/core'
import type { Overlap } from './letters'
import { type Cell, Leaf, type ListNode, type Loss, type Move, type Node, type Write } from './nodes'
import type { Key } from './op'
import type { Plan } from './plan'
import type { Timeline } from './timeline'
import type { Tree } from './tree'

type Facts = Omit<Finding<Index>, 'path'>

/** What a change must rewrite to close the conflict: the cell of a grave, or the node's place or content. */
type Concern = 'cell' | 'place' | 'content'

interface Report {
  facts: Facts
  concern: Concern
  finding?: Finding<Index>
}

export class Losses {
  findings: readonly Finding<Index>[] = []
  private readonly reports = new Map<Node, Report[]>()

  constructor(
    private readonly log: Log<unknown>,
    private readonly tree: Tree,
    private readonly timeline: Timeline,
  ) {}

  update(): void {
    const { touched } = this.tree
    for (const node of touched) touched.add(node.top)
    let hasChanged = false
    for (const node of touched) hasChanged = this.review(node) || hasChanged
    touched.clear()
    if (hasChanged) this.findings = [...this.reports.values()].flat().map(({ finding }) => finding as Finding<Index>)
  }

  /** The conflicts whose place a plan rewrites. */
  rewrittenBy({ removals, drops, edits }: Plan): Finding<Index>[] {
    const removed = new Set(removals.flatMap(({ known }) => known))
    const moved = new Set(drops.map(({ node }) => node))
    const edited = new Set<Node>(edits.map(({ node }) => node))
    const cells = new Set([...[...removed, ...moved, ...edited].map(({ cell }) => cell), ...drops.map((d) => d.cell)])
    const isRewritten = (node: Node, concern: Concern): boolean => {
      if (concern === 'content') return removed.has(node) || edited.has(node)
      if (node.cell) return removed.has(node) || moved.has(node)
      const { cell } = node.home ?? {}
      return cell !== undefined && (cells.has(cell) || removed.has(cell.container))
    }
    return [...this.reports].flatMap(([node, reports]) =>
      reports.flatMap(({ concern, finding }) => (finding && isRewritten(node, concern) ? [finding] : [])),
    )
  }

  /** Tells whether the node's conflicts have changed. */
  private review(node: Node): boolean {
    const old = this.reports.get(node) ?? []
    const reports = [
      ...this.lostMoves(node),
      ...this.strayedTwins(node),
      ...this.lostContent(node),
      ...this.troubledEdits(node),
    ]
    if (reports.length === old.length && reports.every(({ facts }, i) => equalValues(facts, old[i].facts))) return false
    const pathNow = (): Key[] => this.pathOf(node)
    for (const report of reports) {
      report.finding = {
        ...report.facts,
        get path() {
          return pathNow()
        },
      }
    }
    if (reports.length > 0) this.reports.set(node, reports)
    else this.reports.delete(node)
    return true
  }

  private lostMoves(node: Node): Report[] {
    const report = (move: Move): Report => {
      const { kind, by } = move.loss as Loss
      const [mover, others] = [this.authors([move.version]), this.authors(by)]
      const why = {
        move: `${others} moved it elsewhere`,
        cycle: `a move by ${others} put its destination inside it`,
        stomp: `a change by ${others} left another value in that place`,
        'delete-edit': `${others} removed it, or its destination`,
      }[kind]
      const reason = `A move by ${mover} was lost: at the same time, ${why}.`
      return {
        concern: 'place',
        facts: { kind, reason, kept: [...new Set(by)], lost: [move.version], label: `${move.part}` },
      }
    }
    return node.moves.filter((move) => !node.home?.moves.includes(move)).map(report)
  }

  /** Equal inserts are one value. If that was moved by someone who knew of only one, the other is not where it was put. */
  private strayedTwins({ births, home, ordinal }: Node): Report[] {
    const moves = births.length > 1 ? (home?.moves ?? []) : []
    const isUnknown = (birth: Write): boolean =>
      !moves.some((move) => this.timeline.hasSeen(move.version, birth.version))
    return (moves.length > 0 ? births.filter(isUnknown) : []).map(({ version, part }) => {
      const kept = [...new Set(moves.map((move) => move.version))]
      const reason = `${this.authors([version])} inserted a value while ${this.authors(kept)} inserted the same and moved it. The two are one.`
      return {
        concern: 'place',
        facts: { kind: 'move', reason, kept, lost: [version], label: `${part}.${ordinal} twin` },
      }
    })
  }

  /**
   * What was moved has a conflict of its own, if another version was the first to write it: it may be older than a
   * resolution of the rest, and yet be news.
   */
  private lostContent(grave: Node): Report[] {
    const { fate } = grave
    if (!fate || grave.cell) return []
    const byFirst = new Map<Index, Index[]>()
    for (const top of grave.subtree().filter((node) => node === grave || node.wasMoved)) {
      const writers = this.inOrder(top.subtree((node) => !node.wasMoved).flatMap(writersOf))
      if (writers.length > 0) byFirst.set(writers[0], this.inOrder([...(byFirst.get(writers[0]) ?? []), ...writers]))
    }
    const { kind, by } = fate
    return Array.from(byFirst.values(), (lost) => {
      const [losers, others] = [this.authors(lost), this.authors(by)]
      const reason =
        kind === 'stomp'
          ? `Two values were put in one place while apart, and the one by ${losers} was lost.`
          : `Changes by ${losers} were lost: at the same time, ${others} removed the value that they were in.`
      return {
        concern: 'cell',
        facts: { kind, reason, kept: [...new Set(by)], lost, label: this.labelOf(grave, lost[0]), reopens: 'lost' },
      }
    })
  }

  /** Names a grave by what a version did there, since pruning forgets where a node came from. */
  private labelOf(grave: Node, writer: Index): string {
    const passed = this.timeline.routeOf(writer).indexOf(grave)
    return passed >= 0 ? `at ${passed}` : firstWriteIn(grave, writer)
  }

  private inOrder(versions: readonly Index[]): Index[] {
    return [...new Set(versions)].sort((a, b) => this.timeline.compare(a, b))
  }

  private troubledEdits(node: Node): Report[] {
    if (!(node instanceof Leaf)) return []
    const overflows = node.overflows.filter((write) => node.edits.includes(write))
    const overlaps = node.letters?.overlaps.filter(({ writer }) => writer.inserted.some((item) => item.isShown)) ?? []
    const facts = [...overflows.map((write) => this.overflow(write)), ...overlaps.map((one) => this.overlap(one))]
    return facts.map((one) => ({ concern: 'content', facts: one }))
  }

  private overflow({ version, part }: Write): Facts {
    const reason = `An addition by ${this.authors([version])} was lost: with the others, the sum is too large.`
    return { kind: 'dropped', reason, kept: [], lost: [version], label: `${part}` }
  }

  private overlap({ writer, deleter }: Overlap): Facts {
    const [kept, lost] = [writer.write, deleter.write]
    const reason = `${this.authors([kept.version])} wrote in text that ${this.authors([lost.version])} deleted or replaced at the same time. All the new text stays.`
    const label = `${lost.part} ${this.log.id(kept.version)}`
    return { kind: 'overlap', reason, kept: [kept.version], lost: [lost.version], label }
  }

  /** Who wrote initial content is not settled: any replica may turn out to have written the same. */
  private authors(versions: readonly Index[]): string {
    const names = versions.map((version) => (this.log.isInitial(version) ? 'its creator' : this.log.author(version)))
    return [...new Set(names)].sort().join(' and ') || 'another replica'
  }

  /** Where the node is, or else where the outermost grave around it was. */
  private pathOf(start: Node): Key[] {
    const passed = new Set<Node>()
    let keys: Key[] = []
    for (let node = start; node !== this.tree.root; ) {
      const cell = node.cell ?? node.home?.cell
      if (!cell || passed.has(node)) return []
      passed.add(node)
      if (!node.cell) keys = []
      keys.push(keyOf(cell))
      node = cell.container
    }
    return keys.reverse().slice(1)
  }
}

function writesTo({ births, edits, moves, home }: Node): Write[] {
  return [...births, ...edits, ...moves.filter((move) => home?.moves.includes(move))]
}

function writersOf(node: Node): Index[] {
  return writesTo(node).map(({ version }) => version)
}

/** The part of the operation, and for an insert the node within its value. */
function firstWriteIn(grave: Node, writer: Index): string {
  const places = grave.subtree().flatMap((node) =>
    writesTo(node)
      .filter(({ version }) => version === writer)
      .map((write) => [write.part, node.births.includes(write) ? node.ordinal : 0]),
  )
  return places.reduce((first, other) => ((other[0] - first[0] || other[1] - first[1]) < 0 ? other : first)).join('.')
}

function keyOf({ container, key, item }: Cell): Key {
  return item ? (container as ListNode).cells.indexOf(item) : (key as string)
}
