import { simulateNetwork } from '@rejoin/conformance'
import { lww } from '@rejoin/lww'
import { connect, serve } from '@rejoin/sync'
import { expect, test } from 'vitest'
import { failureOf } from '../../../../testing/stories'

async function linked(bounds) {
  const network = simulateNetwork({ delay: [10, 10] })
  const collections = { notes: lww() }
  const [hub, phone] = [await network.device('hub', { collections }), await network.device('phone', { collections })]
  const server = serve(hub.replica, { clock: hub.clock })
  hub.accept((channel) => server.accept(channel))
  const link = () => connect(phone.replica, () => phone.dial('hub'), { clock: phone.clock, ...bounds })
  const note = (device) => device.replica.open('notes', 'today')
  const write = (value) => failureOf(async () => (await note(phone)).change(value))
  return { network, hub, phone, link, note, write }
}

test('maxUnsynced refuses the write that would pass it, also after a restart, until the hub has confirmed', async () => {
  const { network, hub, phone, link, note, write } = await linked({ maxUnsynced: 2 })
  link()
  await network.run(1000)
  network.partition(['phone'])
  expect([await write(1), await write(2), await write(3)]).toEqual(['no failure', 'no failure', 'out-of-bounds'])
  expect(await failureOf(async () => (await note(phone)).delete())).toBe('out-of-bounds')
  expect((await note(phone)).history()).toHaveLength(2)
  await phone.restart()
  link()
  await network.run(1000)
  expect(await write(3)).toBe('out-of-bounds')
  network.heal()
  await network.run(120_000)
  expect([(await note(hub)).value, await write(3)]).toEqual([2, 'no failure'])
})

test('maxStaleMs refuses writes once the hub has been silent for that long, also after a restart', async () => {
  const { network, phone, link, note, write } = await linked({ maxStaleMs: 60_000 })
  link()
  await network.run(1000)
  network.partition(['phone'])
  await network.run(58_000)
  expect(await write(1)).toBe('no failure')
  await network.run(3000)
  expect([await write(2), (await note(phone)).value]).toEqual(['out-of-bounds', 1])
  await phone.restart()
  link()
  await network.run(1000)
  expect(await write(2)).toBe('out-of-bounds')
  network.heal()
  await network.run(120_000)
  expect(await write(2)).toBe('no failure')
})

test.each([2000, 60_000])('a healthy link that is idle stays within a maxStaleMs of %i', async (maxStaleMs) => {
  const { network, link, write } = await linked({ maxStaleMs })
  link()
  for (const ms of [1000, 7300, 61_000, 133_700]) {
    await network.run(ms)
    expect(await write(ms)).toBe('no failure')
  }
})

test('a replica that may not write still receives, and closing the link lifts the bounds', async () => {
  const { network, hub, phone, link, note, write } = await linked({ maxUnsynced: 0 })
  const own = link()
  ;(await note(hub)).change('From the hub')
  await network.run(1000)
  expect([await write(1), (await note(phone)).value]).toEqual(['out-of-bounds', 'From the hub'])
  await Promise.all([own.close(), network.run(1000)])
  expect(await write(1)).toBe('no failure')
})

test.each([{ maxUnsynced: -1 }, { maxUnsynced: 1.5 }, { maxUnsynced: '3' }, { maxStaleMs: 0 }, { maxStaleMs: '9' }])(
  'the bounds %j are refused, and nothing is dialled',
  async (bounds) => {
    const { network, link } = await linked(bounds)
    expect(await failureOf(link)).toBe('invalid-argument')
    await network.run(1000)
    expect(network.traffic.sent).toBe(0)
  },
)
