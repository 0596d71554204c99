import type { Conflict } from '@rejoin/core'
import type { TextComponent } from '@rejoin/ot-text'
import { editsBetween, mapSpan, type Span } from '../history/edits'
import type { BodyDocument } from '../model/documents'
import { branchesOf } from './branches'
import { type Comparison, contextOf, type Excerpt } from './comparison'
import { covering, exactPassages, guessedPassages, type Passage } from './passages'

/** An `'overlap'`. To choose a side rewrites only the passages in which the sides collided. */
export function compareText(body: BodyDocument, conflict: Conflict): Comparison {
  const base = body.at(conflict.base)
  const branches = branchesOf(body.history(), conflict, [...base].length)
  const merged = body.at(branches.map(({ head }) => head))
  const since = editsBetween(merged, body.value)
  const spanNow = (passage: Passage): Span => mapSpan(passage.merged, since)

  const traced = branches.flatMap(({ edits }) => (edits ? [edits] : []))
  let passages = traced.length === branches.length ? exactPassages([...base], traced, [...merged]) : undefined
  if (!passages?.length) {
    const texts = branches.map(({ head }) => body.at([head]))
    const isAt = ({ path: [at] }: Conflict, { from, to }: Span): boolean => from <= Number(at) && Number(at) <= to
    const isOurs = (span: Span): boolean => isAt(conflict, span) || !body.conflicts.some((other) => isAt(other, span))
    passages = guessedPassages(base, texts, merged).filter((passage) => isOurs(spanNow(passage)))
  }
  const found = covering(passages, [...merged], since)

  const now = [...body.value]
  const spans = found.map(spanNow)
  const excerpts = (texts: readonly string[]): Excerpt[] =>
    texts.map((text, index) => ({ ...contextOf(now, spans[index]), text }))
  return {
    subject: 'Text',
    pageId: body.key,
    reason: conflict.reason,
    base: found.length > 0 ? excerpts(found.map((passage) => passage.base)) : undefined,
    sides: (found.length > 0 ? branches : []).map(({ tip, author }, side) => {
      const texts = found.map((passage) => passage.sides[side])
      const choose = (): unknown => body.resolve(conflict.id, replacing(spans, texts))
      return { key: tip, author, excerpts: excerpts(texts), choose }
    }),
    merged: {
      key: 'merged',
      author: '',
      excerpts: excerpts(spans.map(({ from, to }) => now.slice(from, to).join(''))),
      choose: () => body.resolve(conflict.id),
    },
  }
}

/**
 * Writes each passage anew. Were it only to delete the other side's words, two people who chose differently while
 * apart would delete both versions, and nobody would be told. Two replacements are a conflict again.
 */
function replacing(spans: readonly Span[], texts: readonly string[]): TextComponent[] {
  let at = 0
  return spans.flatMap(({ from, to }, index) => {
    const start = Math.max(at, from)
    const skip = start - at
    at = Math.max(start, to)
    return [skip, { d: at - start }, texts[index]]
  })
}
