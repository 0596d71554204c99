import { describe, expect, test } from 'vitest'
import { load } from '../src/hub/contender'
import { countLost } from '../src/hub/crowd'
import { requireAgreement } from '../src/hub/letters'
import { gather } from '../src/hub/typing'
import { percentile } from '../src/measure'
import { compareRates } from '../src/report'

describe.each(['rejoin', 'sharedb'] as const)('through %s', (entrant) => {
  test.each([
    ['own', 'waiting'],
    ['own', 'free'],
    ['shared', 'waiting'],
    ['shared', 'free'],
  ] as const)('writers on %s texts, %s, end with all letters everywhere', async (texts, pace) => {
    const contender = await load(entrant)
    const server = await contender.listen()
    const typists = await gather(contender, server.url, { writers: 4, editsEach: 5, texts, pace }, 'room')
    await typists.type()
    await expect(typists.finish()).resolves.toBeUndefined()
    await server.close()
  })
})

test('copies that differ, or agree on the wrong letters, fail the run', () => {
  expect(() => requireAgreement(['aba', 'aba'], 'aab')).not.toThrow()
  expect(() => requireAgreement(['aba', 'aab'], 'aab')).toThrow('differ')
  expect(() => requireAgreement(['abb', 'abb'], 'aab')).toThrow('letters')
})

test('an edit is lost if any one copy of its room lacks it', () => {
  const [a, b, c] = '\u4e00\u4e01\u4e02'
  const lostWith = (copy: string) => countLost([0, 0, 1], [[a + b, copy], [c]])
  expect([b + a, a, ''].map(lostWith)).toEqual([0, 1, 2])
})

test('p99 of 200 samples is the third largest', () => {
  const samples = Array.from({ length: 200 }, (_, i) => 200 - i)
  expect(percentile(samples, 99)).toBe(198)
})

test.each([
  [11, 10, undefined, true],
  [10, 10, undefined, false],
  [30, 10, 3, true],
  [29, 10, 3, false],
  [10, 0, undefined, false],
])('a rate of %d beside %d, at least %s times: %s', (ours, theirs, atLeast, met) => {
  expect(compareRates(ours, 'peer', theirs, atLeast).met).toBe(met)
})
