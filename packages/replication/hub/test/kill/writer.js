// Writes until it is killed, or its input ends, and prints how many of its writes have been acknowledged.

import { writeSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { setTimeout as delay } from 'node:timers/promises'
import { collections, connect, openReplica, seeded, storeAt } from './parts.js'

const [path, kind, url, life] = process.argv.slice(2)
const random = seeded(Number(life))
const say = (line) => writeSync(1, `${line}\n`)

const replica = await openReplica({ name: 'writer', collections, store: storeAt(path, kind) })
const link = connect(replica, url, { backoff: { firstMs: 10, mostMs: 50 } })
let written = 0
let isWriting = true

async function write() {
  while (isWriting) {
    // A few long histories, which get compacted, and many short ones.
    const log = await replica.open('logs', `log ${Math.floor(random() < 0.8 ? random() * 3 : random() * 200)}`)
    log.change([`${life}.${written};`])
    written++
    if (random() < 0.5) await delay(random() * 8)
  }
}

async function report(word, acknowledgement) {
  while (isWriting) {
    const count = written
    await acknowledgement()
    say(`${word} ${count}`)
    await delay(random() * 5)
  }
}

/** Once the connection is down, no acknowledgement is still on its way. */
async function sayWhenCut() {
  do await delay(5)
  while (link.status === 'syncing' || link.status === 'synced')
  setImmediate(say, 'cut')
}

createInterface({ input: process.stdin })
  .on('line', sayWhenCut)
  .on('close', () => {
    isWriting = false
  })
await Promise.all([write(), report('saved', () => replica.flush()), report('synced', () => link.synced())])
await link.synced()
await link.close()
await replica.close()
say(`saved ${written}\nsynced ${written}`)
