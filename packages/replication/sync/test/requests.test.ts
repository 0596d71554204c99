import { circleOf } from '@rejoin/sync'
import { expect, test } from 'vitest'
import { failureOf } from '../../../../testing/stories'
import { writeCard } from '../src/card'
import { read, stage, write } from './stage'

const NOTHING = new Uint8Array(0)

test('a request follows the versions before it, and its reply those that were there by then', async () => {
  const world = await stage()
  circleOf(world.hub).preside({
    async echo(body) {
      await write(world.hub, 'answer', await read(world.hub, 'question'))
      return body
    },
  })
  const { replica, link } = await world.join('ann')
  await write(replica, 'question', 42)
  const reply = link.line
    .request('echo', Uint8Array.of(7))
    .then(async (body) => [...body, await read(replica, 'answer')])
  expect(await world.until(reply)).toEqual([7, 42])
})

test('any number of requests get their replies, and a cut fails those that are open', async () => {
  const world = await stage()
  circleOf(world.hub).preside({ echo: async (body) => body, hang: () => new Promise(() => {}) })
  const { line } = (await world.join('ann')).link
  const replies = Array.from({ length: 1000 }, (_, i) => line.request('echo', Uint8Array.of(i % 256)))
  expect((await world.until(Promise.all(replies))).map(([byte]) => byte)).toEqual(replies.map((_, i) => i % 256))
  const hanging = failureOf(() => line.request('hang'))
  await world.pass(20)
  world.cut()
  expect([await hanging, await failureOf(() => line.request('echo'))]).toEqual(['disconnected', 'disconnected'])
})

test("what a service throws is for the server's operator", async () => {
  const world = await stage()
  circleOf(world.hub).preside({ fail: () => Promise.reject(new Error('/private/path')) })
  const { line } = (await world.join('ann')).link
  const error = await world.until(line.request('fail').catch((thrown) => thrown))
  expect([error.message.includes('/private/path'), world.warnings[0].message.includes('/private/path')]).toEqual([
    false,
    true,
  ])
})

test('a client that leaves too many requests open is dropped', async () => {
  const world = await stage()
  circleOf(world.hub).preside({ hang: () => new Promise(() => {}) })
  const puppet = world.puppet()
  await puppet.greet()
  for (let id = 1; id < 300; id++) puppet.say({ type: 'request', id, service: 'hang', body: NOTHING })
  await world.pass(20)
  expect(puppet.verdict()).toBe('limit-exceeded')
})

test('a restricted client can neither trade members, nor pass for an authority, nor leave a damaged report', async () => {
  const world = await stage({ admit: ({ name }) => ({ author: name }) })
  const { replica, link } = await world.join('eve')
  const card = { id: 'feed', stamp: 1, leads: true, isRetired: false, digest: 0 }
  const ask = (service, body) => failureOf(() => world.until(link.line.request(service, body)))
  expect(await ask('members', Uint8Array.of(0))).toBe('no-authority')
  expect(await ask('report', writeCard({ ...card, id: 'dead' }, Uint8Array.of(1, 2, 3)))).toBe('damaged-data')
  await ask('report', writeCard(card, await replica.knowledge()))
  const members = await circleOf(world.hub).members()
  expect(members.map(({ name, leads }) => [name, leads])).toEqual([
    ['eve', false],
    ['eve', false],
  ])
})
