// Sets of version numbers.

import { addRange, firstOutside, type Range } from './ranges'
import type { WriterId } from './writer'

/** Ascending, disjoint ranges of each writer's numbers. */
export type Numbers = Map<WriterId, Range[]>
export type Known = ReadonlyMap<WriterId, readonly Range[]>

export function include(numbers: Numbers, writer: WriterId, start: number, end: number): void {
  const ranges = numbers.get(writer)
  if (ranges) addRange(ranges, start, end)
  else numbers.set(writer, [{ start, end }])
}

export function includeAll(numbers: Numbers, more: Known): void {
  for (const [writer, ranges] of more) for (const { start, end } of ranges) include(numbers, writer, start, end)
}

export function includes(numbers: Known, writer: WriterId, start: number, end = start + 1): boolean {
  const ranges = numbers.get(writer)
  return ranges !== undefined && firstOutside(ranges, start) >= end
}
