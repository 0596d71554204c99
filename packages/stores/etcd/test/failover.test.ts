import { EventEmitter, once } from 'node:events'
import { describe, expect, test } from 'vitest'
import { bytes, etcdPath, linkTo, logAt, never, newCluster, nextWatch, startingWith } from './helpers'

describe.skipIf(!etcdPath)('when etcd members fail', () => {
  test('rivals race on while two leaders are killed: no gap, no number twice, no acknowledged entry lost', async () => {
    const cluster = await newCluster()
    const documents = ['a', 'b', 'c', 'd']
    // One log talks to each member, so also to the one that dies.
    const logs = [0, 1, 2].map((member) => logAt(startingWith(cluster, member), { timeoutMs: 20_000 }))
    const wins = documents.map(() => [])
    const progress = new EventEmitter()
    let isRunning = true
    const write = async (writer: number, d: number) => {
      for (let number = 1; isRunning; number++) {
        const entry = bytes(writer, d, number)
        if (await logs[writer].append(documents[d], number, entry)) wins[d].push({ number, bytes: entry })
        progress.emit(`${writer}`)
      }
    }
    const writing = Promise.all(logs.flatMap((_, writer) => documents.map((_, d) => write(writer, d))))
    const goOn = async () => {
      for (let round = 0; round < 20; round++)
        await Promise.race([writing, Promise.all(logs.map((_, writer) => once(progress, `${writer}`)))])
    }
    try {
      for (let kills = 0; kills < 2; kills++) {
        await goOn()
        const leader = await cluster.leader()
        await cluster.kill(leader)
        await goOn()
        await cluster.restart(leader)
      }
    } finally {
      isRunning = false
    }
    await writing
    for (const [d, document] of documents.entries()) {
      const entries = await logs[0].read(document, 1)
      expect(entries.map(({ number }) => number)).toEqual(entries.map((_, i) => i + 1))
      expect(wins[d].sort((a, b) => a.number - b.number)).toEqual(entries)
      expect(entries.length).toBeGreaterThan(1)
    }
  })

  test('without a quorum calls reject in time, and with one they work again', async () => {
    const cluster = await newCluster()
    const survivor = await cluster.leader()
    const others = [0, 1, 2].filter((member) => member !== survivor)
    const patient = logAt([cluster.endpoints[survivor]], { timeoutMs: 30_000 })
    const log = logAt(startingWith(cluster, survivor), { timeoutMs: 2000 })
    await patient.append('doc', 1, bytes(1))
    const { cursor } = await log.changes(undefined, never())
    const watching = nextWatch()
    const waiting = log.changes(cursor, never()).catch((error) => error)
    await watching
    for (const member of others) await cluster.kill(member)

    const start = performance.now()
    const calls = [
      log.append('doc', 2, bytes(2)),
      log.end('doc'),
      log.read('doc', 1),
      log.trim('doc', 2),
      log.changes(cursor, never()),
    ]
    const outcomes = await Promise.allSettled(calls)
    expect(performance.now() - start).toBeLessThan(3500)
    const reason = {
      name: 'RejoinError',
      code: 'store-failed',
      message: expect.stringMatching(/no quorum.*no leader.*See that most/),
    }
    expect(outcomes).toMatchObject(
      calls.map(() => ({ reason: { ...reason, message: expect.stringContaining('no quorum') } })),
    )
    // The watch was on a member that still answers, but that is cut off from the others.
    expect(await waiting).toMatchObject(reason)

    const repeat = patient.append('doc', 2, bytes(2))
    await cluster.restart(others[0])
    expect(await repeat).toBe(true)
    expect(await log.end('doc')).toBe(2)
    expect((await log.changes(cursor, never())).documents).toEqual(['doc'])
  })

  test.each(['kill', 'freeze'])('a watch and an append go to another member after a %s of theirs', async (fate) => {
    const cluster = await newCluster()
    const follower = ((await cluster.leader()) + 1) % 3
    const [reader, writer] = [0, 1].map(() => logAt(startingWith(cluster, follower), { timeoutMs: 4000 }))
    await writer.append('first', 1, bytes())
    const { cursor } = await reader.changes(undefined, never())
    const watching = nextWatch()
    const waiting = reader.changes(cursor, never())
    await watching
    await cluster[fate](follower)
    expect(await writer.append('second', 1, bytes())).toBe(true)
    expect((await waiting).documents).toEqual(['second'])
  })

  test('an append whose reply is lost gives true, and is there once', async () => {
    const { endpoints } = await newCluster({ size: 1 })
    const link = await linkTo(endpoints[0])
    const log = logAt([link.endpoint, ...endpoints], { timeoutMs: 4000 })
    await log.append('doc', 1, bytes(1))
    link.losesReplies = true
    expect(await log.append('doc', 2, bytes(2))).toBe(true)
    expect(await log.read('doc', 2)).toEqual([{ number: 2, bytes: bytes(2) }])
  })
})
