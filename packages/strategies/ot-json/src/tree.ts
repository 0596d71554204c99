// The tree as the applied versions leave it. Every change goes into a journal, so that a version can be undone.

import type { Json } from '@rejoin/core'
import { type Cell, type Home, type Node, nodesOf, ObjectNode, occupy, settle } from './nodes'
import { ROOT_KEY } from './plan'

export class Tree {
  readonly root = new ObjectNode()
  /** The nodes whose conflicts may have changed. Whoever reads it clears it. */
  readonly touched = new Set<Node>()
  private readonly journal: (() => void)[] = []

  constructor(initial: Json | undefined) {
    if (initial !== undefined) settle(nodesOf(initial)[0], this.root.cellAt(ROOT_KEY))
  }

  get value(): Json | undefined {
    return this.root.child(ROOT_KEY)?.value
  }

  /** The present, for `undoTo`. */
  get mark(): number {
    return this.journal.length
  }

  undoTo(mark: number): void {
    while (this.journal.length > mark) this.journal.pop()?.()
  }

  isAlive(node: Node): boolean {
    return node.top === this.root
  }

  /** Sets a member of a node, or of something that belongs to it. */
  set<Target, Name extends keyof Target>(node: Node, target: Target, name: Name, value: Target[Name]): void {
    const old = target[name]
    if (old === value) return
    this.change(node, (isDone) => {
      target[name] = isDone ? value : old
    })
  }

  /** Calls `toggle(true)` now, and `toggle(false)` to undo it. */
  change(node: Node, toggle: (isDone: boolean) => void): void {
    const run = (isDone: boolean): void => {
      toggle(isDone)
      node.invalidate()
      this.touched.add(node)
    }
    run(true)
    this.journal.push(() => run(false))
  }

  detach(node: Node): void {
    if (node.cell) this.link(node.cell, node, false)
  }

  attach(node: Node, home: Home): void {
    this.set(node, node, 'home', home)
    this.set(node, node, 'fate', undefined)
    this.link(home.cell, node, true)
  }

  private link(cell: Cell, node: Node, isLinked: boolean): void {
    this.change(cell.container, (isDone) => {
      occupy(cell, isDone === isLinked ? node : undefined)
      this.touched.add(node)
    })
  }
}
