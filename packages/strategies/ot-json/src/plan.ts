// Reads an operation against the tree that its author saw, and says by nodes what it says by paths. A plan means the
// same after any other version, which is what transforming the operation would achieve.

import { type Index, RejoinError } from '@rejoin/core'
import type { TextOp } from '@rejoin/ot-text'
import { Letters, type Splice } from './letters'
import { type Cell, type Container, Leaf, ListNode, type Move, type Node, ObjectNode, type Write } from './nodes'
import type { Branch, JsonComponent, Key, Path } from './op'
import { type Birth, birthAt, newBirth } from './twins'

export interface Removal {
  readonly node: Node
  /** All that its author saw go with it. */
  readonly known: readonly Node[]
}

/** An insert if it has a `birth`, and otherwise a move. */
export interface Drop {
  readonly node: Node
  readonly birth: Birth | undefined
  readonly write: Move
  readonly container: Container
  readonly key: Key
  /** In a list it is made when the drop is first applied. */
  cell: Cell | undefined
}

export interface Edit {
  readonly node: Leaf
  readonly write: Write
  readonly change: TextOp | number
  splices: readonly Splice[]
}

export interface Plan {
  readonly removals: Removal[]
  /** Parents first, and the places of a list in ascending order. */
  readonly drops: Drop[]
  readonly edits: Edit[]
  /** The nodes that it writes, and those on the way to them, in the order of the operation. */
  readonly route: Node[]
}

/** The document's value is at this key of a root that never moves. */
export const ROOT_KEY = ''

/** Throws if the operation does not apply. The tree reads the same afterwards. */
export function planOf(root: ObjectNode, op: Branch, version: Index, nesting: number): Plan {
  const planner = new Planner(version, nesting)
  if (op.picks) planner.pick(root, ROOT_KEY, op, [])
  if (op.drops) planner.drop(root, [[ROOT_KEY, op]], undefined)
  return planner.plan
}

class Planner {
  readonly plan: Plan = { removals: [], drops: [], edits: [], route: [] }
  private readonly taken = new Set<Node>()
  /** The indexes that leave each list, ascending. */
  private readonly gaps = new Map<Container, number[]>()
  private readonly slots: { node: Node; depth: number }[] = []
  private parts = 0

  constructor(
    private readonly version: Index,
    private readonly nesting: number,
  ) {}

  pick(container: Container, key: Key, branch: Branch, path: Path): void {
    const node = container.child(key)
    if (!node) throw doesNotApply(path, 'there is no value to remove or move')
    for (const [childKey, child] of branch.sortedChildren()) {
      if (child.picks) this.pick(containerFor(node, childKey, path), childKey, child, [...path, childKey])
    }
    const { p, r } = branch.component
    if (p === undefined && r === undefined) return
    if (p === undefined) this.plan.removals.push({ node, known: node.subtree((child) => !this.taken.has(child)) })
    else this.slots[p] = { node, depth: path.length }
    this.taken.add(node)
    if (typeof key === 'string') return
    const gaps = this.gaps.get(container) ?? []
    gaps.push(key)
    this.gaps.set(container, gaps)
  }

  /** `parentPath` is absent for the root. */
  drop(parent: Node, branches: readonly [Key, Branch][], parentPath: Path | undefined): void {
    let dropped = 0
    let skipped = 0
    for (const [key, branch] of branches) {
      if (!branch.drops) continue
      const container = containerFor(parent, key, parentPath ?? [])
      const path = parentPath ? [...parentPath, key] : []
      const gaps = this.gaps.get(container) ?? []
      const { d, i, es, ena } = branch.component
      let node: Node | undefined
      let vacated: Cell | undefined
      if (typeof key === 'string') node = container.child(key)
      else if (d === undefined && i === undefined) {
        while (gaps[skipped] <= key - dropped + skipped) skipped++
        node = container.child(key - dropped + skipped)
      } else if (key - dropped > (container as ListNode).cells.shown.length - gaps.length) {
        throw doesNotApply(path, 'the index is past the end of the list')
      } else {
        while (gaps[skipped] < key - dropped + skipped) skipped++
        if (gaps[skipped] === key - dropped + skipped) vacated = container.child(gaps[skipped++])?.cell
      }
      if (node && this.taken.has(node)) node = undefined

      if (d !== undefined || i !== undefined) {
        if (node) throw doesNotApply(path, 'there is a value already; replace it, or remove it first')
        node = this.place(container, key, branch.component, path, vacated)
        dropped++
      }
      if (!node) throw doesNotApply(path, 'there is no value')
      this.plan.route.push(node)
      const change = es ?? ena
      if (change !== undefined) this.edit(node, change, path)
      this.drop(node, branch.sortedChildren(), path)
    }
  }

  /** `vacated` is the cell that the operation empties at the same place in a list. */
  private place(
    container: Container,
    key: Key,
    { d: slot, i: value }: JsonComponent,
    path: Path,
    vacated: Cell | undefined,
  ): Node {
    const cell = container instanceof ObjectNode ? container.cellAt(key as string) : undefined
    const shared = cell ?? (vacated?.item?.isReplaced ? undefined : vacated)
    const birth = value === undefined ? value : shared ? birthAt(shared, value) : newBirth(value)
    const { node, depth } = birth ? { node: birth.nodes[0], depth: -1 } : this.slots[slot as number]
    if (path.length > depth && path.length + this.heightOf(node) > this.nesting) {
      const message = `The value would be more than ${this.nesting} levels deep. Raise the option \`nesting\` of json().`
      throw new RejoinError('limit-exceeded', message)
    }
    const write = { version: this.version, part: this.parts++, loss: undefined }
    this.plan.drops.push({ node, birth, write, container, key, cell: cell ?? birth?.replaces?.cell })
    return node
  }

  private heightOf(node: Node): number {
    if (node instanceof Leaf) return 0
    const staying = node.children().filter((child) => !this.taken.has(child))
    return 1 + staying.reduce((most, child) => Math.max(most, this.heightOf(child)), 0)
  }

  private edit(node: Node, change: TextOp | number, path: Path): void {
    const wanted = typeof change === 'number' ? 'number' : 'string'
    if (!(node instanceof Leaf) || typeof node.content !== wanted) throw doesNotApply(path, `there is no ${wanted}`)
    if (typeof change === 'number') {
      if (!Number.isFinite((node.content as number) + change)) throw doesNotApply(path, 'the sum is too large')
    } else {
      node.letters ??= new Letters(node.content as string)
      const fault = node.letters.faultIn(change)
      if (fault) throw doesNotApply(path, fault)
    }
    this.plan.edits.push({ node, write: { version: this.version, part: this.parts++ }, change, splices: [] })
  }
}

function containerFor(node: Node, key: Key, path: Path): Container {
  if (node instanceof (typeof key === 'string' ? ObjectNode : ListNode)) return node
  throw doesNotApply(path, `there is no ${typeof key === 'string' ? 'object' : 'list'}`)
}

function doesNotApply(path: Path, why: string): RejoinError {
  const remedy = path.length === 0 ? 'A document without `initial` starts with insertOp([], value).' : ''
  const message = `The operation does not apply: at ${JSON.stringify(path)} ${why}. ${remedy || 'Make it for the current value.'}`
  return new RejoinError('invalid-operation', message)
}
