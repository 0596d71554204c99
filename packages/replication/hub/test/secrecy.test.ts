import { constants, inflateRawSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { authenticate, hubWith, join, linkTo, read, until, wire, write } from './stories'

const SECRETS = ['merger-plan', 'buy-the-rival', 'whistleblower', 'cursor-at-clause-nine']
const mayRead = (user, _, key) => key === 'lobby' || user.name !== 'eve'

/** The secrets that are in the frames, as they are or deflated from any byte on. */
function secretsIn(frames) {
  const readings = frames.flatMap((frame) => [frame, ...Array.from(frame, (_, at) => inflated(frame.subarray(at)))])
  return SECRETS.filter((secret) => readings.some((reading) => reading.includes(secret)))
}

function inflated(bytes) {
  try {
    return inflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH })
  } catch {
    return Buffer.alloc(0)
  }
}

test("no byte of a hidden document's key, content, author or presence reaches a client", async () => {
  const hub = await hubWith({ authenticate, mayRead })
  const author = await join(hub, 'whistleblower')
  await write(author.replica, 'merger-plan', { title: 'buy-the-rival '.repeat(200) })
  await author.link.synced()

  const [evesWire, bobsWire] = [wire(hub), wire(hub)]
  const [eve, bob] = [await join(evesWire.dial, 'eve'), await join(bobsWire.dial, 'bob')]
  const syncAll = async () => {
    for (const { link } of [author, bob, eve]) await link.synced()
  }
  await syncAll()

  // Live writes, a conflict, a deletion and presence, beside a document that all may read.
  await write(hub.replica, 'merger-plan', { title: 'sell' })
  await write(author.replica, 'merger-plan', { title: 'buy-the-rival now' })
  await write(bob.replica, 'lobby', { title: 'Welcome' })
  author.link.presence('cards', 'merger-plan').set('cursor-at-clause-nine')
  const room = bob.link.presence('cards', 'merger-plan')
  room.set('reading')
  await until(room, () => room.peers.length === 1)
  await syncAll()
  ;(await author.replica.open('cards', 'merger-plan')).delete()
  await syncAll()
  await eve.link.close()
  await linkTo(evesWire.dial, eve.replica).synced()

  expect(await read(eve.replica, 'lobby')).toEqual({ title: 'Welcome' })
  expect(secretsIn(evesWire.received)).toEqual([])
  expect(secretsIn(bobsWire.received)).toEqual(SECRETS)
})

test('a client that guesses the key learns no more from presence or from writing', async () => {
  const hub = await hubWith({ authenticate, mayRead })
  const author = await join(hub, 'whistleblower')
  await write(author.replica, 'merger-plan', { title: 'buy-the-rival' })
  const room = author.link.presence('cards', 'merger-plan')
  room.set('cursor-at-clause-nine')
  await author.link.synced()

  const { dial, received } = wire(hub)
  const eve = await join(dial, 'eve')
  const evesRoom = eve.link.presence('cards', 'merger-plan')
  evesRoom.set('lurking')
  await write(eve.replica, 'merger-plan', { title: 'Mine' })
  await write(eve.replica, 'no-such-plan', { title: 'Mine' })
  await eve.link.synced()
  room.set('cursor-at-clause-nine, still')
  await author.link.synced()
  await eve.link.synced()

  expect([room.peers, evesRoom.peers]).toEqual([[], []])
  expect(secretsIn(received).filter((secret) => secret !== 'merger-plan')).toEqual([])
  const reasons = (await eve.replica.conflicts()).map(({ key, reason }) => reason.replace(key, ''))
  expect(reasons).toEqual([expect.any(String), reasons[0]])
})

test('presence stops reaching a user who may no longer read', async () => {
  let isMember = true
  const hub = await hubWith({ authenticate, mayRead: (user) => user.name !== 'eve' || isMember })
  const { dial, received } = wire(hub)
  const [ann, eve] = [await join(hub, 'ann'), await join(dial, 'eve')]
  const [annsRoom, evesRoom] = [ann, eve].map(({ link }) => link.presence('cards', 'song'))
  annsRoom.set('here')
  evesRoom.set('here')
  await until(evesRoom, () => evesRoom.peers.length === 1)
  isMember = false
  hub.recheck('eve')
  await until(annsRoom, () => annsRoom.peers.length === 0)
  await eve.link.synced()
  annsRoom.set('cursor-at-clause-nine')
  await ann.link.synced()
  await eve.link.synced()
  expect([evesRoom.peers, secretsIn(received)]).toEqual([[], []])
})
