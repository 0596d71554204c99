import { join } from 'node:path'
import { expect, test } from 'vitest'
import { inScratchFolder } from '../src/scratch'
import type { Contender } from '../src/sync/contender'
import { idleBytes } from '../src/sync/idle'
import { createFile, openFile } from '../src/sync/opening'
import { pouchdb } from '../src/sync/pouchdb'
import { rejoin } from '../src/sync/rejoin'
import { replicate, updateOne } from '../src/sync/replication'

test.each([
  ['Rejoin', rejoin],
  ['PouchDB', pouchdb({ checkpoint: 'target' })],
])('%s brings every card and every update to the target', async (_, contender) => {
  await expect(replicate(contender, 30)).resolves.toBeGreaterThan(0)
  const { round, live } = await updateOne(contender, [5, 30], 3)
  expect([...round, ...live].filter((ms) => ms > 0)).toHaveLength(4)
})

test('a contender that brings nothing gets no time', async () => {
  const idler: Contender = async (cards) => ({ ...(await rejoin(cards)), round: async () => {} })
  await expect(replicate(idler, 3)).rejects.toThrow('did not arrive')
  await expect(updateOne(idler, [3], 1)).rejects.toThrow('did not arrive')
})

test.each([true, false])('an idle round stays under 1 kB after 3 × 100 restarts, online: %s', async (online) => {
  const bytes = await idleBytes({ cards: 20, restarts: 100, online })
  expect(bytes).toBeGreaterThan(0)
  expect(bytes).toBeLessThan(1000)
})

test('an opening that does not find its card gets no time', () =>
  inScratchFolder(async (folder) => {
    const path = join(folder, 'cards.db')
    expect(await createFile(path, 3)).toBe(3)
    await expect(openFile(path, 3, path)).rejects.toThrow('Card 3 did not arrive')
  }))
