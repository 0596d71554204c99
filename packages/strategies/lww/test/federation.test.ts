import { memoryStore, openReplica } from '@rejoin/core'
import { fields, lww } from '@rejoin/lww'
import { expect, test } from 'vitest'
import { decide, fold } from '../../../../testing/deciding'
import { apart, failureOf, send, stateOf } from '../../../../testing/stories'

const federated = { federated: true }

/** The laptop is the authority. It has decided on its own write when the phone makes a later one. */
async function contested(strategy, initial, decided, later) {
  const story = await apart(strategy, initial)
  const settle = async () => {
    await story.rejoin()
    await decide(story.replicas.laptop)
    await story.rejoin()
  }
  const first = story.laptop.change(decided)
  await decide(story.replicas.laptop)
  return { ...story, settle, first, second: story.phone.change(later) }
}

test('by default a later write replaces a committed one, and that is a stomp', async () => {
  const { phone, settle, first, second } = await contested(lww(), 'start', 'decided', 'later')
  await settle()
  expect([phone.value, phone.conflicts]).toMatchObject(['later', [{ kind: 'stomp', lost: [{ op: 'decided' }] }]])
  expect([phone.status(first), phone.status(second)]).toEqual(['committed', 'committed'])
})

test('a decided write outranks later ones, which are stomped and then rejected', async () => {
  const { phone, rejoin, settle, first, second } = await contested(lww(federated), 'start', 'decided', 'later')
  const third = phone.change('later still')
  await rejoin()
  expect([phone.value, phone.conflicts]).toMatchObject(['decided', [{ kind: 'stomp', lost: [{ op: 'later still' }] }]])
  await settle()
  expect([first, second, third].map((id) => phone.status(id))).toEqual(['committed', 'rejected', 'rejected'])
  expect(phone.value).toBe('decided')
})

test('a decision that arrives after both writes turns the value round, and subscribers hear of it', async () => {
  const { laptop, phone, tablet, replicas, tell } = await apart(lww(federated), 'start')
  laptop.change('decided')
  phone.change('later')
  await tell('laptop', 'tablet')
  await tell('phone', 'tablet')
  const shown = [tablet.value]
  tablet.subscribe(() => shown.push(tablet.value))
  await decide(replicas.laptop)
  await tell('laptop', 'tablet')
  expect([shown, tablet.conflicts.map(({ lost }) => lost[0].op)]).toEqual([['later', 'decided'], ['later']])
})

test('what builds on a decided write outranks too, and among those the clock decides', async () => {
  const { laptop, phone, tablet, tell, rejoin } = await contested(lww(federated), 'start', 'decided', 'other')
  await tell('laptop', 'tablet')
  laptop.change('heir')
  tablet.change('later heir')
  phone.change('latest of all')
  await rejoin()
  expect([phone.value, phone.conflicts.length]).toEqual(['later heir', 2])
})

test('each field has its own winner, and a change is rejected only if all of it lost', async () => {
  const strategy = fields({ plays: 'sum' }, federated)
  const story = await contested(strategy, { plays: 0 }, { title: 'Plan', plays: 1 }, { title: 'Budget', plays: 2 })
  const { phone, tablet, settle, second } = story
  const third = tablet.change({ title: 'Diary' })
  await settle()
  expect(phone.value).toEqual({ title: 'Plan', plays: 3 })
  expect([phone.status(second), phone.status(third)]).toEqual(['committed', 'rejected'])
})

test('a decided delete outranks a concurrent write', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(lww(federated), 'start')
  laptop.delete()
  await decide(replicas.laptop)
  phone.change('later')
  await rejoin()
  expect(stateOf(phone)).toMatchObject({ deleted: true, conflicts: [{ kind: 'delete-edit', lost: [{ op: 'later' }] }] })
})

test('the winner stays through a fold, a late write and a restart', async () => {
  const strategy = lww(federated)
  const { laptop, phone, tablet, replicas, tell } = await apart(strategy, 'start')
  for (let count = 0; count < 20; count++) laptop.change(count)
  await decide(replicas.laptop)
  const rejected = phone.change('later')
  await tell('phone', 'laptop')
  await decide(replicas.laptop)
  expect(await fold(replicas.laptop)).toMatchObject({ documents: 1 })
  tablet.change('late')
  await tell('tablet', 'laptop')

  const options = { name: 'desk', store: memoryStore(), collections: { docs: strategy } }
  const desk = await openReplica(options)
  await send(replicas.laptop, desk)
  await desk.close()
  const doc = await (await openReplica(options)).open('docs', 'one')
  expect([doc.value, doc.status(rejected)]).toEqual([19, 'rejected'])
  expect(doc.conflicts.map(({ lost }) => lost[0].op).sort()).toEqual(['late', 'later'])
})

test('the option is true or false', async () => {
  expect(await failureOf(() => lww({ federated: 'yes' }))).toBe('invalid-argument')
})
