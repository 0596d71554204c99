// An immutable map in key order, whose versions share all but the paths that differ.
//
// It is a treap whose priorities are hashes of the keys. Its shape thus follows from its content alone, and deep
// comparisons of two documents' values give the right answer, which those of a B-tree would not.

interface Branch<Value> {
  readonly key: string
  readonly value: Value
  readonly priority: number
  left: Tree<Value>
  right: Tree<Value>
}

type Tree<Value> = Branch<Value> | undefined

export class SortedMap<Value> implements ReadonlyMap<string, Value> {
  private constructor(
    private readonly root: Tree<Value>,
    readonly size: number,
  ) {}

  /** The keys must differ. */
  static from<Value>(entries: Iterable<readonly [string, Value]> = []): SortedMap<Value> {
    const sorted = [...entries].sort(([a], [b]) => (a < b ? -1 : 1))
    const spine: Branch<Value>[] = []
    for (const [key, value] of sorted) {
      const branch = leaf(key, value)
      while (spine.length > 0 && outranks(branch, spine[spine.length - 1])) branch.left = spine.pop()
      if (spine.length > 0) spine[spine.length - 1].right = branch
      spine.push(branch)
    }
    return new SortedMap(spine[0], sorted.length)
  }

  get(key: string): Value | undefined {
    let branch = this.root
    while (branch && branch.key !== key) branch = key < branch.key ? branch.left : branch.right
    return branch?.value
  }

  has(key: string): boolean {
    return this.get(key) !== undefined
  }

  /** An equal map with an identity of its own. */
  copy(): SortedMap<Value> {
    return new SortedMap(this.root, this.size)
  }

  /** `undefined` removes the key. The result is this very map if that changes nothing. */
  with(key: string, value: Value | undefined): SortedMap<Value> {
    if (value === undefined) return this.has(key) ? new SortedMap(remove(this.root, key), this.size - 1) : this
    const root = replace(this.root, key, value)
    if (!root) return new SortedMap(insert(this.root, leaf(key, value)), this.size + 1)
    return root === this.root ? this : new SortedMap(root, this.size)
  }

  /** What `with` must be given to make `earlier` into this map. It skips the branches that they share. */
  changesSince(earlier: SortedMap<Value>): [string, Value | undefined][] {
    const changes: [string, Value | undefined][] = []
    compare(earlier.root, this.root, changes)
    return changes
  }

  /** The entries whose keys start with `prefix`. */
  *scan(prefix: string): MapIterator<[string, Value]> {
    const path: Branch<Value>[] = []
    for (let next = this.root; ; ) {
      while (next) {
        if (next.key >= prefix) path.push(next)
        next = next.key >= prefix ? next.left : next.right
      }
      const branch = path.pop()
      if (!branch?.key.startsWith(prefix)) return
      yield [branch.key, branch.value]
      next = branch.right
    }
  }

  entries(): MapIterator<[string, Value]> {
    return this.scan('')
  }

  *keys(): MapIterator<string> {
    for (const [key] of this) yield key
  }

  *values(): MapIterator<Value> {
    for (const [, value] of this) yield value
  }

  [Symbol.iterator](): MapIterator<[string, Value]> {
    return this.entries()
  }

  forEach(visit: (value: Value, key: string, map: ReadonlyMap<string, Value>) => void, self?: unknown): void {
    for (const [key, value] of this) visit.call(self, value, key, this)
  }

  toJSON(): Record<string, Value> {
    return Object.fromEntries(this)
  }

  /** Also tells Vue and its like that this is no plain data to wrap in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'SortedMap'
  }

  /** What Node's console shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): Map<string, Value> {
    return new Map(this)
  }
}

function leaf<Value>(key: string, value: Value): Branch<Value> {
  let hash = 0x811c9dc5
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193)
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
  return { key, value, priority: hash >>> 2, left: undefined, right: undefined }
}

function outranks<Value>(a: Branch<Value>, b: Branch<Value>): boolean {
  return a.priority > b.priority || (a.priority === b.priority && a.key < b.key)
}

function over<Value>({ key, value, priority }: Branch<Value>, left: Tree<Value>, right: Tree<Value>): Branch<Value> {
  return { key, value, priority, left, right }
}

/** Nothing if the key is not there, and the same tree if it has the value. */
function replace<Value>(tree: Tree<Value>, key: string, value: Value): Tree<Value> {
  if (!tree) return undefined
  const { priority, left, right } = tree
  if (key === tree.key) return Object.is(tree.value, value) ? tree : { key, value, priority, left, right }
  const isLeft = key < tree.key
  const child = replace(isLeft ? left : right, key, value)
  if (!child || child === (isLeft ? left : right)) return child && tree
  return isLeft ? over(tree, child, right) : over(tree, left, child)
}

/** For a key that is not there. */
function insert<Value>(tree: Tree<Value>, fresh: Branch<Value>): Branch<Value> {
  if (!tree) return fresh
  if (fresh.key < tree.key) {
    const left = insert(tree.left, fresh)
    return outranks(left, tree)
      ? over(left, left.left, over(tree, left.right, tree.right))
      : over(tree, left, tree.right)
  }
  const right = insert(tree.right, fresh)
  return outranks(right, tree)
    ? over(right, over(tree, tree.left, right.left), right.right)
    : over(tree, tree.left, right)
}

function remove<Value>(tree: Tree<Value>, key: string): Tree<Value> {
  if (!tree) return tree
  if (key === tree.key) return join(tree.left, tree.right)
  return key < tree.key
    ? over(tree, remove(tree.left, key), tree.right)
    : over(tree, tree.left, remove(tree.right, key))
}

function compare<Value>(was: Tree<Value>, is: Tree<Value>, changes: [string, Value | undefined][]): void {
  if (was === is) return
  // Of two roots with different keys, the higher cannot be in the other tree.
  const { key } = (was && (!is || outranks(was, is)) ? was : is) as Branch<Value>
  const [wasLow, wasHigh] = split(was, key)
  const [isLow, isHigh] = split(is, key)
  compare(wasLow, isLow, changes)
  const [before, after] = [was, is].map((tree) => (tree?.key === key ? tree.value : undefined))
  if (!Object.is(before, after)) changes.push([key, after])
  compare(wasHigh, isHigh, changes)
}

/** The entries below a key, and those above it. */
function split<Value>(tree: Tree<Value>, key: string): [Tree<Value>, Tree<Value>] {
  if (!tree || tree.key === key) return [tree?.left, tree?.right]
  const [low, high] = split(key < tree.key ? tree.left : tree.right, key)
  if (key < tree.key) return [low, high === tree.left ? tree : over(tree, high, tree.right)]
  return [low === tree.right ? tree : over(tree, tree.left, low), high]
}

function join<Value>(low: Tree<Value>, high: Tree<Value>): Tree<Value> {
  if (!low || !high) return low ?? high
  return outranks(low, high) ? over(low, low.left, join(low.right, high)) : over(high, join(low, high.left), high.right)
}
