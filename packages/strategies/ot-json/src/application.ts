// Applies a plan after versions that its author may not have seen. On the tree that the author saw, it does just what
// the operation says. Elsewhere one rule decides: what gives way is new content, which its operation still holds. A
// value that was only moved goes back to where it came from.

import { equalValues, type Index } from '@rejoin/core'
import { Cell, type Home, ListNode, type Loss, type Move, type Node } from './nodes'
import type { Drop, Edit, Plan } from './plan'
import type { Item, Order } from './sequence'
import type { Tree } from './tree'

export interface Causality {
  hasSeen(later: Index, earlier: Index): boolean
  order: Order
}

interface Burial {
  grave: Node
  /** What was meant to go with it. */
  known: readonly Node[]
  loss: Loss
}

export class Application {
  private readonly burials: Burial[] = []
  /** The moved nodes that were in the document before. */
  private readonly living = new Set<Node>()

  constructor(
    private readonly tree: Tree,
    private readonly causality: Causality,
    private readonly version: Index,
  ) {}

  run({ removals, drops, edits }: Plan): void {
    const { tree } = this
    for (const { node, birth } of drops) if (!birth && tree.isAlive(node)) this.living.add(node)
    const pending = drops.filter((drop) => this.lift(drop))
    // Last first, so that emptying a list moves no items.
    for (const { node, known } of removals.toReversed()) {
      if (node.fate?.kind !== 'delete-edit') this.bury(node, known, this.loss('delete-edit'))
    }
    this.dropAll(pending)
    for (const burial of this.burials) this.rescueFrom(burial)
    for (const edit of edits) this.edit(edit)
  }

  /** Takes up the node of a drop, and tells whether it is still to be put down. */
  private lift({ node, birth, write, cell }: Drop): boolean {
    const { tree } = this
    const item = cell?.item
    if (cell && item && !item.isBorn) tree.change(cell.container, (isDone) => item.setBorn(isDone))
    if (birth) {
      tree.set(node, birth, 'hasHappened', true)
      // A twin that was altered and then removed must not bring back what was meant to go.
      return !node.cell && (node.fate?.kind !== 'delete-edit' || equalValues(node.value, birth.value))
    }
    tree.set(node, node, 'wasMoved', true)
    tree.detach(node)
    if (node.fate?.kind !== 'delete-edit') return true
    tree.set(node, write, 'loss', node.fate)
    return false
  }

  private dropAll(drops: readonly Drop[]): void {
    const held = new Set(drops.map(({ node }) => node))
    // First those with a container in the document, which may bring in the containers of others.
    for (let pending = drops, mayStray = false; pending.length > 0; ) {
      const blocked = pending.filter((drop) => {
        const { top } = drop.container
        if (top === this.tree.root) this.put(drop)
        else if (mayStray && (top === drop.node || !held.has(top))) this.putAstray(drop, top === drop.node)
        else return true
        held.delete(drop.node)
        return false
      })
      const isStuck: boolean = blocked.length === pending.length
      // Each waits for another's node to be put down.
      for (const drop of isStuck && mayStray ? blocked.splice(0, 1) : []) {
        this.putAstray(drop, true)
        held.delete(drop.node)
      }
      mayStray = isStuck
      pending = blocked
    }
  }

  /** For a drop whose container is not in the document. */
  private putAstray(drop: Drop, isInCycle: boolean): void {
    const { top } = drop.container
    if (isInCycle) this.refuse(drop, { kind: 'cycle', by: this.unseenMoversOf(drop.container) })
    else if (this.living.has(drop.node)) this.refuse(drop, { kind: 'delete-edit', by: top.fate?.by ?? [] })
    else this.put(drop)
  }

  private put(drop: Drop): void {
    const { node, birth, write } = drop
    const cell = this.cellOf(drop)
    const incumbent = cell.occupant
    if (incumbent && !this.displace(incumbent)) {
      const movers = this.unseen(incumbent.home?.moves ?? []).map(({ version }) => version)
      this.refuse(drop, { kind: 'stomp', by: movers.length > 0 ? movers : (incumbent.setback?.by ?? []) })
    } else if (birth) this.tree.attach(node, this.birthplace(drop))
    else {
      const home = node.home as Home
      const rivals = this.unseen(home.moves)
      const agrees = rivals.length > 0 && isSamePlace(home.cell, cell)
      if (!agrees) this.override(node, this.loss('move'))
      const moves = agrees ? [...rivals, write] : [write]
      this.tree.attach(node, { cell, moves, previous: agrees ? home.previous : home })
    }
  }

  /** A twin that is born again starts afresh, so what moves it had are lost. */
  private birthplace(drop: Drop): Home {
    const { node } = drop
    if (node.fate) this.override(node, node.fate)
    return { cell: this.cellOf(drop), moves: [], previous: undefined }
  }

  /** A list's cell is made at the first application, when the tree is as the author saw it and the index is right. */
  private cellOf(drop: Drop): Cell {
    if (drop.cell) return drop.cell
    const { cells } = drop.container as ListNode
    const index = drop.key as number
    const cell = new Cell(drop.container)
    const replaces = drop.birth?.replaces
    const item = replaces
      ? cells.replace(replaces.old.item as Item<Cell>, cell, replaces.spelling)
      : cells.insert(cells.shown[index - 1], cell, this.version, this.causality.order)
    if (replaces) replaces.cell = cell
    this.tree.change(drop.container, (isDone) => item.setBorn(isDone))
    cell.item = item
    drop.cell = cell
    return cell
  }

