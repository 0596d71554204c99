// The places of a list, or the letters of a string, in an order that holds for every set of versions. It is the order
// of Fugue (Weidner and Kleppmann, "The Art of the Fugue"): each item is a left or a right child of an earlier one, so
// runs never interleave.
//
// born   Its version is applied now. Items of other branches keep their place, unborn.
// shown  Born, and not deleted or empty.

import type { Index } from '@rejoin/core'

const BLOCK_ITEMS = 128
/** The version of the items that a sequence starts with. They never have siblings to be compared with. */
const AT_START = -1

export type Order = (a: Index, b: Index) => number

export class Item<Content> {
  isBorn = true
  isShown = false
  firstLeft: Item<Content> | undefined
  firstRight: Item<Content> | undefined
  nextSibling: Item<Content> | undefined

  constructor(
    readonly content: Content,
    readonly version: Index,
    public block: Block<Content>,
  ) {}

  setBorn(isBorn: boolean): void {
    this.block.born += Number(isBorn) - Number(this.isBorn)
    this.isBorn = isBorn
  }

  setShown(isShown: boolean): void {
    this.block.length += Number(isShown) - Number(this.isShown)
    this.block.listed = undefined
    this.isShown = isShown
  }
}

class Block<Content> {
  items: Item<Content>[] = []
  born = 0
  length = 0
  listed: Item<Content>[] | undefined

  get shown(): readonly Item<Content>[] {
    this.listed ??= this.items.filter((item) => item.isShown)
    return this.listed
  }

  hold(items: Item<Content>[]): this {
    this.items = items
    this.listed = undefined
    for (const item of items) item.block = this
    this.born = items.filter((item) => item.isBorn).length
    this.length = this.shown.length
    return this
  }
}

export class Sequence<Content> {
  private readonly blocks = [new Block<Content>()]
  /** The root of the tree. It comes first, and is never shown. */
  private readonly head = new Item(undefined as Content, AT_START, this.blocks[0])

  constructor(contents: Iterable<Content>, adopt?: (item: Item<Content>) => void) {
    this.blocks[0].hold([this.head])
    let last = this.head
    for (const content of contents) {
      last = this.insert(last, content, AT_START, () => 0)
      last.setShown(true)
      adopt?.(last)
    }
  }

  get length(): number {
    let length = 0
    for (const block of this.blocks) length += block.length
    return length
  }

  at(index: number): Item<Content> | undefined {
    let rest = index
    for (const block of this.blocks) {
      if (rest < block.length) return block.shown[rest]
      rest -= block.length
    }
    return undefined
  }

  /** The shown items from `start` up to `end`. */
  slice(start = 0, end = Infinity): Item<Content>[] {
    const items: Item<Content>[] = []
    let at = 0
    for (const block of this.blocks) {
      const last = Math.min(block.length, end - at)
      for (let i = Math.max(0, start - at); i < last; i++) items.push(block.shown[i])
      at += block.length
      if (at >= end) break
    }
    return items
  }

  /** How many shown items come before it. */
  indexOf(item: Item<Content>): number {
    let index = 0
    for (let i = 0; this.blocks[i] !== item.block; i++) index += this.blocks[i].length
    for (let i = 0; item.block.items[i] !== item; i++) index += Number(item.block.items[i].isShown)
    return index
  }

  /** Adds an item, born but not shown, right after `left` as the born items go. Without `left` it comes first. */
  insert(left: Item<Content> | undefined, content: Content, version: Index, order: Order): Item<Content> {
    const after = left ?? this.head
    let bornChild = after.firstRight
    while (bornChild && !bornChild.isBorn) bornChild = bornChild.nextSibling
    const parent = bornChild ? this.nextBorn(after) : after
    const side = bornChild ? 'firstLeft' : 'firstRight'

    const item = new Item(content, version, parent.block)
    let previous: Item<Content> | undefined
    let next = parent[side]
    for (; next && order(next.version, version) < 0; next = next.nextSibling) previous = next
    item.nextSibling = next
    if (previous) previous.nextSibling = item
    else parent[side] = item

    if (bornChild) this.putBeside(next ? firstUnder(next) : parent, 0, item)
    else this.putBeside(previous ? lastUnder(previous) : parent, 1, item)
    return item
  }

  private nextBorn(item: Item<Content>): Item<Content> {
    const { items } = item.block
    for (let i = items.indexOf(item) + 1; i < items.length; i++) if (items[i].isBorn) return items[i]
    let place = this.blocks.indexOf(item.block) + 1
    while (this.blocks[place].born === 0) place++
    return this.blocks[place].items.find(({ isBorn }) => isBorn) as Item<Content>
  }

  private putBeside(neighbour: Item<Content>, offset: 0 | 1, item: Item<Content>): void {
    const { block } = neighbour
    block.items.splice(block.items.lastIndexOf(neighbour) + offset, 0, item)
    block.born++
    item.block = block
    if (block.items.length <= BLOCK_ITEMS) return
    const second = new Block<Content>().hold(block.items.splice(BLOCK_ITEMS / 2))
    this.blocks.splice(this.blocks.lastIndexOf(block.hold(block.items)) + 1, 0, second)
  }
}

function firstUnder<Content>(item: Item<Content>): Item<Content> {
  let first = item
  while (first.firstLeft) first = first.firstLeft
  return first
}

function lastUnder<Content>(item: Item<Content>): Item<Content> {
  let last = item
  while (last.firstRight) {
    last = last.firstRight
    while (last.nextSibling) last = last.nextSibling
  }
  return last
}
