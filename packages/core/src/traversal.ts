// For incremental strategies: in which order to take versions, and from where a replay must start.

import { type Frontier, type Graph, type Index, sameFrontier } from './graph'
import { firstWhere, type Range } from './ranges'

/** A chain of versions. */
export interface Run extends Range {
  parents: Frontier
}

function runsIn(graph: Graph, ranges: readonly Range[]): Run[] {
  const runs: Run[] = []
  for (const range of ranges) {
    for (let start = range.start, end = start; start < range.end; start = end) {
      end = Math.min(range.end, graph.runEnd(start))
      runs.push({ start, end, parents: graph.parentsOf(start) })
    }
  }
  return runs
}

/** The place of the run that holds `index`, or -1. */
function placeOf(runs: readonly Run[], index: Index): number {
  if (runs.length === 0 || index < runs[0].start) return -1
  const place = firstWhere(runs.length, (i) => runs[i].end > index)
  return place < runs.length && runs[place].start <= index ? place : -1
}

/** The runs that lead from `seen` to `heads`, parents first. Each branch is followed as far as it goes. */
export function runsBetween(graph: Graph, seen: Frontier, heads: Frontier): Run[] {
  const runs = runsIn(graph, graph.since(seen, heads))
  if (runs.length < 3) return runs
  const children = runs.map((): number[] => [])
  const awaited = new Int32Array(runs.length)
  const ready: number[] = []
  for (let place = runs.length - 1; place >= 0; place--) {
    for (const parent of runs[place].parents) {
      const parentPlace = placeOf(runs, parent)
      if (parentPlace < 0) continue
      children[parentPlace].push(place)
      awaited[place]++
    }
    if (awaited[place] === 0) ready.push(place)
  }
  const ordered: Run[] = []
  for (let place = ready.pop(); place !== undefined; place = ready.pop()) {
    ordered.push(runs[place])
    // A branch that never merges is finished first, rather than left and taken up again at every merge of it.
    if (children[place].length > 1) children[place].sort((a, b) => runs[b].parents.length - runs[a].parents.length)
    for (const child of children[place]) if (--awaited[child] === 0) ready.push(child)
  }
  return ordered
}

/** The latest frontier within the past of `atMost` that every other version in the past of `heads` has seen whole. */
export function baseBelow(graph: Graph, heads: Frontier, atMost: Frontier): Frontier {
  let above = heads
  let base = graph.commonAncestors(heads, atMost)
  while (base.length > 0 && !sameFrontier(above, base)) {
    const runs = runsIn(graph, graph.since(base, above))
    above = base
    // A run with a parent among these has seen whatever that parent has.
    for (const { parents } of runs) {
      if (parents.every((parent) => placeOf(runs, parent) < 0)) base = graph.commonAncestors(base, parents)
    }
  }
  return base
}
