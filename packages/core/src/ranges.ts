import type { ByteReader, ByteWriter } from './bytes'

/** From `start` up to, but not including, `end`. */
export interface Range {
  start: number
  end: number
}

/** The first of `length` places where `isReached` holds, given that it holds from there on; else `length`. */
export function firstWhere(length: number, isReached: (place: number) => boolean): number {
  let low = 0
  let high = length
  while (low < high) {
    const middle = (low + high) >> 1
    if (isReached(middle)) high = middle
    else low = middle + 1
  }
  return low
}

/** Adds to ascending, disjoint ranges, joining those that touch. */
export function addRange(ranges: Range[], start: number, end: number): void {
  const last = ranges.length > 0 ? ranges[ranges.length - 1] : undefined
  if (last?.end === start) last.end = end
  else {
    const from = firstWhere(ranges.length, (i) => ranges[i].end >= start)
    const to = firstWhere(ranges.length, (i) => ranges[i].start > end)
    const touches = from < to
    ranges.splice(from, to - from, {
      start: touches ? Math.min(start, ranges[from].start) : start,
      end: touches ? Math.max(end, ranges[to - 1].end) : end,
    })
  }
}

/** The first number from `from` up that is in none of the ascending, disjoint ranges. */
export function firstOutside(ranges: readonly Range[], from: number): number {
  let number = from
  let i = firstWhere(ranges.length, (place) => ranges[place].end > from)
  while (i < ranges.length && ranges[i].start <= number) number = ranges[i++].end
  return number
}

export function writeRanges(out: ByteWriter, ranges: readonly Range[]): void {
  out.uint(ranges.length)
  let last = 0
  for (const { start, end } of ranges) {
    out.uint(start - last)
    out.uint(end - start)
    last = end
  }
}

/** Ascending and disjoint, whatever the input. */
export function readRanges(input: ByteReader): Range[] {
  const ranges: Range[] = []
  for (let left = input.count(), end = 0; left > 0; left--) {
    const start = end + input.uint()
    end = start + input.uint()
    ranges.push({ start, end })
  }
  return ranges
}

/** The parts of `ranges` that are in none of the ascending, disjoint `others`. */
export function without(ranges: readonly Range[], others: readonly Range[] = []): Range[] {
  const rest: Range[] = []
  for (const { start, end } of ranges) {
    for (let from = firstOutside(others, start); from < end; ) {
      const to = Math.min(end, firstInside(others, from))
      rest.push({ start: from, end: to })
      from = firstOutside(others, to)
    }
  }
  return rest
}

/** The first number from `from` up that is in one of the ascending, disjoint ranges, or `Infinity`. */
export function firstInside(ranges: readonly Range[], from: number): number {
  const next = ranges[firstWhere(ranges.length, (i) => ranges[i].end > from)]
  return next ? Math.max(from, next.start) : Infinity
}

export function sizeOf(ranges: readonly Range[]): number {
  return ranges.reduce((size, { start, end }) => size + end - start, 0)
}
