// A document may hold `\r`, written by another program. The editor keeps it as a character, and adds none of its own.

import { EditorSelection, EditorState, type Extension, Prec, RangeSet, type Text } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'

const LINE_END = Decoration.mark({})

function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n')
}

/** The `\r\n` around each cursor. Keys step over it, and delete it, as one. */
function pairsNearCursors({ state: { doc, selection } }: EditorView): RangeSet<Decoration> {
  const ends = selection.ranges.flatMap(({ head }) => {
    const line = doc.lineAt(head)
    return [line.from - 1, line.to].filter((end) => isInsidePair(doc, end))
  })
  return RangeSet.of(
    ends.map((end) => LINE_END.range(end - 1, end + 1)),
    true,
  )
}

function isInsidePair(doc: Text, offset: number): boolean {
  return offset > 0 && doc.sliceString(offset - 1, offset + 1) === '\r\n'
}

/** The End key, or a click behind a line, would have the next letter typed between `\r` and `\n`. */
const cursorsOutsidePairs = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.selection || transaction.docChanged) return transaction
  const { doc } = transaction.startState
  const { ranges, mainIndex } = transaction.selection
  if (!ranges.some(({ anchor, head }) => isInsidePair(doc, anchor) || isInsidePair(doc, head))) return transaction
  const outside = (offset: number): number => (isInsidePair(doc, offset) ? offset - 1 : offset)
  const moved = ranges.map(({ anchor, head, goalColumn }) =>
    EditorSelection.range(outside(anchor), outside(head), goalColumn),
  )
  return [transaction, { selection: EditorSelection.create(moved, mainIndex) }]
})

export const lineEnds: Extension = [
  Prec.highest(EditorState.lineSeparator.of('\n')),
  EditorView.clipboardInputFilter.of(withPlainLineEnds),
  EditorView.atomicRanges.of(pairsNearCursors),
  cursorsOutsidePairs,
]
