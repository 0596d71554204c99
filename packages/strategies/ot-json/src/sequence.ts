// The places of a list, or the letters of a string, in an order that holds for every set of versions. It is the order
// of Fugue (Weidner and Kleppmann, "The Art of the Fugue"): each item is a left or a right child of an earlier one, so
// runs never interleave.
//
// born   Its version is applied now. Items of other branches keep their place, unborn.
// shown  Born, and not deleted or empty.

import { firstWhere, type Index } from '@rejoin/core'

const BLOCK_ITEMS = 64
/** The version of the items that a sequence starts with. They never have siblings to be compared with. */
const AT_START = -1

export type Order = (a: Index, b: Index) => number

/** What orders siblings: the version that inserted an item, or for a replacement the spelling of its content. */
type Rank = Index | string

/** Consecutive items. An item's place is its block's `rank` and then its own `offset`. */
interface Block<Content> {
  readonly items: Item<Content>[]
  rank: number
  born: number
}

export class Item<Content> {
  isBorn = true
  isShown = false
  offset = 0
  firstLeft: Item<Content> | undefined
  firstRight: Item<Content> | undefined
  nextSibling: Item<Content> | undefined

  constructor(
    readonly content: Content,
    readonly rank: Rank,
    public block: Block<Content>,
  ) {}

  /** Whether something has taken its place, which it may share again after a move that was lost. */
  get isReplaced(): boolean {
    let child = this.firstRight
    while (child && typeof child.rank === 'string' && !child.isBorn) child = child.nextSibling
    return typeof child?.rank === 'string'
  }

  setBorn(isBorn: boolean): void {
    this.block.born += Number(isBorn) - Number(this.isBorn)
    this.isBorn = isBorn
  }
}

export class Sequence<Content, Value> {
  /** Kept apart from the rest, so that reading costs the same however much has been deleted. */
  readonly shown: Item<Content>[] = []
  /** One for each of `shown`, side by side, so that putting the whole value together visits no item. */
  readonly values: Value[] = []
  private readonly blocks: Block<Content>[] = [{ items: [], rank: 0, born: 1 }]
  /** The root of the tree. It comes first, and is never shown. */
  private readonly head = new Item(undefined as Content, AT_START, this.blocks[0])

  constructor(
    contents: Iterable<Content>,
    private readonly valueFor: (content: Content) => Value,
  ) {
    this.blocks[0].items.push(this.head)
    for (const content of contents) {
      const item = this.insert(this.shown.at(-1), content, AT_START, () => 0)
      item.isShown = true
      this.append(item)
    }
  }

  /** How many shown items come before it. */
  indexOf(item: Item<Content>): number {
    return firstWhere(this.shown.length, (i) => byPlace(this.shown[i], item) >= 0)
  }

  /** `items` are in order, and none of them is as wanted yet. */
  setShown(items: readonly Item<Content>[], isShown: boolean): void {
    if (items.length === 0) return
    const { shown, values } = this
    const start = this.indexOf(items[0])
    for (const item of items) item.isShown = isShown
    if (items.length > 1) {
      const rest = shown.splice(start)
      values.length = start
      for (const item of isShown ? [...items, ...rest].sort(byPlace) : rest) if (item.isShown) this.append(item)
    } else if (isShown) {
      shown.splice(start, 0, items[0])
      values.splice(start, 0, this.valueFor(items[0].content))
    } else for (const list of [shown, values]) list.splice(start, 1)
  }

  /** Adds an item, born but not shown, right after `left` as the born items go. Without `left` it comes first. */
  insert(left: Item<Content> | undefined, content: Content, version: Index, order: Order): Item<Content> {
    const after = left ?? this.head
    let bornChild = after.firstRight
    while (bornChild && !bornChild.isBorn) bornChild = bornChild.nextSibling
    const isBefore = ({ rank }: Item<Content>): boolean => typeof rank === 'string' || order(rank, version) < 0
    const parent = bornChild ? this.nextBorn(after) : after
    return this.adopt(
      parent,
      bornChild ? 'firstLeft' : 'firstRight',
      new Item(content, version, parent.block),
      isBefore,
    )
  }

  /** As `insert`, for what takes the place of `old`. Where it goes depends on no version, so that several can share it. */
  replace(old: Item<Content>, content: Content, spelling: string): Item<Content> {
    const isBefore = ({ rank }: Item<Content>): boolean => typeof rank === 'string' && rank < spelling
    return this.adopt(old, 'firstRight', new Item(content, spelling, old.block), isBefore)
  }

  private adopt(
    parent: Item<Content>,
    side: 'firstLeft' | 'firstRight',
    item: Item<Content>,
    isBefore: (sibling: Item<Content>) => boolean,
  ): Item<Content> {
    let previous: Item<Content> | undefined
    let next = parent[side]
    for (; next && isBefore(next); next = next.nextSibling) previous = next
    item.nextSibling = next
    if (previous) previous.nextSibling = item
    else parent[side] = item

    if (side === 'firstLeft') this.putBeside(next ? firstUnder(next) : parent, 0, item)
    else this.putBeside(previous ? lastUnder(previous) : parent, 1, item)
    return item
  }

  private append(item: Item<Content>): void {
    this.shown.push(item)
    this.values.push(this.valueFor(item.content))
  }

  private nextBorn({ block, offset }: Item<Content>): Item<Content> {
    for (let i = offset + 1; i < block.items.length; i++) if (block.items[i].isBorn) return block.items[i]
    let rank = block.rank + 1
    while (this.blocks[rank].born === 0) rank++
    return this.blocks[rank].items.find(({ isBorn }) => isBorn) as Item<Content>
  }

  private putBeside({ block, offset }: Item<Content>, side: 0 | 1, item: Item<Content>): void {
    const { items } = block
    items.splice(offset + side, 0, item)
    item.block = block
    block.born++
    for (let i = offset + side; i < items.length; i++) items[i].offset = i
    if (items.length > BLOCK_ITEMS) this.split(block)
  }

  private split(block: Block<Content>): void {
    const { blocks } = this
    const second = { items: block.items.splice(BLOCK_ITEMS / 2), rank: block.rank + 1, born: 0 }
    for (const [offset, item] of second.items.entries()) {
      item.block = second
      item.offset = offset
      second.born += Number(item.isBorn)
    }
    block.born -= second.born
    blocks.splice(second.rank, 0, second)
    for (let rank = second.rank; rank < blocks.length; rank++) blocks[rank].rank = rank
  }
}

function byPlace<Content>(a: Item<Content>, b: Item<Content>): number {
  return a.block.rank - b.block.rank || a.offset - b.offset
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
