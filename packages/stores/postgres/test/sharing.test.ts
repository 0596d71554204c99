import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { checkStore } from '@rejoin/core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { bundle } from '../../../../testing/bundle'
import { heard } from '../../../../testing/stories'
import { hasPostgres, usePostgres } from '../../../../testing/use-postgres'
import {
  bytes,
  connectionsTo,
  entry,
  eventually,
  keysIn,
  NO_POLL,
  never,
  put,
  relayTo,
  replicaOn,
  storeAt,
  times,
  until,
  watching,
} from './helpers'

describe.skipIf(!hasPostgres)('hubs that share a PostgreSQL database', () => {
  const server = usePostgres()

  test('replicas that write hard at once end in step, and leave a sound store', async () => {
    const url = await server().createDatabase()
    const replicas = await Promise.all(times(3, (i) => replicaOn(storeAt(url, NO_POLL), `hub${i}`)))
    const warnings = replicas.map((replica) => heard(replica, 'warning'))
    const cardsOf = (replica) => Promise.all(times(5, (i) => replica.open('cards', `card${i}`)))
    const play = async (replica) => {
      const cards = await cardsOf(replica)
      for (let round = 0; round < 200; round++) {
        cards[round % 5].change({ [`${replica.name} ${round}`]: true })
        await replica.flush()
      }
      return Promise.all(cards.map((card) => until(card, (value) => Object.keys(value).length === 120)))
    }
    const [first, ...others] = await Promise.all(replicas.map(play))
    const reopened = (await cardsOf(await replicaOn(storeAt(url)))).map(({ value }) => value)
    expect([...others, reopened]).toEqual([first, first, first])
    expect(await checkStore(storeAt(url))).toMatchObject({ versions: 600, problems: [] })
    expect(warnings.flat()).toEqual([])
  })

  test('a lone watcher is woken by neither its own writes, nor appends, nor another schema', async () => {
    const url = await server().createDatabase()
    const [store, other] = [storeAt(url, NO_POLL), storeAt(url)]
    const watcher = await watching(store)
    await put(store, entry('own'))
    await put(storeAt(url, { schema: 'elsewhere' }), entry('far'))
    // Notices come in order, so by this answer all of the above have been heard.
    await Promise.all([store.commitLog.changes(undefined, never), other.commitLog.append('doc', 1, bytes())])
    expect(watcher.calls).toBe(1)
    await Promise.all([watcher.next(), put(other, entry('theirs'))])
  })

  test('a write while the listening connection is down is caught up with', async () => {
    const url = await server().createDatabase()
    const [writer, reader] = [
      await replicaOn(storeAt(url)),
      await replicaOn(storeAt(`${url}?application_name=reader`, NO_POLL)),
    ]
    const [here, there] = [await writer.open('cards', 'card'), await reader.open('cards', 'card')]
    here.change({ title: 'heard' })
    await until(there, ({ title }) => title === 'heard')

    const database = new URL(url).pathname.slice(1)
    await server().sql(`ALTER DATABASE ${database} ALLOW_CONNECTIONS false`)
    await server().sql(
      "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE application_name = 'reader'",
    )
    here.change({ title: 'missed' })
    await writer.flush()
    expect(there.value).toEqual({ title: 'heard' })
    await server().sql(`ALTER DATABASE ${database} ALLOW_CONNECTIONS true`)
    await until(there, ({ title }) => title === 'missed')
  })

  test('the poll finds a write that sent no notice', async () => {
    const url = await server().createDatabase()
    const store = storeAt(url, { pollInterval: 50 })
    await put(store)
    const watcher = await watching(store)
    await server().sql("INSERT INTO rejoin.rejoin_entries VALUES ('quiet', NULL, '')", url)
    await watcher.next()
    await watcher.next()
    expect(await keysIn(store)).toEqual(['quiet'])
  })

  test('a listening connection that has gone silent is replaced', async () => {
    const url = await server().createDatabase()
    const relay = await relayTo(url)
    await watching(storeAt(relay.url, { pollInterval: 50, timeout: 1000 }))
    await eventually(() => connectionsTo(server(), url, "query = 'SELECT'")).toBe(1)
    const muted = await server().sql('SELECT now()')
    relay.mute()
    await eventually(() => connectionsTo(server(), url, `backend_start > '${muted}'`)).toBe(1)
  })

  test('closing lets go of every connection, after the calls under way', async () => {
    const url = await server().createDatabase()
    const store = storeAt(url, NO_POLL)
    const watcher = await watching(store)
    await Promise.all([store.commitLog.changes(undefined, never), store.commitLog.append('doc', 1, bytes())])
    watcher.stop()
    await Promise.all([put(store, entry('last')), store.commitLog.append('doc', 2, bytes()), store.close()])
    await eventually(() => connectionsTo(server(), url)).toBe(0)
    await watching(store)
    expect([await keysIn(store), await store.commitLog.end('doc')]).toEqual([['last'], 2])
  })

  test.each([
    ['up', (url) => url, 'written'],
    ['refusing', (url) => `${url}absent`, 'store-failed'],
  ])('a process that watches and never closes ends, with the server %s', async (_, urlFrom, printed) => {
    const code = await bundle(new URL('program.ts', import.meta.url), 'node')
    const env = { STORE: urlFrom(await server().createDatabase()) }
    const child = spawn(process.execPath, ['--input-type=module'], { env, stdio: ['pipe', 'pipe', 'inherit'] })
    onTestFinished(() => void child.kill())
    child.stdin.end(code)
    const [output, [exitCode]] = await Promise.all([child.stdout.toArray(), once(child, 'exit')])
    expect([output.join(''), exitCode]).toEqual([`${printed}\n`, 0])
  })
})
