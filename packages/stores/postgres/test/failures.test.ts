import { inspect } from 'node:util'
import { checkStore } from '@rejoin/core'
import { postgres } from '@rejoin/postgres'
import { describe, expect, test } from 'vitest'
import { heard } from '../../../../testing/stories'
import { hasPostgres, usePostgres } from '../../../../testing/use-postgres'
import {
  bytes,
  entry,
  errorOf,
  eventually,
  keysIn,
  NO_POLL,
  outsider,
  put,
  relayTo,
  replicaOn,
  storeAt,
  times,
  until,
} from './helpers'

const shown = (error) => inspect(error, { depth: 10, showHidden: true })

test.each([
  undefined,
  '',
  'notes.db',
  'mysql://ann:secret@db.invalid/app',
  'host=db.invalid password=secret',
  'postgres:/ann:secret@db.invalid/app',
  'postgres://ann:secret/app',
  'postgres://ann:secret@db.invalid:99999/app',
  'postgres://ann:12/secret@db.invalid/app',
  'postgres://ann:12?secret@db.invalid/app',
  'postgres://ann:12#secret@db.invalid/app',
  'postgres://ann:secret@db.invalid/app\n',
  'postgres://ann:secret@db.invalid/app?schema=a"b',
])('the URL %j is refused, and not quoted', async (url) => {
  const error = await errorOf(() => postgres(url))
  expect(error.code).toBe('invalid-argument')
  expect(shown(error)).not.toContain('secret')
})

test.each([{ schema: '' }, { schema: 'pg_x' }, { schema: 'x'.repeat(64) }, { timeout: 0 }, { pollInterval: '5' }])(
  'the option %j is refused',
  (options) => expect(() => postgres('postgres://db.invalid/app', options)).toThrow(Object.keys(options)[0]),
)

test.each([
  ['postgresql://ann:p@ss:word@db.invalid:5/app', 'postgres://ann@db.invalid:5/app'],
  ['postgres://[::1]/app?password=secret&schema=team', 'postgres://[::1]/app?schema=team'],
  ['postgres:///app?host=db.invalid&sslmode=disable', 'postgres:///app?host=db.invalid'],
])('%s goes by the name %s', (url, name) => expect(postgres(url).name).toBe(name))

describe.skipIf(!hasPostgres)('when PostgreSQL fails', () => {
  // Unless the store overrides this, a crash loses the writes of the last ten seconds.
  const server = usePostgres({ synchronous_commit: 'off', wal_writer_delay: '10s' })

  test.each([
    ['a wrong password', (url) => url.replace('@', 'x@'), /password authentication failed.*Check the user/],
    ['a missing database', (url) => `${url}x`, /does not exist.*Create the database/],
    ['a server that only reads', (url) => `${url}?options=-cdefault_transaction_read_only%3Don`, /read-only.*primary/],
    ['a missing certificate', (url) => `${url}?sslrootcert=absent.pem`, /ENOENT.*absent\.pem/],
  ])('%s is named, and the password is not', async (_, urlFrom, message) => {
    const error = await errorOf(() => put(storeAt(urlFrom(server().url)), entry('a')))
    expect(error).toMatchObject({ code: 'store-failed', message: expect.stringMatching(message) })
    expect(error.message).toContain(`postgres://rejoin@127.0.0.1:${server().port}/postgres`)
    expect(shown(error)).not.toContain(server().password)
  })

  test('calls fail while the server is down, and replicas go on when it is back', async () => {
    const url = await server().createDatabase()
    const store = storeAt(url, NO_POLL)
    const [writer, reader] = [await replicaOn(store), await replicaOn(storeAt(url, NO_POLL))]
    for (const replica of [writer, reader]) heard(replica, 'warning')
    const [here, there] = [await writer.open('cards', 'card'), await reader.open('cards', 'card')]
    await server().stop()
    here.change({ title: 'in the dark' })
    for (const call of [() => writer.flush(), () => keysIn(store), () => store.commitLog.end('doc')]) {
      const message = expect.stringContaining('Check that PostgreSQL runs')
      expect(await errorOf(call)).toMatchObject({ code: 'store-failed', message })
    }
    await server().start()
    await writer.flush()
    await until(there, ({ title }) => title === 'in the dark')
  })

  test('crashes under writes lose nothing that was acknowledged', async () => {
    const url = await server().createDatabase()
    const store = storeAt(url)
    const replica = await replicaOn(store)
    heard(replica, 'warning')
    const card = await replica.open('cards', 'card')
    const acknowledged = { save: 0, append: 0 }
    const steps = {
      async save(n) {
        card.change({ [n]: true })
        await replica.flush()
      },
      append: async (n) => expect(await store.commitLog.append('doc', n, bytes(n))).toBe(true),
    }
    const untilFailure = async (kind) => {
      for (;;) await steps[kind](acknowledged[kind] + 1).then(() => acknowledged[kind]++)
    }
    for (let crashes = 0; crashes < 3; crashes++) {
      const goal = Math.max(acknowledged.save, acknowledged.append) + 20
      const failures = Promise.all(['save', 'append'].map((kind) => errorOf(() => untilFailure(kind))))
      await eventually(() => Math.min(acknowledged.save, acknowledged.append)).toBeGreaterThan(goal)
      await server().stop({ crash: true })
      expect((await failures).map(({ code }) => code)).toEqual(['store-failed', 'store-failed'])
      await server().start()

      const witness = storeAt(url)
      const { value } = await (await replicaOn({ scan: witness.scan, write: async () => {} })).open('cards', 'card')
      expect(times(acknowledged.save, (i) => value[i + 1])).not.toContain(undefined)
      expect(await witness.commitLog.end('doc')).toBeGreaterThanOrEqual(acknowledged.append)
    }
    await replica.flush()
    expect((await checkStore(storeAt(url))).problems).toEqual([])
  })

  test('calls whose replies are lost fail in time, and can be repeated', async () => {
    const url = await server().createDatabase()
    const relay = await relayTo(url)
    const [store, witness] = [storeAt(relay.url, { timeout: 2000 }), storeAt(url)]
    const calls = (n) => [
      () => store.write({ put: [entry(`${n}`, n)], delete: [`${n - 1}`] }),
      () => store.commitLog.append('doc', n, bytes(n)),
    ]
    const state = async () => [await keysIn(witness), await witness.commitLog.end('doc')]
    for (const n of [1, 2]) await Promise.all(calls(n).map((call) => call()))
    relay.mute()
    const lost = { code: 'store-failed', message: expect.stringContaining('no answer in 2000 ms') }
    expect(await Promise.all(calls(3).map(errorOf))).toMatchObject([lost, lost])
    expect(await state()).toEqual([['3'], 3])
    expect(await Promise.all(calls(3).map((call) => call()))).toEqual([undefined, true])
    expect(await state()).toEqual([['3'], 3])
    relay.mute()
    await store.close()
  })

  test('a write that a lock holds up fails in time, and does not land later', async () => {
    const url = await server().createDatabase()
    await put(storeAt(url))
    const store = storeAt(url, { timeout: 1000 })
    const other = await outsider(url)
    await other.query('BEGIN; LOCK rejoin_entries')
    expect((await errorOf(() => put(store, entry('late')))).message).toMatch(/statement timeout.*pg_stat_activity/)
    await other.query('COMMIT')
    await put(store, entry('next'))
    expect(await keysIn(store)).toEqual(['next'])
  })
})
