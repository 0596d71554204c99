// The document as a tree of nodes, which keep their identity wherever they are moved.
//
// cell   A place for one node: a key of an object, or a place in a list. Each drop into a list makes a new one.
// grave  A node that is in no cell, with all that is under it. Versions that had not seen it go can still edit it.
//
// Members are of two sorts. Most describe the versions that are applied now, and are undone with them. The "records"
// describe all versions that have been taken in, and are only read when all of those are applied.

import { firstWhere, type Index, isPlainObject, type Json } from '@rejoin/core'
import type { Letters } from './letters'
import type { Key } from './op'
import { type Item, Sequence } from './sequence'
import type { Birth } from './twins'

/** One part of an operation that puts something into the document: an insert, a move or an edit. */
export interface Write {
  readonly version: Index
  /** Its number within the operation. */
  readonly part: number
}

/** Why something is not where it was put. */
export interface Loss {
  readonly kind: 'delete-edit' | 'stomp' | 'move' | 'cycle'
  readonly by: readonly Index[]
}

export interface Move extends Write {
  loss: Loss | undefined
}

/** A cell that a node was put into, by these moves or at its birth. */
export interface Home {
  readonly cell: Cell
  readonly moves: readonly Move[]
  readonly previous: Home | undefined
}

export class Cell {
  occupant: Node | undefined
  /** In a list. */
  item: Item<Cell> | undefined
  /** The values inserted at this key, or in the place of this item of a list, by their spelling. */
  twins: Map<string, Birth[]> | undefined

  constructor(
    readonly container: Container,
    readonly key?: string,
  ) {}
}

export abstract class Node {
  cell: Cell | undefined
  /** Where it is, or was last. */
  home: Home | undefined
  /** Set on a grave. */
  fate: Loss | undefined
  /** Whether a version has tried to move it, with or without success. */
  wasMoved = false
  /** Why it was last sent back. */
  setback: Loss | undefined
  /** Records of its inserts and of its edits, less those that someone saw and then removed. */
  births: Write[] = []
  edits: Write[] = []
  /** A record of its moves, less those that someone saw and then overrode. */
  moves: Move[] = []
  /** Its number within the value that it was inserted with. */
  ordinal = 0
  private lastValue: Json | undefined
  private isStale = true

  get parent(): Container | undefined {
    return this.cell?.container
  }

  /** The root of the tree, or the grave, that it is in. */
  get top(): Node {
    let node: Node = this
    while (node.cell) node = node.cell.container
    return node
  }

  /** Frozen. Keeps its identity while it is the same, also when versions are undone and applied again. */
  get value(): Json {
    if (this.isStale) this.lastValue = this.compute(this.lastValue)
    this.isStale = false
    return this.lastValue as Json
  }

  isWithin(ancestor: Node): boolean {
    let node: Node | undefined = this
    while (node && node !== ancestor) node = node.parent
    return node === ancestor
  }

  invalidate(): void {
    for (let node: Node | undefined = this; node && !node.isStale; node = node.parent) {
      node.isStale = true
      if (node.parent instanceof ListNode) node.parent.changed.add(node.cell as Cell)
    }
  }

  children(): Node[] {
    return []
  }

  /** Itself and what is under it, parents first. Nothing is listed from where `admits` refuses. */
  subtree(admits?: (node: Node) => boolean): Node[] {
    const nodes: Node[] = [this]
    for (const node of nodes) for (const child of node.children()) if (admits?.(child) ?? true) nodes.push(child)
    return nodes
  }

  protected abstract compute(last: Json | undefined): Json
}

export class Leaf extends Node {
  isEdited = false
  /** The additions that would have left the range of numbers. */
  overflows: readonly Write[] = []
  /** Made when the string is first edited. */
  letters: Letters | undefined

  constructor(public content: Json) {
    super()
  }

  protected compute(): Json {
    return this.letters?.toString() ?? this.content
  }
}

export class ObjectNode extends Node {
  private readonly cells = new Map<string, Cell>()
  /** Sorted by key, as the order of arrival differs between replicas. */
  private readonly occupied: Cell[] = []

  cellAt(key: string): Cell {
    const cell = this.cells.get(key) ?? new Cell(this, key)
    this.cells.set(key, cell)
    return cell
  }

  child(key: Key): Node | undefined {
    return typeof key === 'string' ? this.cells.get(key)?.occupant : undefined
  }

  override children(): Node[] {
    return this.occupied.map((cell) => cell.occupant as Node)
  }

  setOccupied(cell: Cell, isOccupied: boolean): void {
    const { occupied } = this
    const place = firstWhere(occupied.length, (i) => (occupied[i].key as string) >= (cell.key as string))
    if (isOccupied) occupied.splice(place, 0, cell)
    else occupied.splice(place, 1)
  }

  protected compute(last: Json | undefined): Json {
    const entries = this.occupied.map(({ key, occupant }) => [key as string, (occupant as Node).value] as const)
    const isSame =
      isPlainObject(last) &&
      Object.keys(last).length === entries.length &&
      entries.every(([key, value]) => Object.is(last[key], value))
    return isSame ? last : Object.freeze(Object.fromEntries(entries))
  }
}

export class ListNode extends Node {
  readonly cells: Sequence<Cell, Json>
  /** The cells whose value in `cells` is out of date. Visiting only those keeps a change to a long list cheap. */
  readonly changed = new Set<Cell>()

  constructor(items: readonly Node[]) {
    super()
    this.cells = new Sequence(
      items.map(() => new Cell(this)),
      (): Json => null,
    )
    for (const [i, item] of this.cells.shown.entries()) {
      item.content.item = item
      settle(items[i], item.content)
    }
  }

  child(key: Key): Node | undefined {
    return typeof key === 'number' ? this.cells.shown[key]?.content.occupant : undefined
  }

  override children(): Node[] {
    return this.cells.shown.map(({ content }) => content.occupant as Node)
  }

  setOccupied(cell: Cell, isOccupied: boolean): void {
    const item = cell.item as Item<Cell>
    this.changed.add(cell)
    if (item.isShown !== isOccupied) this.cells.setShown([item], isOccupied)
  }

  protected compute(last: Json | undefined): Json {
    const { values: items } = this.cells
    for (const { item, occupant } of this.changed)
      if (item && occupant) items[this.cells.indexOf(item)] = occupant.value
    this.changed.clear()
    const isSame =
      Array.isArray(last) && last.length === items.length && items.every((item, i) => Object.is(item, last[i]))
    return isSame ? last : Object.freeze([...items])
  }
}

export type Container = ObjectNode | ListNode

/** Puts a node into an empty cell, or with `undefined` empties the cell. */
export function occupy(cell: Cell, node: Node | undefined): void {
  if (cell.occupant) cell.occupant.cell = undefined
  if (node) node.cell = cell
  cell.occupant = node
  cell.container.setOccupied(cell, node !== undefined)
  cell.container.invalidate()
}

/** Gives a node its first home, for good. */
export function settle(node: Node, cell: Cell): void {
  node.home = { cell, moves: [], previous: undefined }
  occupy(cell, node)
}

/** The nodes of a new value, its root first. Equal values number theirs alike. */
export function nodesOf(value: Json): Node[] {
  const nodes = build(value).subtree()
  for (const [ordinal, node] of nodes.entries()) node.ordinal = ordinal
  return nodes
}

function build(value: Json): Node {
  if (Array.isArray(value)) return new ListNode(value.map(build))
  if (!isPlainObject(value)) return new Leaf(value)
  const node = new ObjectNode()
  for (const key of Object.keys(value).sort()) settle(build(value[key] as Json), node.cellAt(key))
  return node
}
