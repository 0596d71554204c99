// Finds the passages in which the sides of a text conflict collide, in the base, on each side and in the merged text.

import {
  CHARACTERS,
  type Characters,
  editsBetween,
  LINES,
  regionsAround,
  type Span,
  spanAfter,
  WORDS,
} from '../history/edits'
import type { TracedEdit } from './branches'

export interface Passage {
  base: string
  sides: string[]
  merged: Span
}

type Sides = readonly (readonly TracedEdit[])[]

/** To the word, from the edits that were really made. `undefined` if those do not add up to the merged text. */
export function exactPassages(base: Characters, sides: Sides, merged: Characters): Passage[] | undefined {
  const regions = regionsAround(base, sides.flat(), WORDS)
  const spans = spansAfter(regions, (region) => {
    const edits = sides.flat().filter((edit) => isIn(edit, region))
    const isKept = new Uint8Array(region.to - region.from).fill(1)
    for (const { from, to } of edits) isKept.fill(0, from - region.from, to - region.from)
    return isKept.reduce((sum, kept) => sum + kept, 0) + edits.reduce((sum, edit) => sum + edit.inserted.length, 0)
  })
  const addsUp = (spans.at(-1)?.to ?? 0) - (regions.at(-1)?.to ?? 0) === merged.length - base.length
  return addsUp ? contested(base, sides, regions, spans) : undefined
}

/** From the texts alone. A diff only guesses at the edits, so this goes by whole lines. */
export function guessedPassages(base: string, texts: readonly string[], merged: string): Passage[] {
  const characters = [...base]
  const sides = texts.map((text) => editsBetween(base, text).map((edit) => ({ ...edit, isInvolved: true })))
  const merging = editsBetween(base, merged)
  const regions = regionsAround(characters, [...sides.flat(), ...merging], LINES)
  const spans = spansAfter(regions, (region) => [...spanAfter(characters, region, merging)].length)
  return contested(characters, sides, regions, spans)
}

/** Widens passages to take in each later edit that reaches across one of their ends, and joins those that then overlap. */
export function covering(passages: readonly Passage[], merged: Characters, later: readonly Span[]): Passage[] {
  const spans = passages.map((passage) => passage.merged)
  const crossing = later.filter(({ from, to }) => spans.some((span) => from < span.to && to > span.from))
  return regionsAround(merged, [...spans, ...crossing], CHARACTERS).map((region) => {
    const textWith = (textOf: (passage: Passage) => string): string =>
      spanAfter(
        merged,
        region,
        passages.map((passage) => ({ ...passage.merged, inserted: [textOf(passage)] })),
      )
    const sides = passages[0].sides.map((_, side) => textWith((passage) => passage.sides[side]))
    return { base: textWith((passage) => passage.base), sides, merged: region }
  })
}

function contested(base: Characters, sides: Sides, regions: readonly Span[], spans: readonly Span[]): Passage[] {
  return regions.flatMap((region, index) => {
    const parties = sides.filter((edits) => edits.some((edit) => edit.isInvolved && isIn(edit, region)))
    if (parties.length < 2) return []
    const texts = sides.map((edits) => spanAfter(base, region, edits))
    return [{ base: spanAfter(base, region, []), sides: texts, merged: spans[index] }]
  })
}

/** Where the regions are once each has its new length. */
function spansAfter(regions: readonly Span[], lengthOf: (region: Span) => number): Span[] {
  let shift = 0
  return regions.map((region) => {
    const from = region.from + shift
    const to = from + lengthOf(region)
    shift = to - region.to
    return { from, to }
  })
}

function isIn(edit: Span, region: Span): boolean {
  return edit.from >= region.from && edit.to <= region.to
}
