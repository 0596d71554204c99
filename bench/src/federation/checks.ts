// What must hold after every run. Each function counts the cases in which it does not.

import type { VersionId } from '@rejoin/core'
import type { Ending, RunRecord } from './record'

/** Files whose value, versions, statuses or conflicts differ between replicas. */
export function countDiverged({ endings }: RunRecord): number {
  const summaryOf = ({ value, statuses, reported }: Ending): string => JSON.stringify([value, [...statuses], reported])
  return [...endings.values()].filter((all) => new Set(all.map(summaryOf)).size > 1).length
}

export function countTentative({ endings }: RunRecord): number {
  const statuses = [...endings.values()].flatMap(([first]) => [...first.statuses.values()])
  return statuses.filter((status) => status === 'tentative').length
}

/** Writes that are not the value, were not replaced by an author who had them, and are named in no conflict. */
export function countLostSilently({ writes, endings }: RunRecord): number {
  return writes.filter(({ key, made, hasFailed }, number) => {
    if (!made) return !hasFailed
    const [{ value, history, reported }] = endings.get(key) as Ending[]
    const isReplaced = [...history.values()].some((parents) => parents.includes(made.id))
    return value !== number && !isReplaced && !reported.includes(made.id)
  }).length
}

/** Committed values that do not descend from the one that was written before them. */
export function countCommittedBreaks({ writes, committedValues, endings }: RunRecord): number {
  let breaks = 0
  for (const [key, values] of committedValues) {
    const [{ history }] = endings.get(key) as Ending[]
    const order = [...history.keys()]
    const line = [...values]
      .map((value) => writes[value].made?.id as VersionId)
      .sort((a, b) => order.indexOf(a) - order.indexOf(b))
    breaks += line.filter((id, i) => i > 0 && !ancestorsOf(id, history).has(line[i - 1])).length
  }
  return breaks
}

function ancestorsOf(id: VersionId, history: Ending['history']): Set<VersionId> {
  const ancestors = new Set(history.get(id))
  for (const ancestor of ancestors) for (const parent of history.get(ancestor) ?? []) ancestors.add(parent)
  return ancestors
}
