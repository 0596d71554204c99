/** A whole number below `limit`. */
export type Random = (limit: number) => number

export function seeded(seed: number): Random {
  let state = seed
  return (limit) => {
    state = (state * 48271) % 2147483647
    return state % limit
  }
}

export function shuffled<Item>(items: readonly Item[], below: Random): Item[] {
  const result = [...items]
  for (let i = result.length - 1; i > 0; i--) {
    const other = below(i + 1)
    ;[result[i], result[other]] = [result[other], result[i]]
  }
  return result
}
