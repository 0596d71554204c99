import { setImmediate } from 'node:timers/promises'

const MOST_SAMPLES = 301
const FEWEST_SAMPLES = 3
/** Sampling ends after the first, or, with too few samples, after the second. */
const USUAL_MS = 2500
const LONGEST_MS = 10_000
const COPIES = 10

/** The median time in milliseconds. `prepare` is not timed; what it returns is. */
export async function medianTime(prepare: () => Promise<() => Promise<void>>): Promise<number> {
  const samples: number[] = []
  const started = performance.now()
  while (samples.length < MOST_SAMPLES) {
    if (performance.now() - started > (samples.length < FEWEST_SAMPLES ? LONGEST_MS : USUAL_MS)) break
    const work = await prepare()
    const start = performance.now()
    await work()
    samples.push(performance.now() - start)
  }
  return median(samples)
}

export function mean(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0) / numbers.length
}

export function median(samples: readonly number[]): number {
  return samples.toSorted((a, b) => a - b)[(samples.length - 1) >> 1]
}

/** The least sample that `percent` of all do not exceed. */
export function percentile(samples: readonly number[], percent: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * percent) / 100) - 1]
}

export async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** The most that this process has had resident. */
export function peakMegabytes(): number {
  return (process.resourceUsage().maxRSS * 1024) / 1e6
}

/** The bytes that one more of something keeps in use: on the heap, in buffers and in WebAssembly memory. */
export async function bytesHeldBy(create: () => Promise<unknown>): Promise<number> {
  // The first copies also pay for code and for an allocator's scratch space.
  const held = [await create(), await create()]
  const warmUp = held.length
  const before = await bytesInUse()
  for (let i = 0; i < COPIES; i++) held.push(await create())
  return ((await bytesInUse()) - before) / (held.length - warmUp)
}

/** Buffers, and the targets of weak references, are released only between turns of the event loop. */
export async function collectGarbage(): Promise<void> {
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.()
    await setImmediate()
  }
}

async function bytesInUse(): Promise<number> {
  await collectGarbage()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}
