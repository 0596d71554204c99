import { fields, lww } from '@rejoin/lww'
import { expect, test } from 'vitest'
import { fold } from '../../../../testing/deciding'
import { apart, stateOf } from '../../../../testing/stories'

function churn(doc) {
  for (let count = 0; count < 12; count++) doc.change({ count })
}

async function foldAll({ replicas, rejoin }) {
  await rejoin()
  expect(await fold(replicas.laptop, replicas.phone, replicas.tablet)).toMatchObject({ documents: 1 })
  await rejoin()
}

test('a fold keeps an open stomp whole, and the next one drops it once it is resolved', async () => {
  const story = await apart(fields(), { title: 'Draft', note: 'old' })
  const { laptop, phone, rejoin } = story
  const loser = laptop.change({ title: 'Plan', note: 'passing' })
  phone.change({ title: 'Budget' })
  laptop.change({ note: undefined })
  churn(laptop)
  await rejoin()
  const before = stateOf(phone)
  await foldAll(story)
  expect(stateOf(phone)).toEqual(before)
  expect(phone.conflicts[0].lost[0].op).toEqual({ title: 'Plan', note: 'passing' })

  phone.resolve(phone.conflicts[0].id)
  churn(phone)
  await foldAll(story)
  expect(phone.history().map(({ op }) => op)).toEqual([{ title: 'Budget' }, { count: 11 }])
  expect(phone.history().map(({ id }) => id)).not.toContain(loser)
})

test('a removal that won stays the winner of its conflict', async () => {
  const story = await apart(fields(), { title: 'Draft' })
  story.laptop.change({ title: 'Plan' })
  story.phone.change({ title: undefined })
  churn(story.phone)
  await foldAll(story)
  expect(story.tablet.value).toEqual({ count: 11 })
  expect(story.tablet.conflicts).toMatchObject([{ kind: 'stomp', lost: [{ op: { title: 'Plan' } }] }])
  expect(story.tablet.history().length).toBe(4)
})

test('sums and sets go on from their folded values', async () => {
  const story = await apart(fields({ plays: 'sum', tags: 'set' }), { plays: 10, tags: ['a'] })
  const { laptop, phone, rejoin } = story
  laptop.change({ plays: 11, tags: ['a', 'b'] })
  phone.change({ plays: 12, tags: ['c'] })
  churn(phone)
  await foldAll(story)
  laptop.change({ plays: 14, tags: ['c'] })
  phone.change({ plays: 15, tags: ['b', 'c', 'd'] })
  await rejoin()
  expect([laptop.value, laptop.conflicts]).toEqual([{ count: 11, plays: 16, tags: ['c', 'd'] }, []])
})

test('to pass a merged set along is no write', async () => {
  const { laptop, phone, rejoin } = await apart(fields({ tags: 'set' }), { tags: [] })
  laptop.change({ tags: ['a'] })
  phone.change({ tags: ['b'] })
  await rejoin()
  laptop.change({ ...laptop.value, title: 'Plan' })
  phone.change({ tags: undefined })
  await rejoin()
  expect([laptop.value, laptop.conflicts]).toEqual([{ title: 'Plan' }, []])
})

test('the deeper write still wins after a fold', async () => {
  const story = await apart(lww({ order: 'depth' }), 'start')
  churn(story.laptop)
  story.phone.change('later, but shallow')
  await foldAll(story)
  expect([story.phone.value, story.phone.conflicts.length]).toEqual([{ count: 11 }, 1])
})

test("an evicted replica's write is merged, and the write that it stomps is reported", async () => {
  const { laptop, phone, replicas, rejoin } = await apart(lww(), 'start')
  churn(laptop)
  await fold(replicas.laptop)
  phone.change('late')
  await rejoin()
  expect(stateOf(laptop)).toMatchObject({
    value: 'late',
    conflicts: [{ kind: 'stomp', lost: [{ op: { count: 11 } }] }],
  })
  expect(stateOf(phone)).toEqual(stateOf(laptop))
})

test('a late removal counts, though what it removed is pruned', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(fields(), { count: -1 })
  churn(laptop)
  await fold(replicas.laptop)
  phone.change({ title: 'Plan' })
  phone.change({ count: undefined })
  await rejoin()
  expect([laptop.value, laptop.conflicts]).toMatchObject([{ title: 'Plan' }, [{ kind: 'stomp', path: ['count'] }]])
  expect(laptop.value).not.toHaveProperty('count')
})

test('with a rule, a late write is handed back, as what it started from is gone', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(fields({ count: 'sum' }), { count: 100 })
  churn(laptop)
  await fold(replicas.laptop)
  phone.change({ count: 101 })
  await rejoin()
  expect(stateOf(phone)).toMatchObject({
    value: { count: 11 },
    conflicts: [{ kind: 'pruned', lost: [{ op: { count: 101 } }] }],
  })
})
