// Seeded sessions in which devices edit, sync, decide, fold and restart, and the laws that hold throughout.
//
// orderly   Every fold waits for all devices, so the end must be as on a witness that never hears of a fold.
// evicting  Folds leave devices out, and may be rivals.
// growing   As evicting, but edits only add, so each must be in the value or in a conflict.

import { checkStore, memoryStore, openReplica } from '@rejoin/core'
import { sync } from '@rejoin/sync'
import { expect } from 'vitest'
import { decide, foldAmong } from '../../../testing/deciding'
import { send } from '../../../testing/stories'
import { link } from './peers'

const KEYS = ['one', 'one', 'one', 'two']
const STEPS = 90

function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1)
  return () => {
    state = (state + 0x6d2b79f5) | 0
    let bits = Math.imul(state ^ (state >>> 15), state | 1)
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61)
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
  }
}

export class Session {
  readonly story: string[] = []
  readonly counts = { documents: 0, versions: 0, forgotten: 0 }
  private readonly faults = []
  private readonly written = []
  private readonly devices = []
  private readonly random
  /** Documents that may end otherwise than on the witness. A change to one that is folded to nothing has no parents. */
  private readonly unlike = new Set()
  private readonly numbers = new Map()
  private readonly exports = []
  private readonly updates = []
  /** Connections that stay open, by sender and receiver. */
  private readonly links = new Map()
  private time = 0
  private witness
  private hasAuthority
  private initial

  constructor(
    private readonly subject,
    private readonly manner: 'orderly' | 'evicting' | 'growing',
    seed: number,
  ) {
    this.random = randomFrom(seed)
  }

  async play() {
    const { roll, devices } = this
    this.hasAuthority = roll(2) === 0
    this.initial = roll(3) === 0 ? this.subject.initial : undefined
    const shared = memoryStore()
    this.witness = await this.open('witness', undefined)
    for (const [name, store] of [
      ['hub', memoryStore()],
      ['ann', roll(2) ? memoryStore() : undefined],
      ['bob', shared],
    ])
      devices.push(await this.open(name, store))
    devices.push(await (roll(2) ? this.open('relay', memoryStore()) : this.open('bob', shared)))
    const steps = {
      edit: 40,
      transfer: 16,
      gather: 5,
      fold: 8,
      decide: 6,
      resolve: 6,
      restart: 4,
      delete: 2,
      bury: 1,
      replay: 4,
      overtake: 8,
    }
    const kinds = Object.entries(steps).flatMap(([kind, weight]) => Array(weight).fill(kind))
    for (let step = 0; step < STEPS; step++) {
      const [kind, device] = [kinds[roll(kinds.length)], devices[roll(devices.length)]]
      this.story.push(`${kind} ${device.name}`)
      await this[kind](device)
      await this.settle()
      expect(this.faults).toEqual([])
    }
    await this.checkEnd()
  }

  private readonly roll = (sides) => Math.floor(this.random() * sides)

  private async open(name, store) {
    const collections = name === 'relay' ? {} : { docs: this.subject.strategy }
    const replica = await openReplica({ name, store, collections, now: () => this.time, random: this.random })
    const device = { name, store, replica, mirrors: new Map(), open: undefined, events: 0 }
    if (name !== 'witness') replica.on('warning', (warning) => this.faults.push(warning))
    // Documents that nobody watches take other ways through core.
    if (this.roll(2) === 0) return device
    const idOf = ({ key, id }) => `${key} ${id}`
    device.open = new Set((await replica.conflicts()).map(idOf))
    replica.on('conflict', (one) => (device.open.has(idOf(one)) ? this.faults.push(one) : device.open.add(idOf(one))))
    replica.on('resolved', (one) => device.open.delete(idOf(one)) || this.faults.push(one))
    for (const event of ['conflict', 'resolved']) replica.on(event, () => device.events++)
    return device
  }

  private async docOf(device, key, initial?) {
    const doc = await device.replica.open('docs', key, { initial })
    if (device.open && !device.mirrors.has(key)) {
      device.mirrors.set(key, doc.value)
      doc.subscribe((patch) => {
        device.mirrors.set(key, this.subject.patched?.(device.mirrors.get(key), patch) ?? doc.value)
        device.events++
      })
    }
    return doc
  }

  private async stateOf(device) {
    const docs = await Promise.all(['one', 'two'].map((key) => this.docOf(device, key)))
    const { view = (value) => value } = this.subject
    return docs.map(({ value, deleted, conflicts, heads }) => ({
      value: view(value),
      conflicts,
      heads: deleted ? [] : heads,
    }))
  }

