import { describe, expect, test } from 'vitest'
import { executablePath } from '../../testing/chromium'
import { sourceOf } from '../../vitest.config'
import { bareEditor, boundEditor } from '../src/apps/editors'
import { measureKeystrokes } from '../src/apps/keystrokes'
import { partsOfRejoin, sizeOf } from '../src/apps/size'
import { longPage, sentenceFor } from '../src/apps/writing'

const plugins = [{ name: 'rejoin-source', enforce: 'pre', resolveId: sourceOf }]

test('the page and the sentences have their stated lengths', () => {
  expect([longPage(100_000).length, sentenceFor(1, 50).length]).toEqual([100_000, 50])
  expect(sentenceFor(1, 50)).not.toBe(sentenceFor(2, 50))
})

test("the packages' sizes account for the whole program", async () => {
  const whole = await sizeOf('note-rejoin', plugins)
  const parts = (await partsOfRejoin(plugins)).reduce((total, [, size]) => total + size, 0)
  expect(parts / whole).toBeGreaterThan(0.95)
  expect(parts / whole).toBeLessThan(1.15)
})

describe.skipIf(!executablePath)('in Chromium', () => {
  const typing = { characters: 10_000, rounds: 1, keys: 12, keyMs: 0, pauseMs: 100, mostPauses: 300 }

  test('typing is metered once it has become final at the hub', async () => {
    const { costs } = await measureKeystrokes([await boundEditor(plugins)], typing)
    expect(Math.min(costs[0].thread, costs[0].browser)).toBeGreaterThan(0)
  })

  test('an editor that sends nothing gets no time', async () => {
    const idler = { ...(await boundEditor(plugins)), files: (await bareEditor('bare')).files }
    await expect(measureKeystrokes([idler], { ...typing, mostPauses: 2 })).rejects.toThrow('did not arrive')
  })
})
