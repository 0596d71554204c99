/** A whole number below `limit`. */
export type Random = (limit: number) => number

export function seeded(seed: number): Random {
  let state = seed
  return (limit) => {
    state = (state * 48271) % 2147483647
    return state % limit
  }
}
