// The edits that are measured: recorded ones where there are any, and seeded random ones.

import { join } from 'node:path'
import { type Patch, readTrace, type Trace, type Transaction } from '@rejoin/traces'
import { dataFolder } from '../data'
import { type Random, seeded } from '../random'

export const GENERATED_SOLO = 'generated-solo'
export const GENERATED_PAIR = 'generated-pair'

const letter = (random: Random): string => 'etaoin shrdlu cmfwyp'[random(20)]

export async function traceNamed(name: string): Promise<Trace> {
  if (name === GENERATED_SOLO) return generatedTrace(1, 200_000)
  if (name === GENERATED_PAIR) return generatedTrace(2, 25_000)
  return readTrace(join(dataFolder() as string, 'traces', `${name}.json.gz`))
}

/** Authors take turns to type a few words, with a slip now and then. */
function generatedTrace(authors: number, edits: number): Trace {
  const random = seeded(1)
  const text: string[] = []
  const transactions: Transaction[] = []
  for (let cursor = 0, author = 0; transactions.length < edits; ) {
    if (random(25) === 0) [cursor, author] = [random(text.length + 1), random(authors)]
    const patch: Patch = cursor > 0 && random(5) === 0 ? [--cursor, 1, ''] : [cursor++, 0, letter(random)]
    text.splice(patch[0], patch[1], ...patch[2])
    transactions.push({ author, parents: transactions.length > 0 ? [transactions.length - 1] : [], patches: [patch] })
  }
  return { authors, startContent: '', endContent: text.join(''), transactions }
}

export interface Divergence {
  base: string
  sides: Patch[][]
  /** The merged text's characters, sorted, as libraries may order concurrent insertions differently. */
  characters: string
}

/** Two authors each make `edits` one-letter edits at random places, a third of them deletes. */
export function scattered(edits: number): Divergence {
  const random = seeded(2)
  const letters = Array.from({ length: edits * 2.5 }, () => letter(random))
  const base = letters.join('')
  const sides = [0, 1].map(() => {
    // Which letter is where, in rows, so that an edit does not move all the others.
    const rows = Array.from({ length: Math.ceil(base.length / 1000) }, (_, row) =>
      Array.from({ length: Math.min(1000, base.length - row * 1000) }, (_, column) => row * 1000 + column),
    )
    let length = base.length
    return Array.from({ length: edits }, (): Patch => {
      const position = random(length)
      let [row, column] = [0, position]
      while (column >= rows[row].length) column -= rows[row++].length
      if (random(3) === 0) {
        letters[rows[row].splice(column, 1)[0]] = ''
        length--
        return [position, 1, '']
      }
      rows[row].splice(column, 0, letters.push(letter(random)) - 1)
      length++
      return [position, 0, letters[letters.length - 1]]
    })
  })
  return { base, sides, characters: letters.sort().join('') }
}
