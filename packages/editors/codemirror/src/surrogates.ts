// An editor can hold half an emoji, and a document cannot.

import {
  ChangeSet,
  type ChangeSpec,
  EditorState,
  type Extension,
  Prec,
  StateEffect,
  StateField,
  type Text,
  type Transaction,
  type TransactionSpec,
} from '@codemirror/state'
import { textOf } from './mirror'

type Readable = Pick<Text, 'sliceString' | 'length'>

const LEAD = /^[\ud800-\udbff]$/
const TRAIL = /^[\udc00-\udfff]$/

/**
 * What must follow `changes` to a well-formed text, so that together they replace whole characters by whole characters.
 * `undefined` if they do already. A pair that lost a half goes, one that was typed into stays, and a stray half becomes U+FFFD.
 */
export function mending(before: Readable, changes: ChangeSet): ChangeSet | undefined {
  const specs: ChangeSpec[] = []
  changes.iterChanges((from, to, start, end, text) => {
    const inserted = text.toString()
    const [lead] = pairAround(before, from)
    const [, trail] = pairAround(before, to)
    if (!lead && !trail && inserted.isWellFormed()) return
    const insert = textOf(from === to ? lead + trail + inserted.toWellFormed() : joined(lead, inserted, trail))
    specs.push({ from: start - lead.length, to: end + trail.length, insert })
  })
  return specs.length > 0 ? ChangeSet.of(specs, changes.newLength) : undefined
}

function pairAround(text: Readable, offset: number): [string, string] {
  const pair = offset > 0 && offset < text.length ? text.sliceString(offset - 1, offset + 1) : ''
  return (pair.codePointAt(0) ?? 0) > 0xffff ? [pair[0], pair[1]] : ['', '']
}

function joined(lead: string, inserted: string, trail: string): string {
  if ((lead + inserted + trail).isWellFormed()) return lead + inserted + trail
  const head = TRAIL.test(inserted.slice(0, 1)) ? lead : ''
  const tail = LEAD.test(inserted.slice(-1)) ? trail : ''
  return (head + inserted + tail).toWellFormed()
}

/** A first half that was just typed, and the offset after the U+FFFD that stands for it. Some keyboards send the halves apart. */
interface Half {
  readonly lead: string
  readonly end: number
}

const typedHalf = StateEffect.define<Half>()

const lastHalf = StateField.define<Half | undefined>({
  create: () => undefined,
  update(half, { effects, changes }) {
    for (const effect of effects) if (effect.is(typedHalf)) return effect.value
    if (!half || changes.touchesRange(half.end - 1, half.end)) return undefined
    return { lead: half.lead, end: changes.mapPos(half.end) }
  },
})

function mend(transaction: Transaction): Transaction | TransactionSpec[] {
  const { changes, startState } = transaction
  let correction = mending(startState.doc, changes)
  if (!correction) return transaction

  const effects: StateEffect<Half>[] = []
  const edits: { from: number; end: number; typed: string }[] = []
  changes.iterChanges((from, _to, _start, end, text) => edits.push({ from, end, typed: text.toString() }))
  if (edits.length === 1) {
    const [{ from, end, typed }] = edits
    const half = startState.field(lastHalf, false)
    const isMendedInPlace = correction.newLength === correction.length && transaction.newDoc.length > changes.length
    if (half?.end === from && TRAIL.test(typed) && isMendedInPlace) {
      correction = ChangeSet.of({ from: from - 1, to: end, insert: half.lead + typed }, changes.newLength)
    } else if (LEAD.test(typed) && !pairAround(startState.doc, from)[0]) {
      effects.push(typedHalf.of({ lead: typed, end }))
    }
  }
  const selection = transaction.newSelection.map(correction, 1)
  return [transaction, { changes: correction, selection, effects, sequential: true }]
}

/** Mends edits before the undo history sees them. Filters of the highest precedence run last. */
export const wholeCharacters: Extension = [lastHalf, Prec.highest(EditorState.transactionFilter.of(mend))]
