import { multiversion, reconcile } from '@rejoin/multiversion'
import { expect, test } from 'vitest'
import { apart, stateOf } from '../../../../testing/stories'

const change = (from, to, resolver = undefined) => ({
  reads: { x: from },
  writes: { x: to },
  ...(resolver && { resolver }),
})
const resolvers = {
  counter: { resolve: ({ reads, writes, snapshot }) => ({ x: snapshot.x + writes.x - reads.x }) },
  other: { resolve: () => ({}) },
}
const reconciled = (...logs) => reconcile({ initial: { x: 0 }, resolvers, logs })

test('a write that is overwritten because it equals an aborted one is a stomp, until the key is rewritten', async () => {
  const { laptop, phone, rejoin } = await apart(multiversion({ initial: { x: 'free' } }))
  const booking = laptop.change(change('free', 'taken'))
  const [, cancellation] = [change('free', 'taken'), change('taken', 'free')].map((one) => phone.change(one))
  await rejoin()
  expect(stateOf(phone)).toEqual(stateOf(laptop))
  expect(laptop.conflicts.filter(({ kind }) => kind === 'stomp')).toMatchObject([
    { path: ['x'], kept: [cancellation], lost: [{ version: booking }] },
  ])
  laptop.change(change('free', 'taken'))
  await rejoin()
  expect(phone.conflicts.map(({ kind }) => kind)).toEqual(['dropped'])
})

test.each([
  ['one that was put back', [change(0, 1), change(1, 0)], [change(0, 2)], [1]],
  ['one that was written again first', [change(0, 1)], [change(0, 1), change(1, 1), change(1, 2)], [0]],
  ['despite a resolver for other keys', [change(0, 1)], [change(0, 1, 'other'), change(1, 2, 'other')], [0]],
  ['not one that changed nothing', [change(0, 0)], [change(0, 2)], []],
  ['not one that a resolver took up', [change(0, 1)], [change(0, 2, 'counter')], []],
  ['not a sum of nothing under a resolver', [change(0, 1), change(1, 0)], [change(0, 2, 'counter')], []],
])('an unseen write is stomped: %s', (_, theirs, mine, lost) => {
  expect(reconciled(theirs, mine).stomped).toEqual(
    lost.map((index) => ({ log: 0, index, key: 'x', kept: { log: 1, index: mine.length - 1 } })),
  )
})

test('an abort is not blamed on an earlier one that its author knew of', async () => {
  const { laptop, phone, rejoin } = await apart(multiversion({ initial: { x: 5 } }))
  for (const stock of [5, 4]) {
    const [sale] = [laptop, phone].map((doc) => doc.change(change(stock, stock - 1)))
    await rejoin()
    expect(phone.conflicts).toMatchObject([
      { kept: [sale], reason: expect.stringContaining(`as ${stock}, which is now ${stock - 1}`) },
    ])
    phone.resolve(phone.conflicts[0].id)
    await rejoin()
  }
})

test('one that builds on adapted writes names what they were adapted to', () => {
  const mine = [change(0, 1, 'counter'), change(1, 2, 'counter'), change(2, 3)]
  expect(reconciled([change(0, 10)], mine).dropped).toEqual([
    { log: 1, index: 2, reason: 'It builds on an adapted write to "x"', kept: [{ log: 0, index: 0 }] },
  ])
})
