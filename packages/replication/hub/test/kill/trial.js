// Kills a writer and a hub at seeded points, and looks for every acknowledged write in the store that was cut off.

import assert from 'node:assert/strict'
import { once } from 'node:events'
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { setTimeout as delay } from 'node:timers/promises'
import { Child } from './child.js'
import { collections, openReplica, seeded, storeAt } from './parts.js'

const VICTIMS = [['hub'], ['writer'], ['hub', 'writer']]

/** Throws at the first fault. `hasty` names the side whose store is to acknowledge early. */
export async function killTrial({ kills, seed, hasty, mostRounds = 20, onKill = () => {} }) {
  const random = seeded(seed)
  const pair = new Pair(hasty)
  const deaths = { hub: 0, writer: 0 }
  try {
    await once(pair.relay.listen(0, '127.0.0.1'), 'listening')
    for (let kill = 0; kill < kills; kill++) {
      pair.revive()
      if (kill >= VICTIMS.length && random() < 0.25) {
        // While it starts, recovers or catches up.
        await delay(random() * 600)
      } else {
        for (let rounds = 2 + random() * mostRounds; rounds > 0; rounds--) await pair.running.writer.next('synced')
        if (random() < 0.5) await delay(random() * 20)
      }
      const victims = VICTIMS[kill < VICTIMS.length ? kill : Math.floor(random() * VICTIMS.length)]
      await pair.kill(victims)
      for (const side of victims) {
        await pair.check(side)
        deaths[side]++
      }
      onKill(kill + 1)
    }
    pair.revive()
    await pair.running.writer.next('synced')
    for (const side of ['writer', 'hub'])
      assert.deepEqual(await pair.running[side].stop(), { code: 0, signal: null, complaints: '' })
    const [atHub, atWriter] = [await pair.check('hub'), await pair.check('writer')]
    assert.deepEqual(atHub, atWriter, 'The two sides differ in the end')
    return { deaths, writes: atHub.length, saved: pair.promised('writer').length, synced: pair.promised('hub').length }
  } finally {
    await pair.dispose()
  }
}

class Pair {
  folder = mkdtempSync(join(tmpdir(), 'rejoin-kill-'))
  running = {}
  /** For each life of the writer, how many of its writes each side has acknowledged. */
  lives = []
  /** Holds one address for the writer, while each life of the hub has a port of its own. */
  relay = createServer({ noDelay: true }, (socket) => {
    if (!this.hubPort) socket.destroy()
    else pipeline(socket, connect({ host: '127.0.0.1', port: this.hubPort, noDelay: true }), socket, () => {})
  })

  constructor(hasty) {
    this.hasty = hasty
  }

  revive() {
    this.running.hub ??= this.start('hub').on('listening', (port) => {
      if (this.running.hub) this.hubPort = port
    })
    if (this.running.writer) return
    const life = { writer: 0, hub: 0 }
    this.running.writer = this.start('writer', `ws://127.0.0.1:${this.relay.address().port}`, this.lives.length)
      .on('saved', (count) => Object.assign(life, { writer: count }))
      .on('synced', (count) => Object.assign(life, { hub: count }))
    this.lives.push(life)
  }

  start(side, ...args) {
    mkdirSync(join(this.folder, side), { recursive: true })
    return new Child(`${side}.js`, [join(this.folder, side, 'db'), side === this.hasty ? 'hasty' : 'sound', ...args])
  }

  /** Resolves once every acknowledgement that the victims gave has been heard. */
  async kill(victims) {
    const ends = victims.map((side) => this.running[side].kill())
    for (const side of victims) delete this.running[side]
    if (!this.running.hub) this.hubPort = undefined
    for (const end of await Promise.all(ends)) assert.deepEqual(end, { code: null, signal: 'SIGKILL', complaints: '' })
    this.running.writer?.process.stdin.write('say when cut\n')
    await this.running.writer?.next('cut')
  }

  promised(side) {
    return this.lives.flatMap((life, index) => Array.from({ length: life[side] }, (_, count) => `${index}.${count}`))
  }

  /** Reads a copy, so that the next life has to recover from the files as the kill left them. */
  async check(side) {
    const copy = mkdtempSync(join(this.folder, 'copy-'))
    cpSync(join(this.folder, side), copy, { recursive: true })
    const replica = await openReplica({ name: 'checker', collections, store: storeAt(join(copy, 'db')) })
    const warnings = []
    replica.on('warning', (warning) => warnings.push(warning.message))
    const writes = []
    for (const key of await replica.keys('logs'))
      writes.push(...(await replica.open('logs', key)).value.split(';').slice(0, -1))
    await replica.close()
    rmSync(copy, { recursive: true })

    const held = new Set(writes)
    const missing = this.promised(side).filter((id) => !held.has(id))
    assert(missing.length === 0, `The ${side} lost ${missing.length} acknowledged writes, such as ${missing[0]}`)
    assert(held.size === writes.length, `The ${side} applied ${writes.length - held.size} writes twice`)
    assert.deepEqual(warnings, [])
    return writes
  }

  async dispose() {
    await Promise.all(Object.values(this.running).map((child) => child.kill()))
    this.relay.close()
    rmSync(this.folder, { recursive: true })
  }
}
