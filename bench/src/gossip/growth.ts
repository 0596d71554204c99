// "Delay grows with log n" as a check: what the smaller networks predict for the largest, which they have not seen.

import { mean } from '../measure'
import { type Comparison, compare } from '../report'

/** The fit takes the sizes up to this share of the largest. */
const FITTED_SHARE = 0.1
/** Room for chance. Growth with the square root of n is 1.9 times the fit at the benchmark's sizes. */
const TOLERANCE = 1.25

export function againstLogFit(sizes: readonly number[], delays: readonly number[]): Comparison {
  const last = sizes.length - 1
  const xs = sizes.filter((size) => size <= FITTED_SHARE * sizes[last]).map(Math.log)
  const [meanX, meanY] = [mean(xs), mean(delays.slice(0, xs.length))]
  const slope = mean(xs.map((x, i) => (x - meanX) * (delays[i] - meanY))) / mean(xs.map((x) => (x - meanX) ** 2))
  return compare(delays[last], 'log fit', meanY + slope * (Math.log(sizes[last]) - meanX), TOLERANCE)
}

/** Ten times the replicas may take twice as long, which is a fifth of linear growth. */
export function againstLinear(sizes: readonly number[], delays: readonly number[]): Comparison {
  const last = sizes.length - 1
  const from = sizes.filter((size) => size <= FITTED_SHARE * sizes[last]).length - 1
  return compare(delays[last], 'linear', (delays[from] * sizes[last]) / sizes[from], 0.2)
}
