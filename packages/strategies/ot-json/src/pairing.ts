import { equalValues, type Json } from '@rejoin/core'

/** Beyond this many possible pairs, items are paired by position. */
const MOST_PAIRS = 10_000

type Pair<Item> = [Item | undefined, Item | undefined]

/** Says which changed item became which, keeping their order. The longer side's least alike are left without a partner. */
export function pairUp<Item extends { value: Json }>(old: readonly Item[], fresh: readonly Item[]): Pair<Item>[] {
  if (old.length < fresh.length) return pairUp(fresh, old).map(([is, was]) => [was, is])
  if (old.length === fresh.length || old.length * fresh.length > MOST_PAIRS)
    return old.map((item, i) => [item, fresh[i]])
  // best[i][j] is the most likeness that old from i on and fresh from j on can reach, with all of those fresh paired.
  const best = Array.from({ length: old.length + 1 }, () => [...fresh.map(() => -Infinity), 0])
  for (let i = old.length - 1; i >= 0; i--) {
    for (const [j, { value }] of fresh.entries())
      best[i][j] = Math.max(best[i + 1][j], likeness(old[i].value, value) + best[i + 1][j + 1])
  }
  let next = 0
  return old.map((item, i) => {
    const fits =
      next < fresh.length && best[i][next] === likeness(item.value, fresh[next].value) + best[i + 1][next + 1]
    return [item, fits ? fresh[next++] : undefined]
  })
}

/** How many members two containers have in common. */
function likeness(a: Json, b: Json): number {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return 0
  const members = new Map(Object.entries(b))
  return Object.entries(a).filter(([key, value]) => equalValues(value, members.get(key))).length
}
