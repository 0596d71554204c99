import { readFileSync } from 'node:fs'
import { replayVector } from '@rejoin/conformance'
import { expect, test } from 'vitest'
import { failureOf } from '../../testing/stories'
import { fromPortable, toPortable } from '../src/portable'
import subjects from '../strategies/index.js'
import { lwwSubject } from '../strategies/lww.js'

const outcomeOf = ({ value, deleted, conflicts }) => ({ value, deleted, conflicts })

test.each(subjects)('$name gives the outcome of each of its vectors', async (subject) => {
  const { strategy, vectors } = JSON.parse(readFileSync(`conformance/vectors/${subject.name}.json`, 'utf8'))
  expect([strategy, vectors.length, vectors.some(({ conflicts }) => conflicts.length > 0)]).toEqual([
    subject.name,
    40,
    true,
  ])
  for (const vector of vectors) expect(await replayVector(subject, vector), vector.name).toEqual(outcomeOf(vector))
})

test('the vector in the manual is right, and one whose parents are missing is refused', async () => {
  const [vector] = JSON.parse(readFileSync('docs/conformance.md', 'utf8').match(/(?<=```json\n).*?(?=```)/s)[0]).vectors
  expect(await replayVector(lwwSubject, vector)).toEqual(outcomeOf(vector))
  expect(
    await failureOf(() => replayVector(lwwSubject, { history: [{ ...vector.history[0], parents: ['Z1'] }] })),
  ).toBe('invalid-argument')
})

test('what JSON lacks comes back equal', () => {
  const value = [
    undefined,
    -0,
    Uint8Array.of(0, 255),
    new Map([['a', new Set([1])]]),
    { $bytes: 'mine', $$: { gone: undefined } },
  ]
  expect(fromPortable(JSON.parse(JSON.stringify(toPortable(value))))).toStrictEqual(value)
})
