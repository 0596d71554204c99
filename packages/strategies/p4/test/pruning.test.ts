import { p4, range } from '@rejoin/p4'
import { expect, test } from 'vitest'
import { decide, fold } from '../../../../testing/deciding'
import { copyOf, hasSigned, keepsTheLaws, plain, SETTINGS, shown, signed } from '../../../../testing/final-histories'
import { put } from '../../../../testing/requests'
import { apart } from '../../../../testing/stories'
import { actions, add, constraints, initial, requests, solvent } from './world'

const JOINT = 'account/joint'
const bank = (level) => p4({ initial: { [JOINT]: 100 }, actions, constraints: { solvent: { ...solvent, level } } })

/** Two withdrawals that do not both fit, and then much that can be pruned. */
async function overdrawn(strategy) {
  const story = await apart(strategy)
  story.laptop.change(add(JOINT, -70))
  story.phone.change(add(JOINT, -50))
  await story.rejoin()
  for (let i = 0; i < 30; i++) story.laptop.change(put('title', i))
  await story.rejoin()
  return story
}

test.each([
  ['regular', 'dropped', true],
  ['regular', 'dropped', false],
  ['relaxed', 'violation', true],
  ['relaxed', 'violation', false],
])('a fold keeps what a %s constraint has reported as %s (decided: %s)', async (level, kind, isDecided) => {
  const { phone, replicas, rejoin } = await overdrawn(bank(level))
  const before = shown(phone)
  if (isDecided) await decide(replicas.laptop)
  await fold(replicas.laptop, replicas.phone, replicas.tablet)
  await rejoin()
  expect([phone.history().length, before.conflicts[0].kind]).toEqual([3, kind])
  expect([shown(phone), shown(await copyOf(replicas.phone, bank(level)))]).toEqual([before, before])
  phone.change(add(JOINT, 20))
  expect(phone.conflicts).toHaveLength(kind === 'violation' ? 0 : 1)
})

test('a resolved violation stays closed after a fold, may be repaired in steps, and reopens if a rejoin adds to it', async () => {
  const { laptop, phone, replicas, rejoin } = await overdrawn(bank('relaxed'))
  laptop.resolve(laptop.conflicts[0].id)
  await rejoin()
  await fold(replicas.laptop, replicas.phone, replicas.tablet)
  await rejoin()
  phone.change(add(JOINT, 5))
  expect([phone.history().length, phone.value.get(JOINT), phone.conflicts]).toEqual([2, -15, []])
  laptop.change(add(JOINT, -1))
  await rejoin()
  expect(phone.conflicts).toMatchObject([{ kind: 'violation', details: { values: { [JOINT]: -16 } } }])
})

test("an evicted replica's late writes are merged as far as the constraints allow, and the rest handed back", async () => {
  const { laptop, tablet, replicas, rejoin } = await overdrawn(bank('regular'))
  laptop.resolve(laptop.conflicts[0].id)
  const late = [add(JOINT, -5), add(JOINT, -20), put('title', 'Mine')]
  for (const request of late) tablet.change(request)
  laptop.change(add(JOINT, -15))
  await decide(replicas.laptop)
  expect((await fold(replicas.laptop)).documents).toBe(1)
  await rejoin()
  expect(plain(tablet)).toEqual({ [JOINT]: 10, title: 29 })
  expect(tablet.conflicts).toMatchObject(late.slice(1).map((op) => ({ kind: 'dropped', lost: [{ op }] })))
})

test.each(SETTINGS)('random histories keep the laws: %j', (setting) => {
  const vault = range({ key: 'link/3', max: 2, level: 'critical' })
  const strategy = p4({ initial, actions, constraints: { ...constraints, vault }, steps: 200 })
  return keepsTheLaws(strategy, signed(requests), {
    ...setting,
    // It refuses an initial state that breaks a constraint.
    holds: ({ value }) => p4({ initial: value, actions, constraints: { ...constraints, modest: vault } }),
    leavesMark: hasSigned,
  })
})
