import { replay } from '@rejoin/actions'
import { schedule } from '@rejoin/icecube'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { randomProblems } from '../../../../testing/requests'
import { bruteForce, checkSchedule } from '../../../../testing/schedules'

test('up to 8 requests that mix every feature get the brute-force optimum, and a proof', () => {
  fc.assert(
    fc.property(fc.oneof(randomProblems({ most: 7 }), randomProblems({ fewest: 8, most: 8 })), (problem) => {
      const result = schedule(problem)
      expect(checkSchedule(problem, result)).toEqual(bruteForce(problem))
      expect(result).toMatchObject({ optimal: true, optimalWeight: true })
    }),
  )
})

test('a proof over several clusters is true, though pointers lead from one into another', () => {
  let proofs = 0
  fc.assert(
    fc.property(randomProblems({ fewest: 9, most: 9, areas: ['x', 'y'] }), (problem) => {
      const result = schedule(problem)
      const score = checkSchedule(problem, result)
      if (!result.optimal) return
      proofs++
      expect(score).toEqual(bruteForce(problem))
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 5 },
  )
  expect(proofs).toBeGreaterThan(10)
})

test('larger schedules are valid, repeatable and never worse than first come, however few the steps', () => {
  const problems = randomProblems({ fewest: 9, most: 60, areas: ['x', 'y', 'z'] })
  fc.assert(
    fc.property(problems, fc.constantFrom(0, 300, 20_000, 300_000), (problem, steps) => {
      const result = schedule({ ...problem, steps })
      const { weight, regret } = checkSchedule(problem, result)
      const firstCome = checkSchedule(problem, replay(problem))
      expect(weight - firstCome.weight || firstCome.regret - regret).toBeGreaterThanOrEqual(0)
      expect(schedule({ ...problem, steps })).toEqual(result)
      expect(replay({ ...problem, order: result.applied }).state).toEqual(result.state)
    }),
  )
})
