import { multiversion, transaction } from '@rejoin/multiversion'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decide, fold } from '../../../../testing/deciding'
import { copyOf, keepsTheLaws, plain, SETTINGS, shown } from '../../../../testing/final-histories'
import { apart } from '../../../../testing/stories'

const strategy = multiversion({ initial: { a: 10, b: 10, c: 10 } })
const shift = (doc, key) => doc.change(transaction(doc.value, (tx) => tx.set(key, tx.get(key) + 1)))

test.each([true, false])('a fold keeps the value and an open abort (decided: %s)', async (isDecided) => {
  const { laptop, phone, replicas, rejoin } = await apart(strategy)
  for (const doc of [laptop, phone]) shift(doc, 'a')
  await rejoin()
  for (let i = 0; i < 30; i++) shift(laptop, 'b')
  await rejoin()
  const before = shown(phone)
  if (isDecided) await decide(replicas.laptop)
  await fold(replicas.laptop, replicas.phone, replicas.tablet)
  await rejoin()
  expect([phone.history().length, before.conflicts.length]).toEqual([3, 1])
  expect([shown(phone), shown(await copyOf(replicas.phone, strategy))]).toEqual([before, before])
})

test("an evicted replica's transactions commit if what they read still stands, and are handed back if not", async () => {
  const { laptop, tablet, replicas, rejoin } = await apart(strategy)
  shift(laptop, 'a')
  await rejoin()
  const [, stale] = ['a', 'b'].map((key) => shift(tablet, key))
  for (let i = 0; i < 30; i++) shift(laptop, 'b')
  expect((await fold(replicas.laptop)).documents).toBe(1)
  await rejoin()
  expect(plain(tablet)).toEqual({ a: 12, b: 40, c: 10 })
  expect(laptop.conflicts).toMatchObject([{ kind: 'dropped', lost: [{ version: stale }] }])
})

test.each(SETTINGS)('random histories keep the laws: %j', (setting) => {
  const key = fc.constantFrom('a', 'b', 'c')
  // Each moves an amount, or only looks at one, and sets a key of its own.
  const transfers = fc.tuple(key, key, fc.nat(2)).map(
    ([from, to, amount]) =>
      (doc, number) =>
        transaction(doc.value, (tx) => {
          tx.set(`#${number}`, tx.get(from))
          if (amount === 0) return
          tx.set(from, tx.get(from) - amount)
          tx.set(to, tx.get(to) + amount)
        }),
  )
  return keepsTheLaws(strategy, transfers, {
    ...setting,
    holds: ({ value }) => expect(value.get('a') + value.get('b') + value.get('c')).toBe(30),
    leavesMark: ({ value }, { absent }) => value.has(absent[0]),
  })
})
