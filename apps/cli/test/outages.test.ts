// Clients compete for slots through hubs in processes of their own, while hubs, PostgreSQL and etcd are killed.

import { once } from 'node:events'
import { createServer, connect as dial } from 'node:net'
import { pipeline } from 'node:stream'
import { askAuthority, submit } from '@rejoin/commit'
import { openReplica } from '@rejoin/core'
import { icecube } from '@rejoin/icecube'
import { connect } from '@rejoin/sync'
import { describe, expect, onTestFinished, test } from 'vitest'
import { etcdPath, startEtcd } from '../../../testing/etcd'
import { heard } from '../../../testing/stories'
import { hasPostgres, usePostgres } from '../../../testing/use-postgres'
import { enter, launch } from './user'

const actions = {
  book(tx, { slot, who }) {
    tx.require(!tx.has(slot), `${slot} is taken`)
    tx.set(slot, who)
  },
}
const CONFIG = `
import { icecube } from '@rejoin/icecube'
export const collections = { rooms: icecube({ initial: {}, actions: { ${actions.book} } }) }
`
const DAYS = ['monday', 'tuesday']
const CLIENTS = 6

/** A hub that keeps one address across its lives. */
async function hubOn(line) {
  let running: ReturnType<typeof launch>
  let port: number | undefined
  const front = createServer({ noDelay: true }, (socket) => {
    if (port) pipeline(socket, dial({ host: '127.0.0.1', port, noDelay: true }), socket, () => {})
    else socket.destroy()
  })
  await once(front.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void front.close())
  const hub = {
    url: `ws://127.0.0.1:${front.address().port}`,
    complaints: '',
    async start() {
      running = launch(`hub ${line} --port 0 --config app.mjs --window 20ms`)
      const first = await Promise.race([running.firstLine, running.ended.then(({ errors }) => errors)])
      expect(first).toContain('Listening')
      port = Number(/:(\d+)$/.exec(first)[1])
    },
    async kill() {
      port = undefined
      hub.complaints += (await running.stop('SIGKILL')).errors
    },
  }
  await hub.start()
  return hub
}

async function clientOf(name, url) {
  const replica = await openReplica({ name, collections: { rooms: icecube({ initial: {}, actions }) } })
  onTestFinished(() => replica.close())
  const link = connect(replica, url, { backoff: { firstMs: 20, mostMs: 200 } })
  const days = await Promise.all(DAYS.map((day) => replica.open('rooms', day)))
  return { name, replica, link, days, warnings: heard(replica, 'warning') }
}

/** Every client asks for every slot, each with a higher weight than the last, until `trouble` is over. */
async function compete(hubs, trouble) {
  const names = Array.from({ length: CLIENTS }, (_, i) => `client${i}`)
  const clients = await Promise.all(names.map((name, i) => clientOf(name, hubs[i % hubs.length].url)))
  const bookings = []
  const verdicts = new EventTarget()
  let isOver = false

  async function keepBooking({ name, link, days }, index) {
    for (let round = 0; !isOver; round++) {
      const [day, slot] = [round % DAYS.length, `slot ${round}`]
      const request = { action: 'book', args: { slot, who: name }, weight: 1 + bookings.length }
      const note = (id) => bookings[bookings.push({ id, day, slot, name }) - 1]
      await link.synced()
      if (index % 2 === 0) {
        if (days[day].value.has(slot)) continue
        const booking = note(days[day].change(request))
        booking.told = await days[day].settled(booking.id)
      } else {
        const { id, status, code } = await submit(link, days[day], request, { timeoutMs: Infinity }).catch((e) => e)
        if (code === 'offline') continue
        expect(code).toBeUndefined()
        note(id).told = status
      }
      verdicts.dispatchEvent(new Event('verdict'))
    }
  }

  const booking = Promise.all(clients.map(keepBooking))
  const moreVerdicts = async () => {
    for (let count = 0; count < 30; count++) await Promise.race([once(verdicts, 'verdict'), booking])
  }
  await moreVerdicts()
  await trouble(moreVerdicts)
  await moreVerdicts()
  isOver = true
  await booking

  // Those who were never there can know only what the hubs have kept.
  const auditors = await Promise.all(hubs.map(({ url }, i) => clientOf(`auditor${i}`, url)))
  for (const { link, days } of [...auditors, ...clients]) {
    await link.synced()
    for (const day of days) await askAuthority(link, day)
    const committed = bookings.filter(({ told }) => told === 'committed')
    expect(bookings.filter(({ id, day, told }) => days[day].status(id) !== told)).toEqual([])
    expect(new Set(committed.map(({ slot }) => slot)).size).toBe(committed.length)
    expect(Object.fromEntries(days.flatMap(({ value }) => [...value]))).toEqual(
      Object.fromEntries(committed.map(({ slot, name }) => [slot, name])),
    )
    const reported = new Set(
      days.flatMap(({ conflicts }) => conflicts.flatMap(({ lost }) => lost.map((l) => l.version))),
    )
    expect(bookings.filter(({ id, told }) => told === 'rejected' && !reported.has(id))).toEqual([])
  }
  expect(bookings.filter(({ told }) => told === 'rejected').length).toBeGreaterThan(10)
  expect(clients.flatMap(({ warnings }) => warnings)).toEqual([])
  for (const hub of hubs) {
    await hub.kill()
    expect(hub.complaints).not.toMatch(/decision/i)
  }
}

test('bookings withstand kills of a hub on SQLite', async () => {
  enter({ 'app.mjs': CONFIG })
  const hub = await hubOn('hub.db --prune-every 300ms')
  await compete([hub], async (moreVerdicts) => {
    for (let kill = 0; kill < 3; kill++) {
      await hub.kill()
      await hub.start()
      await moreVerdicts()
    }
  })
})

describe.skipIf(!hasPostgres)('two hubs on PostgreSQL', () => {
  const postgres = usePostgres()

  test('bookings withstand the kill of a hub, and a crash and a restart of the database', async () => {
    enter({ 'app.mjs': CONFIG })
    const url = await postgres().createDatabase()
    const hubs = await Promise.all([hubOn(`--store ${url} --prune-every 500ms`), hubOn(`--store ${url}`)])
    await compete(hubs, async (moreVerdicts) => {
      await hubs[1].kill()
      await moreVerdicts()
      await hubs[1].start()
      for (const crash of [true, false]) {
        await moreVerdicts()
        await postgres().restart({ crash })
      }
    })
  })
})

describe.skipIf(!etcdPath)('two hubs with their own stores, on etcd', () => {
  test('bookings withstand the kill of the leader, the loss of the quorum and the kill of a hub', async () => {
    enter({ 'app.mjs': CONFIG })
    const cluster = await startEtcd()
    onTestFinished(() => cluster.stop())
    const hubs = await Promise.all(
      ['paris', 'ohio'].map((name) => hubOn(`${name}.db --name ${name} --etcd ${cluster.endpoints.join()}`)),
    )
    await compete(hubs, async (moreVerdicts) => {
      const first = await cluster.leader()
      await cluster.kill(first)
      await moreVerdicts()
      await cluster.kill(await cluster.leader())
      await hubs[0].kill()
      await hubs[0].start()
      await cluster.restart(first)
    })
  })
})
