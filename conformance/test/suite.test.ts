import { readFileSync } from 'node:fs'
import { check, suite } from '@rejoin/conformance'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { failureOf } from '../../testing/stories'
import { LAWS } from '../src/laws'
import { yjsSubject } from '../strategies/yjs.js'
import { lastWins, register } from './parts.js'

const sound = { name: 'sound', ...register({ merge: lastWins }) }
const forgetful = { ...sound, name: 'forgetful', strategy: { merge: ({ changes }) => ({ value: changes.at(-1)?.op }) } }
const failuresOf = async (...args) => (await check(...args)).verdicts.flatMap(({ failure }) => failure ?? [])

suite({ test, ...sound, runs: 10 })

test('`suite` registers the declared laws, and a broken one fails with its story, graph and seed', async () => {
  const tests = new Map()
  suite({ test: (name, body) => tests.set(name, body), ...forgetful })
  expect([...tests.keys()]).toEqual(LAWS.filter(({ needs }) => !needs).map(({ name }) => `forgetful: ${name}`))
  await expect(tests.get('forgetful: no-silent-loss')()).rejects.toThrow(
    /1\. [AB] writes .*\n +2\. [AB] writes .*\n +3\. They sync: all have .*● +[AB]1 .*Replay it with \{ seed: \d+, runs: 1 \}/s,
  )
})

test("a failure's seed replays it, also where Yjs draws client ids", async () => {
  const subject = { ...yjsSubject, invariant: ({ body }) => body.text.length < 9 }
  const options = { laws: ['invariants'], seed: 2 }
  const [failure] = await failuresOf(subject, options)
  expect(failure.seed).not.toBe(2)
  expect(await failuresOf(subject, { ...options, seed: failure.seed, runs: 1 })).toEqual([failure])
})

test('a strategy may be a class with private fields, and a value that is one needs a view', async () => {
  class Tally {
    #unit = 1
    merge({ changes }) {
      return { value: changes.length * this.#unit }
    }
  }
  class Checked extends Tally {
    #type = 'string'
    parse(op) {
      if (typeof op !== this.#type) throw new TypeError('Give a string.')
      return op
    }
  }
  expect(await failuresOf({ ...sound, apply: undefined, strategy: new Checked() }, { runs: 10 })).toEqual([])
  const [{ problem }] = await failuresOf({ ...sound, strategy: { merge: () => ({ value: new Tally() }) } }, { runs: 1 })
  expect(problem).toMatch(/The value is a Tally.*`view`/)
})

test('operations shrink too', async () => {
  const subject = { ...sound, operations: () => fc.nat(1000), invariant: (value) => !(value > 500) }
  const [{ story }] = await failuresOf(subject, { laws: ['invariants'] })
  expect(story[0]).toBe('A writes 501 (A1), and has 501')
})

test('a law that nothing put to the test is not called passed', async () => {
  const counter = {
    name: 'counter',
    strategy: { merge: ({ changes }) => ({ value: changes.length }) },
    operations: () => fc.nat(),
  }
  const { verdicts, passed } = await check(counter, { runs: 10, laws: ['convergence', 'invalid-operations', 'tp1'] })
  expect([passed, ...verdicts.map(({ status }) => status)]).toEqual([true, 'passed', 'untested', 'undeclared'])
})

test.each([
  ['gives no arbitrary', { operations: () => 'op' }, /must return a fast-check arbitrary/],
  [
    'gives what is refused',
    { operations: () => fc.constant(new Date(0)) },
    /cannot hold an instance of Date.*\nThe generator/,
  ],
  ['throws', { operations: (value) => value.missing }, /is thrown: Cannot read .*\nat .*suite\.test/],
  ['gives nothing, ever', { operations: () => undefined }, /never gave an operation/],
])('a generator that %s is named as the cause', async (_, members, message) => {
  const outcome = await failuresOf({ ...sound, ...members }, { laws: ['convergence'], runs: 5 }).catch((error) => [
    { problem: error.message },
  ])
  expect(outcome[0].problem).toMatch(message)
})

test.each([
  [{ ...sound, strategy: () => sound.strategy }],
  [{ ...sound, operations: fc.nat() }],
  [{ ...sound, invariants: () => true }],
  [{ ...sound, apply: undefined, transform: (op) => op }],
  [{ ...yjsSubject, view: undefined }],
  [sound, { runs: 0 }],
  [sound, { seed: 0.5 }],
  [sound, { laws: ['converge'] }],
  [sound, { numRuns: 5 }],
])('a mistake in the subject or the options is refused (%#)', async (subject, options) => {
  expect(await failureOf(() => check(subject, options))).toBe('invalid-argument')
})

test('every law is in the manual', () => {
  const manual = readFileSync('docs/conformance.md', 'utf8')
  expect(LAWS.filter(({ name }) => !manual.includes(`| \`${name}\` |`))).toEqual([])
})
