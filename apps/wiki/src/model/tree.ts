// The page tree as it is stored, and operations on it. A deleted page keeps its node, so a delete never meets a move.

import { equalValues, isPlainObject } from '@rejoin/core'
import { diff, insertOp, type JsonOp, moveOp, type Path, type } from '@rejoin/ot-json'

export type TreeNode = { id: string; children: TreeNode[] }

/** Inside `parent`, or at the top without one. `after` is a sibling to follow, or `null` to be first; by default last. */
export interface Place {
  parent?: string
  after?: string | null
}

/** Each id's parent, with parents before their children and siblings in order. Of two nodes with one id the first counts. */
export function parentsIn(tree: unknown): Map<string, string | undefined> {
  const parents = new Map<string, string | undefined>()
  function visit(nodes: unknown, parent: string | undefined): void {
    for (const node of Array.isArray(nodes) ? nodes : []) {
      if (!isPlainObject(node) || typeof node.id !== 'string') continue
      if (!parents.has(node.id)) parents.set(node.id, parent)
      visit(node.children, node.id)
    }
  }
  visit(tree, undefined)
  return parents
}

/** From the top down to `id` itself. Empty if it has no node. */
export function lineageIn(tree: unknown, id: string): string[] {
  const parents = parentsIn(tree)
  const lineage: string[] = []
  for (let at: string | undefined = id; at !== undefined && parents.has(at); at = parents.get(at)) lineage.unshift(at)
  return lineage
}

export function placeIn(tree: unknown, id: string): Place {
  const parents = parentsIn(tree)
  const parent = parents.get(id)
  const siblings = [...parents.keys()].filter((other) => parents.get(other) === parent)
  return { parent, after: siblings[siblings.indexOf(id) - 1] ?? null }
}

/** Gathers inserts and moves into one operation. */
export class TreeEdit {
  op: JsonOp = null
  #tree: TreeNode[]

  constructor(tree: TreeNode[]) {
    this.#tree = tree
    // Devices that import the same file while apart each insert its node. Paths need every id to be there once.
    const tidy = treeOf(parentsIn(tree))
    if (!equalValues(tree, tidy)) this.#apply(diff(tree, tidy, { isText: () => false }))
  }

  /** Appends pages that have no node yet. Parents come before their children. */
  add(pages: readonly { id: string; parent?: string }[]): this {
    const known = parentsIn(this.#tree)
    const added = new Map(pages.filter(({ id }) => !known.has(id)).map(({ id, parent }) => [id, parent]))
    for (const node of treeOf(added)) {
      const parent = added.get(node.id)
      if (parent !== undefined) this.#pathOf(parent)
      this.#apply(insertOp(this.#pathTo({ parent }), node))
    }
    return this
  }

  move(id: string, place: Place): this {
    if (place.parent !== undefined) {
      this.#pathOf(place.parent)
      if (lineageIn(this.#tree, place.parent).includes(id)) throw new Error('A page cannot be moved into itself.')
    }
    if (place.after === id) return this
    if (place.after && !pathIn(this.#tree, place.after)) this.#pathOf(place.after)
    const from = this.#pathOf(id)
    // A move's destination is a path in the tree without the moved node.
    const to = this.#pathTo(place, without(this.#tree, id))
    if (!equalValues(from, to)) this.#apply(moveOp(from, to))
    return this
  }

  /** A page without a node is shown at the top, and gets one there. */
  #pathOf(id: string): Path {
    const path = pathIn(this.#tree, id)
    if (path) return path
    this.#apply(insertOp([this.#tree.length], { id, children: [] }))
    return [this.#tree.length - 1]
  }

  #pathTo({ parent, after }: Place, tree = this.#tree): Path {
    const list = parent === undefined ? [] : [...(pathIn(tree, parent) as Path), 'children']
    const siblings = list.reduce((nodes, key) => (typeof key === 'number' ? nodes[key].children : nodes), tree)
    return [...list, after === null ? 0 : siblings.findIndex((node) => node.id === after) + 1 || siblings.length]
  }

  #apply(op: JsonOp): void {
    this.#tree = type.apply(this.#tree, op) as TreeNode[]
    this.op = type.compose(this.op, op)
  }
}

function treeOf(parents: ReadonlyMap<string, string | undefined>): TreeNode[] {
  const top: TreeNode[] = []
  const lists = new Map<string | undefined, TreeNode[]>()
  for (const [id, parent] of parents) {
    const siblings = lists.get(parent) ?? top
    const children: TreeNode[] = []
    siblings.push({ id, children })
    lists.set(id, children)
  }
  return top
}

function pathIn(nodes: readonly TreeNode[], id: string): Path | undefined {
  for (const [index, node] of nodes.entries()) {
    if (node.id === id) return [index]
    const below = pathIn(node.children, id)
    if (below) return [index, 'children', ...below]
  }
  return undefined
}

function without(nodes: readonly TreeNode[], id: string): TreeNode[] {
  return nodes.filter((node) => node.id !== id).map((node) => ({ id: node.id, children: without(node.children, id) }))
}
