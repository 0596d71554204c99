// A kanban board, and seeded edits to it that keep it about the same size.

import { editOp, insertOp, type JsonOp, moveOp, removeOp, replaceOp } from '@rejoin/ot-json'
import type { Random } from '../random'

export type Card = { id: string; title: string; votes: number; due: number }
export type Board = { columns: Card[][] }

const COLUMNS = 5
const CARDS_EACH = 100
/** Either side may edit the text and the votes of these. It alone moves, replaces in and removes its own. */
const SHARED = 'shared'

export const startingBoard: Board = { columns: Array.from({ length: COLUMNS }, () => []) }
for (const [place, owner] of ['left', 'right', SHARED].flatMap((name) => Array(CARDS_EACH).fill(name)).entries()) {
  startingBoard.columns[place % COLUMNS].push(cardOf(`${owner}-start-${place}`))
}

function cardOf(id: string): Card {
  return { id, title: 'Something that has to be done', votes: 0, due: 0 }
}

/** Two sides' edits never conflict, since pairwise `transform` would throw. */
export function editorFor(side: 'left' | 'right', below: Random): (board: Board) => JsonOp {
  let made = 0
  return ({ columns }) => {
    const all = columns.flatMap((cards, column) => cards.map((card, row) => ({ card, column, row })))
    const own = all.filter(({ card }) => card.id.startsWith(side))
    const kind = below(10)
    const choices = kind < 4 ? all.filter(({ card }) => card.id.startsWith(side) || card.id.startsWith(SHARED)) : own
    const { card, column, row } = choices[below(choices.length)]
    const path = ['columns', column, row]
    const target = below(COLUMNS)
    if (kind < 3) {
      const at = below(card.title.length)
      return editOp([...path, 'title'], 'text-unicode', card.title.length > 30 ? [at, { d: 1 }] : [at, 'x'])
    }
    if (kind < 4) return editOp([...path, 'votes'], 'number', 1)
    if (kind < 6) return replaceOp([...path, 'due'], true, below(365))
    if (kind < 8) return moveOp(path, ['columns', target, below(columns[target].length + Number(target !== column))])
    if (own.length > CARDS_EACH) return removeOp(path)
    return insertOp(['columns', target, below(columns[target].length + 1)], cardOf(`${side}-${made++}`))
  }
}

/** The board less the order of what both sides put in one place, which any merge may settle either way. */
export function essenceOf({ columns }: Board): string {
  const sortedLetters = (card: Card): unknown[] => [card.id, [...card.title].sort().join(''), card.votes, card.due]
  return JSON.stringify(columns.map((cards) => cards.map(sortedLetters).sort()))
}
