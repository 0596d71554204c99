// Sets of version numbers.

import type { ByteReader, ByteWriter } from './bytes'
import { addRange, firstOutside, type Range, readRanges, writeRanges } from './ranges'
import { asSequence, readWriterId, type WriterId, writeWriterId } from './writer'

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

export function writeNumbers(out: ByteWriter, numbers: Known): void {
  out.uint(numbers.size)
  for (const [id, ranges] of numbers) {
    writeWriterId(out, id)
    writeRanges(out, ranges)
  }
}

export function readNumbers(input: ByteReader): Known {
  const numbers: Numbers = new Map()
  for (let left = input.count(); left > 0; left--) {
    const id = readWriterId(input)
    for (const { start, end } of readRanges(input)) if (start < end) include(numbers, id, start, asSequence(end))
  }
  return numbers
}
