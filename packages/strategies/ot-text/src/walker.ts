// Transforms concurrent edits by walking the version graph, after Gentle and Kleppmann's Eg-walker.
//
// A walker starts at a base that every later version has seen whole. The text there is one anonymous item. Before each
// run of versions it moves its seen view to the run's parents; there the edits' positions name characters, and where
// those are in the merged view is the transformed position.

import { advanceFrontier, type Frontier, type Index, type Log, type Run, runsBetween, sameFrontier } from '@rejoin/core'
import { Collisions } from './collisions'
import type { Content } from './content'
import type { EditLog } from './edit-log'
import { ItemTree } from './item-tree'
import { ABSENT, type Item, Items, Of } from './items'
import { LONGEST_TEXT, type TextOp } from './op'
import { Placement } from './placement'
import { play, type Surface } from './playback'
import { Did, type Step, Steps } from './steps'

export class Walker implements Surface {
  /** How many versions it has walked. */
  size = 0
  private heads: Frontier
  private view: Frontier
  private readonly items = new Items()
  private readonly tree = new ItemTree(this.items)
  private readonly steps: Steps
  private readonly placement: Placement
  private readonly collisions: Collisions
  /** Off while it walks versions that the content has already. */
  private isNews = false
  private run: Run = { start: 0, end: 0, parents: [] }

  constructor(
    private readonly log: Log<TextOp>,
    private readonly content: Content,
    readonly base: Frontier,
  ) {
    const { items, tree } = this
    this.heads = base
    this.view = base
    this.steps = new Steps((base.at(-1) ?? -1) + 1)
    this.placement = new Placement(items, log)
    this.collisions = new Collisions(log.graph, items, this.steps, tree, content.overlaps)
    // The length at the base is not known, so this is too long. No valid edit reaches the excess.
    tree.insertAfter(tree.start, items.create(LONGEST_TEXT, -1, false))
  }

  /** Whether a run has seen all of the base, given that the walker has caught up. */
  canWalk({ parents }: Run): boolean {
    const { base, steps } = this
    return base.length === 0 || sameFrontier(parents, base) || parents.some((parent) => steps.isWalked(parent))
  }

  /** Makes room for about this many rows of the edit log, so that the tables need not be moved as they grow. */
  reserve(rows: number): void {
    this.tree.reserve(Math.ceil(2.25 * rows))
    this.steps.reserve(rows)
  }

  /** Walks, without output, what the content has taken in by other ways. */
  catchUp(heads: Frontier): void {
    if (sameFrontier(heads, this.heads)) return
    this.isNews = false
    for (const run of runsBetween(this.log.graph, this.heads, heads)) this.walk(run)
  }

  /** Applies a run to the content, transformed. */
  merge(run: Run): void {
    this.isNews = true
    this.walk(run)
  }

  admits(version: Index, reach: number): boolean {
    const { content, tree } = this
    if (!this.isNews) return content.invalid.size === 0 || !content.invalid.has(version)
    return content.admits(version, reach, tree.seenSize - (tree.mergedSize - content.length))
  }

  insert(version: Index, position: number, size: number, isTyping: boolean, textStart: number, textEnd: number): void {
    const { items, steps, tree, placement } = this
    const left = tree.endingAt(position)
    const bound = placement.boundAfter(left)
    const item = items.create(size, version, isTyping)
    items.place(item, left, items.seenSize(bound) > 0 ? bound : tree.startingAt(position), bound)
    tree.insertAfter(placement.anchorFor(version, left, bound), item)

    const before = steps.lastOf(version) || steps.lastOf(this.soleParentOf(version))
    steps.create(version, isTyping ? size : 1, false, position, item, size)
    if (this.isNews) {
      this.content.insert(version, tree.mergedPosition(item), size, isTyping, textStart, textEnd)
      this.collisions.checkInsertion(item)
    }
    this.replaceAll(before, position, item)
  }

