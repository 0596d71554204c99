import { check } from '@rejoin/conformance'
import { expect, test } from 'vitest'
import subjects from '../strategies/index.js'
import { counter, lastWins, register, rejecting, sumOf } from './parts.js'

const statusOf = async (law, subject, runs) => {
  const [{ status, failure }] = (await check({ name: 'mine', ...subject }, { laws: [law], runs })).verdicts
  return failure?.problem ?? status
}

test.each(subjects)('$name is in fact pruned in the stories', async (subject) => {
  expect(await statusOf('pruning', subject, 20)).toBe('passed')
})

test('a strategy that cannot be folded is not said to have passed, though its deleted documents are', async () => {
  expect(await statusOf('pruning', register({ merge: lastWins }))).toBe('untested')
})

test('a pure `merge` with a sound `restate` is pruned, and passes', async () => {
  const strategy = { merge: ({ changes }) => ({ value: sumOf(changes) }), restate: (sum) => sum }
  expect(await statusOf('pruning', { ...counter, strategy })).toBe('passed')
})

test('a strategy may reject writes, if it leaves them out and hands them back', async () => {
  const strategy = rejecting({ isCounted: false, isReported: true })
  expect(await statusOf('finality', { ...counter, strategy })).toBe('passed')
})
