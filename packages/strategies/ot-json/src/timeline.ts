// Keeps the tree equal to the plans of a set of versions, applied in one order that every replica derives: by time,
// then by depth in the graph, then by author. To take a version in, or leave one out, it undoes only what comes later.
// Undoing and redoing in such an order is from Kleppmann and others, "A highly-available move operation for
// replicated trees"; reading each operation at its parents is from Gentle and Kleppmann's Eg-walker.

import { Ancestry, type Frontier, type Index, type Log, sameFrontier } from '@rejoin/core'
import { Application, type Causality } from './application'
import { Leaf, type Node, type Write } from './nodes'
import type { Plan } from './plan'
import type { Order } from './sequence'
import type { Tree } from './tree'

interface Step {
  readonly version: Index
  readonly time: number
  readonly depth: number
  readonly plan: Plan | undefined
  /** The tree's mark before it was applied. */
  mark: number
}

export class Timeline implements Causality {
  readonly order: Order = (a, b) => this.log.compare(a, b)
  private frontier: Frontier = []
  private readonly ancestry: Ancestry
  private readonly steps: Step[] = []
  private readonly applied: Step[] = []

  constructor(
    private readonly log: Log<unknown>,
    private readonly tree: Tree,
  ) {
    this.ancestry = new Ancestry(log.graph)
  }

  hasSeen(later: Index, earlier: Index): boolean {
    return this.ancestry.hasSeen(later, earlier)
  }

  /** The order of application. A version comes after all that it has seen. */
  compare(a: Index, b: Index): number {
    const [first, second] = [this.steps[a], this.steps[b]]
    return first.time - second.time || first.depth - second.depth || this.log.compare(a, b)
  }

  routeOf(version: Index): readonly Node[] {
    return this.steps[version].plan?.route ?? []
  }

  /** Applies a new version. The tree must be at its parents. */
  add(version: Index, plan: Plan | undefined): void {
    const depth = this.frontier.reduce((deepest, parent) => Math.max(deepest, this.steps[parent].depth), 0) + 1
    const step = { version, time: this.log.time(version), depth, plan, mark: 0 }
    this.steps[version] = step
    if (plan) this.record(version, plan)
    this.apply(step)
    this.frontier = [version]
  }

  /** Every version in the past of `frontier` must have been added. */
  goTo(frontier: Frontier): void {
    if (sameFrontier(frontier, this.frontier)) return
    const { onlyA, onlyB } = this.log.graph.diff(this.frontier, frontier)
    const [leaving, coming] = [onlyA, onlyB].map((ranges) => ranges.flatMap((r) => this.steps.slice(r.start, r.end)))
    const byOrder = (a: Step, b: Step): number => this.compare(a.version, b.version)
    const earliest = [...leaving, ...coming].reduce((first, step) => (byOrder(step, first) < 0 ? step : first))

    let kept = this.applied.length
    while (kept > 0 && byOrder(this.applied[kept - 1], earliest) >= 0) kept--
    const undone = this.applied.splice(kept)
    if (undone.length > 0) this.tree.undoTo(undone[0].mark)
    const gone = new Set(leaving)
    for (const step of [...undone.filter((step) => !gone.has(step)), ...coming].sort(byOrder)) this.apply(step)
    this.frontier = frontier
  }

  private apply(step: Step): void {
    step.mark = this.tree.mark
    this.applied.push(step)
    if (step.plan) new Application(this.tree, this, step.version).run(step.plan)
  }

  /** Notes in the nodes' records what a version writes, and what it sees and does away with. */
  private record(version: Index, { removals, drops, edits }: Plan): void {
    const isUnseen = (write: Write): boolean => !this.hasSeen(version, write.version)
    for (const node of removals.flatMap(({ known }) => known)) {
      node.births = node.births.filter(isUnseen)
      node.edits = node.edits.filter(isUnseen)
      node.moves = node.moves.filter(isUnseen)
      const letters = node instanceof Leaf && node.letters
      if (letters) letters.overlaps = letters.overlaps.filter((o) => [o.writer.write, o.deleter.write].some(isUnseen))
      this.tree.touched.add(node)
    }
    for (const { node, birth, write } of drops) {
      if (!birth) node.moves = [...node.moves.filter(isUnseen), write]
      for (const part of birth?.nodes ?? []) {
        part.births.push(write)
        this.tree.touched.add(part)
      }
    }
    for (const edit of edits) {
      const { node, write, change } = edit
      node.edits.push(write)
      if (typeof change === 'number' || !node.letters) continue
      edit.splices = node.letters.resolve(change, write, this.order, (other) => !isUnseen(other))
    }
  }
}