  remove(version: Index, position: number, size: number): void {
    const { items, steps, tree } = this
    const before = steps.lastOf(version)
    const follows =
      !steps.get(before, Did.isDelete) && steps.get(before, Did.position) + steps.get(before, Did.size) === position
    const replacement = follows ? steps.get(before, Did.item) : 0
    for (let left = size; left > 0; ) {
      const item = tree.startingAt(position)
      tree.shorten(item, left)
      const count = items.get(item, Of.size)
      const earlier = items.get(item, Of.deletion)
      const step = steps.create(version, 1, true, position, item, count)
      left -= count
      steps.set(step, Did.earlier, earlier)
      items.set(item, Of.deletion, step)
      items.set(item, Of.covers, 1)
      tree.refresh(item)
      if (this.isNews) {
        if (!earlier) this.content.remove(version, tree.mergedPosition(item), count)
        this.collisions.checkDeletion(step)
      }
      if (replacement) this.replace(step, replacement)
    }
  }

  private walk(run: Run): void {
    const { start, end, parents } = run
    if (!sameFrontier(parents, this.view)) {
      const { onlyA, onlyB } = this.log.graph.diff(this.view, parents)
      for (const range of onlyA) this.toggle(range.start, range.end, -1)
      for (const range of onlyB) this.toggle(range.start, range.end, 1)
    }
    this.steps.begin(start, end)
    this.run = run
    play(this.log.ops as EditLog, start, end, this)
    this.view = [end - 1]
    this.heads = advanceFrontier(this.heads, parents, end - 1)
    this.size += end - start
  }

  /** Brings versions into the seen view, or with -1 takes them out. */
  private toggle(start: Index, end: Index, way: 1 | -1): void {
    const { items, steps } = this
    for (let version = start; version < end; ) {
      let step = steps.lastOf(version)
      let item = steps.get(step, Did.item)
      if (!steps.get(step, Did.isDelete) && items.get(item, Of.isTyping)) {
        const stop = Math.min(end, steps.get(step, Did.version) + steps.get(step, Did.size))
        while (items.get(item, Of.version) + items.get(item, Of.size) <= version) item = items.get(item, Of.rest)
        if (items.get(item, Of.version) < version) item = this.tree.split(item, version - items.get(item, Of.version))
        this.cover(item, stop - version, -way * ABSENT)
        version = stop
        continue
      }
      for (; step; step = steps.get(step, Did.sibling)) {
        const by = steps.get(step, Did.isDelete) ? way : -way * ABSENT
        this.cover(steps.get(step, Did.item), steps.get(step, Did.size), by)
      }
      version++
    }
  }

  private cover(first: Item, size: number, by: number): void {
    const { items, tree } = this
    for (let item = first, left = size; left > 0; item = items.get(item, Of.rest)) {
      tree.shorten(item, left)
      left -= items.get(item, Of.size)
      const covers = items.get(item, Of.covers)
      items.set(item, Of.covers, covers + by)
      if (covers === 0 || covers + by === 0) tree.refresh(item)
    }
  }

  /** An insertion replaces what the steps just before it deleted there, in one go or key by key. */
  private replaceAll(last: Step, position: number, item: Item): void {
    const { steps } = this
    let low = position
    let high = position
    for (let step = last; steps.get(step, Did.isDelete); ) {
      const at = steps.get(step, Did.position)
      if (at < low || at > high) return
      low = at
      high = at
      const version = steps.get(step, Did.version)
      for (
        ;
        steps.get(step, Did.isDelete) && steps.get(step, Did.position) === at;
        step = steps.get(step, Did.sibling)
      ) {
        high += steps.get(step, Did.size)
        this.replace(step, item)
      }
      step ||= steps.lastOf(this.soleParentOf(version))
    }
  }

  private replace(deletion: Step, item: Item): void {
    this.collisions.noteReplacement(deletion, item)
    if (this.isNews) this.collisions.checkReplacement(deletion, item)
  }

  private soleParentOf(version: Index): Index {
    if (version > this.run.start && version < this.run.end) return version - 1
    const parents = version === this.run.start ? this.run.parents : this.log.graph.parentsOf(version)
    return parents.length === 1 ? parents[0] : -1
  }
}
