import { randomBytes } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { hasPostgres, usePostgres } from '../../../../testing/use-postgres'
import { bytes, entry, errorOf, keysIn, outsider, put, storeAt, times, waitsForLock } from './helpers'

describe.skipIf(!hasPostgres)('tables in PostgreSQL', () => {
  const server = usePostgres({ deadlock_timeout: '1h' })
  const schemasIn = (url) => server().sql("SELECT nspname FROM pg_namespace WHERE nspname !~ '^(pg_|inf|public)'", url)

  test('reading creates nothing, and the first write all', async () => {
    const url = await server().createDatabase()
    const store = storeAt(url)
    const { commitLog } = store
    expect([await keysIn(store), await commitLog.end('a'), await commitLog.read('a', 1)]).toEqual([[], 0, []])
    expect([await store.exists(), await schemasIn(url)]).toEqual([false, ''])
    await put(storeAt(url), entry('a'))
    expect([await keysIn(store), await store.exists(), await schemasIn(url)]).toEqual([['a'], true, 'rejoin'])
  })

  test('hubs that start at once create the tables once', async () => {
    const url = await server().createDatabase()
    const stores = times(8, () => storeAt(url))
    await Promise.all(
      stores.flatMap((store, i) => [put(store, entry(`${i}`)), store.commitLog.append(`${i}`, 1, bytes())]),
    )
    expect(await keysIn(stores[0])).toEqual(times(8, String))
  })

  test('schemas keep stores apart, and the option outranks the URL', async () => {
    const url = await server().createDatabase()
    await put(storeAt(`${url}?schema=Team-A`), entry('a'))
    await put(storeAt(`${url}?schema=Team-A`, { schema: 'public' }), entry('b'))
    const keys = await Promise.all(['Team-A', 'public', 'team-a'].map((schema) => keysIn(storeAt(url, { schema }))))
    expect(keys).toEqual([['a'], ['b'], []])
  })

  test('keys of any length and content keep their order, whatever the collation and the encoding', async () => {
    await server().sql("CREATE DATABASE latin TEMPLATE template0 ENCODING 'LATIN1'")
    const store = storeAt(server().url.replace(/postgres$/, 'latin'))
    const noise = randomBytes(6000).toString('base64')
    const long = [1023, 1024, 1025, 8000].flatMap((n) => ['', '\0', 'a', '~'].map((end) => noise.slice(0, n) + end))
    const keys = [
      ...new Set(['', '\0', 'a\0b', 'a', 'B', "'; --", '\\x00', 'é', '😎', '\ud800', '\ufffe', ...long]),
    ].sort()
    await put(store, ...keys.map((key) => entry(key)))
    const ranges = keys.flatMap((from) => keys.map((to) => [from, to]))
    const found = await Promise.all(ranges.map(([from, to]) => store.scan(from, to)))
    expect(found.map((entries) => entries.map(({ key }) => keys.indexOf(key)))).toEqual(
      ranges.map(([from, to]) => keys.flatMap((key, i) => (key >= from && key < to ? i : []))),
    )
    await store.write({ put: [entry(`${noise}a`, 7)], delete: keys.filter((key) => key !== `${noise}a`) })
    expect(await store.scan('', '\uffff')).toEqual([entry(`${noise}a`, 7)])
  })

  test('writes take effect in the order of their calls, and a faulty one fails alone', async () => {
    const store = storeAt(await server().createDatabase())
    const outcomes = await Promise.allSettled([
      put(store, entry('a', 1), entry('b', 1)),
      put(store, entry('c', 1), { key: 'd', value: 'text' }),
      store.write({ put: [entry('a', 2)], delete: ['b'] }),
    ])
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual([undefined, 'invalid-argument', undefined])
    expect(await store.scan('', 'z')).toEqual([entry('a', 2)])
  })

  // The server would take an hour to break a deadlock.
  test('batches that cross never deadlock', async () => {
    const url = await server().createDatabase()
    const keys = times(200, (i) => `k${i}`)
    const churn = async (store, lane) => {
      const order = lane % 2 === 0 ? keys : keys.toReversed()
      for (let round = 1; round <= 15; round++) {
        const isPut = (_, i) => (i + lane + round) % 3 > 0
        const write = {
          put: order.filter(isPut).map((key) => entry(key)),
          delete: order.filter((_, i) => !isPut(_, i)),
        }
        await Promise.all([store.write(write), ...order.map((key) => store.commitLog.append(key, round, bytes(lane)))])
        await Promise.all(order.map((key) => store.commitLog.trim(key, round)))
      }
    }
    await Promise.all(times(4, (lane) => churn(storeAt(url, { timeout: 10_000 }), lane)))
    expect(await storeAt(url).commitLog.read('k7', 1)).toMatchObject([{ number: 15 }])
  })

  test('a write that deadlocks with another program is tried again', async () => {
    const url = await server().createDatabase()
    const store = storeAt(`${url}?options=-cdeadlock_timeout%3D2s`)
    await put(store, entry('a', 1), entry('b', 1))
    const other = await outsider(url)
    await other.query("BEGIN; DELETE FROM rejoin_entries WHERE id = 'b'")
    const writing = put(store, entry('a', 2), entry('b', 2))
    await waitsForLock(server(), url)
    await other.query("DELETE FROM rejoin_entries WHERE id = 'a'; COMMIT")
    await writing
    expect(await store.scan('', 'z')).toEqual([entry('a', 2), entry('b', 2)])
  })

  test('a newer format is refused untouched, also by a store that is in use', async () => {
    const url = await server().createDatabase()
    const store = storeAt(url)
    await put(store, entry('a'))
    await server().sql('UPDATE rejoin.rejoin_format SET version = 2', url)
    const calls = [
      () => put(store, entry('b')),
      () => store.commitLog.append('a', 1, bytes()),
      () => keysIn(storeAt(url)),
    ]
    for (const call of calls) expect(await errorOf(call)).toMatchObject({ code: 'format-too-new' })
    const counts = 'SELECT (SELECT count(*) FROM rejoin.rejoin_entries), (SELECT count(*) FROM rejoin.rejoin_log)'
    expect(await server().sql(counts, url)).toBe('1|0')
  })

  test.each([false, true])('tables that were dropped in use are not written to (made anew: %s)', async (isAnew) => {
    const url = await server().createDatabase()
    const store = storeAt(url)
    await put(store, entry('a'))
    await server().sql('DROP SCHEMA rejoin CASCADE', url)
    if (isAnew) await put(storeAt(url))
    for (const call of [() => put(store, entry('b')), () => keysIn(store)]) {
      expect(await errorOf(call)).toMatchObject({ code: 'store-failed', message: expect.stringContaining('dropped') })
    }
    expect([await keysIn(storeAt(url)), await storeAt(url).exists()]).toEqual([[], isAnew])
  })

  test('a user needs only a schema of its own, and is told if it lacks the right', async () => {
    const url = await server().createDatabase()
    await put(storeAt(url), entry('a'))
    await server().sql("CREATE USER app PASSWORD 'pw'; CREATE SCHEMA own AUTHORIZATION app", url)
    const asApp = (schema) => storeAt(url.replace(/\/\/.*@/, '//app:pw@'), { schema })
    await put(asApp('own'), entry('b'))
    for (const call of [() => put(asApp('absent'), entry('c')), () => keysIn(asApp('rejoin'))]) {
      expect((await errorOf(call)).message).toMatch(/permission denied.*a schema that it owns/)
    }
  })
})