  /** Two rounds, as what one replica saves wakes another on the same store. */
  private async settle() {
    for (const { replica } of [...this.devices, ...this.devices]) await replica.flush()
  }

  private async witnessed({ replica, name }, write) {
    if (name === 'relay') return
    const since = await replica.knowledge()
    await write()
    this.updates.push(await replica.export({ since }))
    if (this.manner === 'orderly') await this.witness.replica.import(this.updates.at(-1))
  }

  private edit(device) {
    const { roll, subject } = this
    const key = KEYS[roll(KEYS.length)]
    return this.witnessed(device, async () => {
      const doc = await this.docOf(device, key, key === 'one' ? this.initial : undefined)
      // Where a new life meets the old one, their order may be another once the old one is a snapshot.
      if (doc.deleted && subject.patched) this.unlike.add(key === 'one' ? 0 : 1)
      for (let left = 1 + roll(2) * roll(9); left > 0; left--) {
        const token = `<${this.written.length}>`
        this.time = this.story.length + roll(30)
        subject[this.manner === 'growing' ? 'grow' : 'edit'](doc, roll, token, this.manner)
        this.written.push({ key, token, id: doc.heads[0] })
        this.story.push(`  ${key} ${token} ${doc.heads}`)
      }
    })
  }

  private async delete(device) {
    if (this.manner === 'growing') return
    await this.witnessed(device, async () => (await this.docOf(device, KEYS[2 + this.roll(2)])).delete())
  }

  /** Goes all the way from a delete to forgetting, which single steps seldom do. */
  private async bury(device) {
    await this.gather(device)
    await this.delete(device)
    for (let round = 0; round < 2; round++) {
      await this.gather(device)
      await this.fold(device)
    }
  }

  private async resolve(device) {
    if (this.manner === 'growing') return
    await this.witnessed(device, async () => {
      for (const { key, id } of await device.replica.conflicts()) {
        const doc = await this.docOf(device, key)
        if (this.roll(6) > 0 && doc.conflicts.some((one) => one.id === id)) doc.resolve(id)
      }
    })
  }

  private async decide() {
    const [hub] = this.devices
    if (this.hasAuthority) await this.witnessed(hub, () => decide(hub.replica, this.numbers))
  }

  private async transfer(from, to = this.devices[this.roll(this.devices.length)], mayBeCut = true) {
    if (from === to) return
    const way = this.roll(mayBeCut ? 6 : 5)
    this.story.push(`  ${from.name} to ${to.name}, way ${way}`)
    if (way === 0) return send(from.replica, to.replica)
    if (way === 1) return (await this.linkBetween(from.replica, to.replica)).push()
    if (way === 4) return sync(from.replica, to.replica)
    const { up, down, push } = await link(from.replica, to.replica)
    const batch = way === 5 ? await up.next(200) : void (await push(way === 2 ? 200 : 100_000))
    if (batch) await down.receive(batch)
    else expect(up.fault() ?? down.fault()).toBeUndefined()
    for (const peer of [up, down]) peer.close()
  }

  private async linkBetween(from, to) {
    const links = this.links.get(from) ?? new Map()
    this.links.set(from, links.set(to, links.get(to) ?? (await link(from, to))))
    return links.get(to)
  }

  /** Keeps an export, and takes in an earlier one, as from a backup or a slow messenger. */
  private async replay({ replica }) {
    this.exports.push(await replica.export())
    await replica.import(this.exports[this.roll(this.exports.length)])
  }

  /** A recent write comes by itself, and may have to wait for its parents. */
  private async overtake({ replica }) {
    if (this.updates.length > 0) await replica.import(this.updates.at(-1 - this.roll(Math.min(3, this.updates.length))))
  }

  private async gather(first) {
    for (const other of this.devices) await this.transfer(other, first, false)
    for (const other of this.devices) await this.transfer(first, other, false)
  }

