import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../testing/scratch'
import { runDeciding } from '../src/commit/deciding'
import { runHistory } from '../src/commit/history'
import { rejoin } from '../src/hub/rejoin'

test('the time to commit includes the window, and the rate follows from it', async () => {
  const hub = await rejoin.listen({ authority: { windowMs: 40 } })
  const { decisionsPerSecond, p99Ms } = await runDeciding(
    [hub.url],
    { clients: 2, documentsEach: 2, writesEach: 3 },
    'a',
  )
  await hub.close()
  expect(p99Ms).toBeGreaterThan(35)
  expect(decisionsPerSecond).toBeLessThan(4 * (1000 / 35))
})

test('the sizes before and after pruning are those of the store', async () => {
  const sizes = await runHistory({ count: 2000, documents: 2, valueBytes: 100 }, join(scratch({}), 'hub.db'))
  expect(sizes.live).toBe(2 * ('card-0'.length + '{"body":""}'.length + 100))
  expect(sizes.storedBefore).toBeGreaterThan(100_000)
  expect(sizes.stored).toBeLessThan(4096)
  expect(sizes.file).toBeLessThan(100_000)
  expect(sizes.exported).toBeGreaterThan(100)
})
