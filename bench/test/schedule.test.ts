// The benchmark's instances, for their results and in the independent checker. Times are the benchmark's business.

import { schedule } from '@rejoin/icecube'
import { describe, expect, test } from 'vitest'
import { data } from '../../testing/data'
import { checkSchedule } from '../../testing/schedules'
import { highsFor } from '../src/schedule/highs'
import { instanceOf, scheduleFile } from '../src/schedule/inputs'
import { readEvents } from '../src/schedule/programmes'
import { readTimetable } from '../src/schedule/timetables'

function solved(input) {
  const { problem, program } = instanceOf(input)
  const result = schedule(problem)
  return { ...result, ...checkSchedule(problem, result), program }
}

test.each(['one', 'small'])('of 1,000 planted requests in %s cluster(s), none is dropped', (clustering) => {
  expect(solved({ kind: 'planted', count: 1000, clustering })).toMatchObject({ weight: 1000, optimalWeight: true })
})

test('stock orders come within 1% of the bound that HiGHS gives', async () => {
  const { weight, program } = solved({ kind: 'stock', count: 300, products: 20, seed: 1 })
  const bound = (await highsFor(program()))()
  expect(weight).toBeLessThanOrEqual(bound)
  expect(weight).toBeGreaterThanOrEqual(0.99 * bound)
})

describe.skipIf(!data)('real schedules', () => {
  test.each([
    ['36c3', 'scan', 94],
    ['36c3', 'list', 94],
    ['fosdem-2021', 'scan', 1],
  ])('%s, kept by %s, loses the fewest possible: %d', (name, encoding, fewest) => {
    expect(solved({ kind: 'programme', file: scheduleFile(data, `${name}.csv`), encoding }).dropped).toHaveLength(
      fewest,
    )
  })

  test.each(['comp01', 'comp05'])('every lecture of %s gets a room', (name) => {
    expect(solved({ kind: 'timetable', file: scheduleFile(data, `${name}.ctt`) }).dropped).toEqual([])
  })
})

test('a file of another kind is refused', () => {
  expect(() => readEvents('room,start,end\nr1,nine,ten')).toThrow('r1,nine,ten')
  expect(() => readTimetable('Days: 5')).toThrow('no section')
})
