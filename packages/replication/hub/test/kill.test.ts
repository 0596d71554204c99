// These run the built packages in processes of their own. `npm run soak` kills 100 times.

import { expect, test } from 'vitest'
import { killTrial } from './kill/trial.js'

const seed = Number(process.env.REJOIN_SEED ?? 1)

test('no acknowledged write is lost or applied twice when the writer and the hub are killed', async () => {
  const { saved, synced } = await killTrial({ kills: 5, seed })
  expect(Math.min(saved, synced)).toBeGreaterThan(10)
})

test.each(['hub', 'writer'])('the kills find out a %s that acknowledges early', async (hasty) => {
  await expect(killTrial({ kills: 6, seed, hasty, mostRounds: 0 })).rejects.toThrow(`The ${hasty} lost`)
})