  private async fold(chosen) {
    const device = this.hasAuthority && (this.manner === 'orderly' || this.roll(4) > 0) ? this.devices[0] : chosen
    if (device.name === 'relay') return
    const others = this.devices.filter((other) => other !== device)
    const present = others.filter(() => this.manner === 'orderly' || this.roll(2) === 0)
    for (const other of present) await this.transfer(other, device, false)
    if (device === this.devices[0]) await this.decide()
    await this.settle()
    const before = await this.stateOf(device)
    const { events } = device
    const evicted = others.filter((other) => !present.includes(other)).map(({ replica }) => replica)
    const counts = await foldAmong(
      device.replica,
      present.map(({ replica }) => replica),
      evicted,
    )
    this.story.push(`  ${device.name} with ${present.map(({ name }) => name)}: ${JSON.stringify(counts)}`)
    for (const name of Object.keys(counts)) this.counts[name] += counts[name]
    expect(await this.stateOf(device)).toEqual(before)
    expect(device.events).toBe(events)
    for (const [i, key] of ['one', 'two'].entries()) {
      const [first] = (await this.docOf(device, key)).history()
      if (counts.documents > 0 && first?.kind !== 'snapshot') this.unlike.add(i)
    }
  }

  private async restart(device) {
    if (!device.store) return
    const before = device.name !== 'relay' && this.roll(2) === 0 && (await this.stateOf(device))
    await device.replica.close()
    const reopened = await this.open(device.name, device.store)
    this.devices[this.devices.indexOf(device)] = reopened
    if (before) expect(await this.stateOf(reopened)).toEqual(before)
  }

  private async checkEnd() {
    const { devices, subject } = this
    await this.gather(devices[0])
    await this.decide()
    await this.gather(devices[0])
    await this.settle()
    const newcomer = await this.open('newcomer', memoryStore())
    await this.transfer(devices[3], newcomer, false)
    const state = await this.stateOf(devices[0])
    const statuses = await this.statusesAt(devices[0])
    if (this.hasAuthority) expect(statuses).not.toContain('tentative')
    const knowledge = (await devices[0].replica.knowledge()).length
    for (const device of [...devices, newcomer]) {
      this.story.push(`check ${device.name}`)
      const { replica, open, mirrors, store, name } = device
      const { push, pull } = await link(replica, devices[device === devices[0] ? 1 : 0].replica)
      expect([...(await push()), ...(await pull())]).toEqual([])
      expect((await replica.knowledge()).length).toBe(knowledge)
      if (store) await replica.flush()
      if (store) expect((await checkStore(store, { collections: { docs: subject.strategy } })).problems).toEqual([])
      if (store) await this.checkLeftovers(store)
      if (name === 'relay') continue
      expect(await replica.keys('docs')).toEqual(['one', 'two'].filter((_, i) => state[i].heads.length > 0))
      const conflicts = await replica.conflicts()
      expect(conflicts).toEqual(state.flatMap((one) => one.conflicts))
      expect(await this.stateOf(device)).toEqual(state)
      expect(await this.statusesAt(device)).toEqual(statuses)
      if (open) expect([...open].sort()).toEqual(conflicts.map(({ key, id }) => `${key} ${id}`).sort())
      for (const [key, mirror] of mirrors) expect(mirror).toEqual((await this.docOf(device, key)).value)
    }
    expect(this.faults).toEqual([])
    const whole = (states) => states.filter((_, i) => !this.unlike.has(i))
    if (this.manner === 'orderly') expect(whole(await this.stateOf(this.witness))).toEqual(whole(state))
    const handedBack = state.flatMap(({ conflicts }) => conflicts).filter(({ kind }) => kind === 'pruned')
    if (this.manner === 'orderly') expect(handedBack).toEqual([])
    const spelt = JSON.stringify(state, (_, part) => (part instanceof Uint8Array ? String.fromCharCode(...part) : part))
    if (this.manner === 'growing') expect(this.written.filter(({ token }) => !spelt.includes(token))).toEqual([])
  }

  /** One pointer per writer and document, and none of them, nor a summary or snapshot, without a chunk. */
  private async checkLeftovers(store) {
    const keys = (await store.scan('', '~')).map(({ key }) => key.split('/'))
    const chunks = keys.filter(([kind, , , stamp]) => kind === 'doc' && !stamp.startsWith('snapshot'))
    const pointers = keys.filter(([kind]) => kind === 'pointer')
    const named = [
      ...keys.filter(([kind]) => ['doc', 'summary'].includes(kind)).map((key) => key[2]),
      ...pointers.map((key) => key[4]),
    ]
    expect(named.filter((key) => !chunks.some((chunk) => chunk[2] === key))).toEqual([])
    expect(new Set(pointers.map(([, writer, , , key]) => writer + key)).size).toBe(pointers.length)
  }

  /** Of a forgotten document nothing is known, and replicas forget each in its own time. */
  private statusesAt(device) {
    const asked = this.counts.forgotten > 0 ? [] : this.written
    return Promise.all(asked.map(async ({ key, id }) => (await this.docOf(device, key)).status(id)))
  }
}
