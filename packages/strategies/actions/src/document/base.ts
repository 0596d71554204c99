import type { Finding, Index, Json } from '@rejoin/core'
import { equalValues } from '@rejoin/core'
import type { SortedMap } from '../sorted-map'
import type { Lineage } from './lineage'
import type { Seed } from './submission'

/** The state before any request: the strategy's `initial`, and over it the seeds. */
export class Base {
  readonly state: SortedMap<Json>
  /** The seed that gave each key its value. */
  readonly sources = new Map<string, Index>()
  readonly stomps: Finding<Index>[] = []

  constructor(
    readonly defaults: SortedMap<Json>,
    readonly seeds: readonly Index[],
    lineage: Lineage,
  ) {
    let state = defaults
    for (const index of seeds.toSorted((a, b) => lineage.compare(b, a))) {
      for (const [key, value] of Object.entries((lineage.log.op(index) as Seed).initial)) {
        const winner = this.sources.get(key)
        if (winner === undefined) {
          this.sources.set(key, index)
          state = state.with(key, value)
        } else if (!equalValues(value, state.get(key))) {
          const reason = `The document was created twice, with different values for "${key}".`
          this.stomps.push({ kind: 'stomp', path: [key], reason, kept: [winner], lost: [index] })
        }
      }
    }
    this.state = state
  }
}
