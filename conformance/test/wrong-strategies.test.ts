import { check } from '@rejoin/conformance'
import { expect, test } from 'vitest'
import { LAWS } from '../src/laws'
import { lastWins, register } from './parts.js'
import { wrongStrategies } from './wrong-strategies.js'

test.each(wrongStrategies.map(({ subject, law, problem }) => [law, subject.name, subject, problem]))(
  '%s catches a strategy that is wrong: %s',
  async (law, _, subject, problem) => {
    const [{ status, failure }] = (await check(subject, { laws: [law] })).verdicts
    expect(status).toBe('failed')
    // A crash would fail every law, and so prove nothing of this one.
    expect(failure.problem).not.toMatch(/is thrown|which fails/)
    expect([...failure.story, failure.problem].join('\n')).toMatch(problem)
    // Nothing is folded before there are eight versions to drop.
    expect(failure.story.length).toBeLessThanOrEqual(law === 'pruning' ? 24 : 12)
  },
)

test('every law has a wrong strategy to catch', () => {
  expect(new Set(wrongStrategies.map(({ law }) => law))).toEqual(new Set(LAWS.map(({ name }) => name)))
})

test('the strategy that the wrong ones depart from breaks no law', async () => {
  const { verdicts } = await check({ name: 'sound', ...register({ merge: lastWins }) })
  expect(verdicts.filter(({ failure }) => failure)).toEqual([])
})
