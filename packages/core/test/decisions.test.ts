import { hooksOf, memoryStore } from '@rejoin/core'
import { expect, test } from 'vitest'
import { decide } from '../../../testing/deciding'
import { apart, failureOf, heard, send, sync } from '../../../testing/stories'
import { link, open, write } from './peers'
import { list } from './strategies'

const statusAt = async (replica, id, key = 'one') => (await replica.open('docs', key)).status(id)

test('a version is tentative until a decision covers it, which spreads as versions do', async () => {
  const { laptop, phone, tablet, replicas, tell } = await apart(list())
  const early = phone.change('a')
  await tell('phone', 'laptop')
  const late = phone.change('b')
  const settled = phone.settled(early)
  await decide(replicas.laptop)
  expect([laptop.status(early), phone.status(early)]).toEqual(['committed', 'tentative'])
  await tell('laptop', 'tablet')
  await tell('tablet', 'phone')
  expect([await settled, tablet.status(early), phone.status(late)]).toEqual(['committed', 'committed', 'tentative'])
})

test('a decision is no version, and tells subscribers nothing', async () => {
  const { phone, replicas, rejoin } = await apart(list(), 'a')
  const { heads, value } = phone
  const changes = heard(replicas.phone, 'change')
  phone.subscribe((patch) => changes.push(patch))
  await decide(replicas.laptop)
  await rejoin()
  expect([phone.heads, phone.history().length, changes]).toEqual([heads, 1, []])
  expect(phone.value).toBe(value)
})

test('a change that does not apply is rejected', async () => {
  const picky = {
    merge({ changes }) {
      if (changes.length > 1) throw new Error('There is room for one.')
      return { value: changes[0]?.op }
    },
  }
  const { laptop, phone, replicas, rejoin } = await apart(picky)
  const ids = [laptop.change('a'), phone.change('b')]
  await rejoin()
  await decide(replicas.laptop)
  await rejoin()
  expect(ids.map((id) => phone.status(id))).toEqual(['committed', 'rejected'])
})

test('statuses outlast a restart, and pass through a replica without the strategy', async () => {
  const store = memoryStore()
  const [hub, relay, phone] = await Promise.all([open('hub'), open('relay', store, {}), open('phone')])
  const [id] = await write(hub, 'one', 'a')
  await decide(hub)
  await send(hub, relay)
  await relay.close()
  await send(await open('relay', store, {}), phone)
  expect(await statusAt(phone, id)).toBe('committed')
})

test('a decision that comes before its versions counts once they are here', async () => {
  const [hub, phone] = await Promise.all([open('hub'), open('phone')])
  const [id] = await write(hub, 'one', 'a')
  const [versions, since] = [await hub.export(), await hub.knowledge()]
  await decide(hub)
  await phone.import(await hub.export({ since }))
  expect(await failureOf(() => statusAt(phone, id))).toBe('unknown-version')
  await phone.import(versions)
  expect(await statusAt(phone, id)).toBe('committed')
})

test('only the last of many decisions is kept, and knowledge has no gaps for the others', async () => {
  const [hub, undecided, phone] = await Promise.all([open('hub'), open('hub'), open('phone')])
  for (let round = 0; round < 100; round++) {
    for (const replica of [hub, undecided]) await write(replica, round % 2 ? 'one' : 'two', round)
    await decide(hub)
  }
  await send(hub, phone)
  expect((await phone.export()).length).toBeLessThan((await undecided.export()).length + 250)
  expect((await phone.knowledge()).length).toBe((await hub.knowledge()).length)
  const { push, pull } = await link(phone, hub)
  expect([...(await push()), ...(await pull())]).toEqual([])
})

test('an authority that restarts again and again leaves no more pointers in the store', async () => {
  const store = memoryStore()
  for (let round = 0; round < 40; round++) {
    const hub = await open('hub', store)
    await write(hub, 'one', round)
    await decide(hub)
    await hub.close()
  }
  const pointers = await store.scan('pointer/', 'pointer0')
  // One for each opening's versions, and those of the decisions since the last compaction.
  expect(pointers.length).toBeLessThan(40 + 20)
})

test('two decisions that did not know of each other raise an alarm, and replicas converge', async () => {
  const { laptop, phone, tablet, replicas, rejoin } = await apart(list())
  const warnings = Object.values(replicas).map((replica) => heard(replica, 'warning'))
  const ids = [laptop.change('a'), phone.change('b')]
  for (const replica of [replicas.laptop, replicas.phone]) await decide(replica)
  await rejoin()
  for (const some of warnings) expect(some).toMatchObject([{ code: 'decision-reused' }])
  for (const doc of [laptop, phone, tablet]) expect(ids.map((id) => doc.status(id))).toEqual(['committed', 'committed'])
})

test('an authority with nothing to decide leaves no trace', async () => {
  const [hub, phone] = await Promise.all([open('hub'), open('phone')])
  await decide(hub)
  await sync(hub, phone)
  expect(hooksOf(hub).knowledge('all')).toEqual(hooksOf(await open('new')).knowledge('all'))
})
