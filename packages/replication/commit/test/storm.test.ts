// Random bookings, edits, absences, crashes, outages and prunes among two authorities and their clients.

import { committedValue, prune, startAuthority, storeLog } from '@rejoin/commit'
import { checkStore, memoryStore } from '@rejoin/core'
import { connect, gossip, serve } from '@rejoin/sync'
import { expect, test } from 'vitest'
import { stateOf } from '../../../../testing/stories'
import { seeded } from '../../sync/test/stage'
import { book, court, noQuorum, remoteLog } from './world'

const FIRST_SEED = Number(process.env.REJOIN_SEED ?? 1)
const SEEDS = Array.from({ length: Number(process.env.REJOIN_RUNS ?? 100) / 25 }, (_, i) => FIRST_SEED + i)
const PLACES = ['rooms', 'cards', 'pages']

/** One life of a process on a store. After `crash`, nothing of it reaches the store or the log. */
function mortal(store, log) {
  const life = { isOver: false }
  const unlessOver =
    (call) =>
    (...given) =>
      life.isOver ? new Promise(() => {}) : call(...given)
  const guarded = (inner) => Object.fromEntries(Object.entries(inner).map(([name, call]) => [name, unlessOver(call)]))
  const { fault: _, ...calls } = log ?? {}
  const stored = guarded({ scan: (...range) => store.scan(...range), write: (batch) => store.write(batch) })
  const watch = (listener) => store.watch(() => life.isOver || listener())
  return {
    life,
    store: { ...stored, watch, ...(store.commitLog && { commitLog: guarded(store.commitLog) }) },
    log: log && guarded(calls),
  }
}

test.each(SEEDS.flatMap((seed) => ['one store', 'one log'].map((shared) => [shared, seed])))(
  'with %s and seed %i, no verdict changes, no write vanishes and all converge',
  async (shared, seed) => {
    const random = seeded(Math.imul(seed, 0x9e3779b1))
    const pick = (list) => list[Math.floor(random() * list.length)]
    const world = await court()
    const { clock } = world
    const log = shared === 'one log' ? remoteLog() : undefined
    const common = memoryStore()
    Object.assign(common, { commitLog: storeLog(common) })
    const stores = [0, 1].map(() => (log ? memoryStore() : common))
    const warnings = []
    const listen = (replica) =>
      replica.on('warning', (warning) => warning.code === 'store-failed' || warnings.push(warning))
    const hubs = []
    const dial = (at) => () => {
      world.server = hubs[at].server
      return world.dial()
    }
    async function startHub(at) {
      if (hubs[at]) {
        hubs[at].life.isOver = true
        void hubs[at].gossip?.close()
        world.cut()
      }
      const { life, store, log: own } = mortal(stores[at], log)
      const replica = await world.replicaOf(log ? `hub${at}` : 'hub', { store })
      listen(replica)
      await startAuthority(replica, { clock, log: own, evictAfterMs: seed % 2 ? 3000 : Infinity })
      const server = serve(replica, { clock, admit: ({ name }) => (name === 'c0' ? { author: name } : {}) })
      const gossiping =
        log && gossip(server, { peers: ['other'], dial: () => dial(1 - at), clock, limits: { memberRounds: 2 } })
      hubs[at] = { life, replica, server, gossip: gossiping }
    }
    for (const at of [0, 1]) await startHub(at)

    const clients = []
    const comeBack = (client) => {
      client.link ??= connect(client.replica, dial(pick([0, 1])), { clock })
    }
    for (const name of ['c0', 'c1', 'c2']) {
      const replica = await world.replicaOf(name, { store: memoryStore() })
      const [rooms, cards, pages] = await Promise.all(PLACES.map((collection) => replica.open(collection, 'one')))
      listen(replica)
      clients.push({ replica, rooms, cards, pages, link: undefined })
      comeBack(clients.at(-1))
    }
    await clock.pass(5000)

    const [bookings, letters] = [[], []]
    const noteVerdicts = () => {
      for (const booking of bookings) {
        const status = booking.client.rooms.status(booking.id)
        expect(status).toBe(booking.verdict ?? status)
        if (status !== 'tentative') booking.verdict = status
      }
    }
    let pruned = 0
    for (let step = 0; step < 300; step++) {
      const [client, chance] = [pick(clients), random()]
      const slot = `slot ${Math.floor(step / 8 + random() * 2)}`
      const letter = String.fromCharCode(0x4e00 + step)
      if (chance < 0.3 && !client.rooms.value.has(slot))
        bookings.push({ client, slot, who: `${step}`, id: client.rooms.change(book(`${step}`, slot, 1 + step)) })
      else if (chance < 0.55) letters.push(letter) && client.pages.change([letter])
      else if (chance < 0.75) client.cards.change({ [pick(['a', 'b', 'c'])]: step })
      else if (chance < 0.79) {
        void client.link?.close()
        client.link = undefined
      } else if (chance < 0.89) comeBack(client)
      else if (chance < 0.91) await startHub(pick([0, 1]))
      else if (chance < 0.94 && log)
        log.fault = pick([noQuorum, undefined, undefined, () => (random() < 0.5 ? 'lost' : 0)])
      else void prune(pick(hubs).replica).then(({ versions }) => (pruned += versions))
      await clock.pass(pick([0, 3, 20, 70, 400]))
      noteVerdicts()
    }
    if (log) log.fault = undefined
    for (const client of clients) comeBack(client)
    await clock.pass(90_000)
    pruned += (await clock.until(prune(hubs[0].replica))).versions
    await clock.pass(10_000)
    noteVerdicts()

    const [{ rooms, pages }] = clients
    for (const { replica } of [...clients, ...hubs]) {
      for (const collection of PLACES) {
        const document = await replica.open(collection, 'one')
        expect(stateOf(document)).toEqual(stateOf(clients[0][collection]))
        expect(committedValue(document)).toEqual(document.value)
      }
    }
    const committed = bookings.filter(({ verdict }) => verdict === 'committed')
    expect([...rooms.value].sort()).toEqual(committed.map(({ slot, who }) => [slot, who]).sort())
    const reported = rooms.conflicts.flatMap(({ lost }) => lost.map(({ version }) => version))
    expect(bookings.filter(({ id, verdict }) => verdict !== 'committed' && !reported.includes(id))).toEqual([])
    const accounted = pages.value + JSON.stringify(pages.conflicts)
    expect(letters.filter((letter) => !accounted.includes(letter))).toEqual([])
    if (seed % 2 === 0) expect(pages.value).toHaveLength(letters.length)
    for (const store of stores) expect((await checkStore(store)).problems).toEqual([])
    expect([warnings, pruned > 0]).toEqual([[], true])
  },
)
