// Differences between texts. Positions count code points, as operations do, so a text is an array of those here.

import { diff, type TextOp } from '@rejoin/ot-text'

export type Characters = readonly string[]

export interface Span {
  from: number
  to: number
}

/** Replaces a span of the earlier text. */
export interface Edit extends Span {
  inserted: Characters
}

export function editsOf(op: TextOp): Edit[] {
  const edits: Edit[] = []
  let at = 0
  for (const component of op) {
    if (typeof component === 'number') {
      at += component
      continue
    }
    if (edits.at(-1)?.to !== at) edits.push({ from: at, to: at, inserted: [] })
    const edit = edits[edits.length - 1]
    if (typeof component === 'string') edit.inserted = edit.inserted.concat([...component])
    else at += typeof component.d === 'number' ? component.d : [...component.d].length
    edit.to = at
  }
  return edits
}

export function editsBetween(before: string, after: string): Edit[] {
  return editsOf(diff(before, after))
}

/** What a span reads after those of the edits that lie in it. */
export function spanAfter(text: Characters, { from, to }: Span, edits: readonly Edit[]): string {
  let result = ''
  let at = from
  for (const edit of edits) {
    if (edit.from < from || edit.to > to) continue
    result += text.slice(at, edit.from).join('') + edit.inserted.join('')
    at = edit.to
  }
  return result + text.slice(at, to).join('')
}

/** Where a span is after the edits. What is inserted at its ends stays outside. */
export function mapSpan({ from, to }: Span, edits: readonly Edit[]): Span {
  const moved = { from, to }
  for (const edit of edits) {
    const growth = edit.inserted.length - (edit.to - edit.from)
    if (edit.to <= from) moved.from += growth
    else if (edit.from < from) moved.from -= from - edit.from
    if (edit.from < to) moved.to += growth + Math.max(0, edit.to - to)
  }
  return { from: moved.from, to: Math.max(moved.from, moved.to) }
}

/** What joins the characters of a unit. */
export const CHARACTERS = /^$/
export const WORDS = /[\p{L}\p{N}\p{M}]/u
export const LINES = /[^\n]/

/** Widens spans to whole units, and joins those that then touch. */
export function regionsAround(text: Characters, spans: readonly Span[], unit: RegExp): Span[] {
  const regions: Span[] = []
  for (let { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = regions.at(-1)
    const endsLine = to > from && text[to - 1] === '\n'
    if (last && to < last.to) continue
    while (from > (last?.to ?? 0) && unit.test(text[from - 1])) from--
    while (!endsLine && to < text.length && unit.test(text[to])) to++
    if (last && from <= last.to) last.to = to
    else regions.push({ from, to })
  }
  return regions
}