  /** Clears a key for a later write, unless its value was moved and has nowhere to go. */
  private displace(incumbent: Node): boolean {
    const loss = this.loss('stomp')
    if (!incumbent.wasMoved) {
      this.bury(incumbent, [], loss)
      return true
    }
    const { moves, previous } = incumbent.home as Home
    const home = this.unseen(moves).length > 0 ? homeOutside(incumbent, previous, incumbent) : undefined
    return home !== undefined && !home.cell.occupant && this.sendBack(incumbent, home, loss)
  }

  private refuse(drop: Drop, loss: Loss): void {
    const { node, birth, write } = drop
    const { tree } = this
    if (birth) tree.set(node, node, 'home', this.birthplace(drop))
    else {
      tree.set(node, write, 'loss', loss)
      const home = node.fate ? undefined : homeOutside(node, node.home, node)
      if (home && this.sendBack(node, home, loss)) return
    }
    this.bury(node, [], { kind: 'stomp', by: loss.by })
  }

  private bury(grave: Node, known: readonly Node[], loss: Loss): void {
    this.tree.detach(grave)
    this.tree.set(grave, grave, 'fate', loss)
    this.burials.push({ grave, known, loss })
  }

  /** Sends back what was moved under a grave without the knowledge of whoever made it one. */
  private rescueFrom({ grave, known, loss }: Burial): void {
    let meant: Set<Node> | undefined
    let hasRescued = true
    const stays = (node: Node): boolean => {
      if (!node.wasMoved) return true
      meant ??= new Set(known)
      const home = meant.has(node) || !node.isWithin(grave) ? undefined : homeOutside(node, node.home, grave)
      if (!home || !this.sendBack(node, home, loss)) return true
      hasRescued = true
      return false
    }
    // What is rescued may hold the home of something else.
    while (hasRescued && !grave.cell) {
      hasRescued = false
      grave.subtree(stays)
    }
  }

  /** What has taken its place gives way: new content is lost, and a moved value is sent back in its turn. */
  private sendBack(node: Node, home: Home, loss: Loss, waiting: readonly Node[] = []): boolean {
    const { cell } = home
    const { occupant } = cell
    if (occupant && (node.isWithin(occupant) || waiting.includes(occupant))) return false
    const ousting: Loss = { kind: 'stomp', by: loss.by }
    if (occupant?.wasMoved) {
      const earlier = homeOutside(occupant, occupant.home?.previous, node)
      if (!earlier || earlier.cell === cell || !this.sendBack(occupant, earlier, ousting, [...waiting, node]))
        return false
      if (cell.occupant || cell.container.isWithin(node)) return false
    } else if (occupant) this.bury(occupant, [], ousting)
    if (home !== node.home) this.override(node, loss)
    this.tree.set(node, node, 'setback', loss)
    this.tree.detach(node)
    this.tree.attach(node, home)
    return true
  }

  private override(node: Node, loss: Loss): void {
    for (const move of node.home?.moves ?? []) this.tree.set(node, move, 'loss', loss)
  }

  private edit({ node, write, change, splices }: Edit): void {
    const { tree } = this
    tree.set(node, node, 'isEdited', true)
    if (typeof change === 'number') {
      const sum = (node.content as number) + change
      if (Number.isFinite(sum)) tree.set(node, node, 'content', sum)
      else tree.set(node, node, 'overflows', [...node.overflows, write])
    }
    const hidden = splices.flatMap(({ deleted }) => deleted).filter((item) => item.isShown)
    const fresh = splices.flatMap(({ inserted }) => inserted).filter((item) => !item.isBorn)
    if (splices.length === 0) return
    tree.change(node, (isDone) => {
      for (const item of fresh) item.setBorn(isDone)
      node.letters?.sequence.setShown(hidden, !isDone)
      node.letters?.sequence.setShown(fresh, isDone)
    })
  }

  private unseenMoversOf(container: Node): Index[] {
    const movers: Index[] = []
    for (let node: Node | undefined = container; node?.cell; node = node.parent) {
      for (const { version } of this.unseen(node.home?.moves ?? [])) movers.push(version)
    }
    return movers
  }

  private unseen(moves: readonly Move[]): Move[] {
    return moves.filter(({ version }) => !this.causality.hasSeen(this.version, version))
  }

  private loss(kind: Loss['kind']): Loss {
    return { kind, by: [this.version] }
  }
}

/** The latest of a node's homes, from `first` back, that is neither under it nor under `shunned`. */
function homeOutside(node: Node, first: Home | undefined, shunned: Node): Home | undefined {
  let home = first
  while (home && (home.cell.container.isWithin(node) || home.cell.container.isWithin(shunned))) home = home.previous
  return home
}

function isSamePlace(a: Cell, b: Cell): boolean {
  const { container } = a
  if (!(container instanceof ListNode) || !a.item || !b.item) return a === b
  return container === b.container && container.cells.indexOf(a.item) === container.cells.indexOf(b.item)
}
