// Typing into the Y.Doc of @rejoin/yjs, with the same calls as the plain Yjs contender makes.

import { openReplica } from '@rejoin/core'
import type { Patch } from '@rejoin/traces'
import { yjs } from '@rejoin/yjs'
import { medianTime } from '../measure'
import { traceNamed } from './inputs'

/** As an editor binding does it, or with the document's `change`. */
export type Way = 'transact' | 'change'

export async function typeThroughYjs(trace: string, way: Way): Promise<number> {
  const { transactions, endContent } = await traceNamed(trace)
  const patches = transactions.flatMap((transaction) => transaction.patches)
  return medianTime(async () => async () => {
    const replica = await openReplica({ name: 'author', collections: { pages: yjs() } })
    const page = await replica.open('pages', 'paper')
    const ydoc = page.value
    const text = ydoc.getText('text')
    const edit = ([position, deleted, inserted]: Patch): void => {
      const splice = (): void => {
        if (deleted > 0) text.delete(position, deleted)
        if (inserted !== '') text.insert(position, inserted)
      }
      if (way === 'change') page.change(splice)
      else ydoc.transact(splice)
    }
    for (let i = 0; i < patches.length; i++) edit(patches[i])
    if (text.toString() !== endContent || page.heads.length !== 1)
      throw new Error('The text was not recorded as typed.')
  })
}
