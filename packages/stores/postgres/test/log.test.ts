import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { hasPostgres, usePostgres } from '../../../../testing/use-postgres'
import { bytes, errorOf, NO_POLL, never, outsider, storeAt, times, waitsForLock } from './helpers'

describe.skipIf(!hasPostgres)('the commit log in PostgreSQL', () => {
  const server = usePostgres()

  async function begun() {
    const url = await server().createDatabase()
    const log = storeAt(url, NO_POLL).commitLog
    await log.append('first', 1, bytes())
    return { url, log, cursor: (await log.changes(undefined, never)).cursor }
  }

  test('the appends of one turn share a transaction, and a faulty one fails alone', async () => {
    const { url, log } = await begun()
    const appends = times(500, async (i) => {
      for (let hops = 0; hops < i % 5; hops++) await null
      return log.append(`doc${i}`, 1, bytes(i))
    })
    const faulty = [() => log.append('doc', 1.5, bytes()), () => log.append('doc', 1, 'text'), () => log.end(7)]
    for (const call of faulty) expect(await errorOf(call)).toMatchObject({ code: 'invalid-argument' })
    expect(await Promise.all(appends)).not.toContain(false)
    expect(await server().sql('SELECT count(*), count(DISTINCT xmin::text) FROM rejoin.rejoin_log', url)).toBe('501|2')
  })

  test('changes names only what is new', async () => {
    const { log, cursor } = await begun()
    expect(await log.append('first', 1, bytes(9))).toBe(false)
    await log.append('second', 1, bytes())
    await log.append('second', 2, bytes())
    expect((await log.changes(cursor, never)).documents).toEqual(['second'])
  })

  test('an append that began first and commits last is not skipped', async () => {
    const { url, log, cursor } = await begun()
    const other = await outsider(url)
    await other.query("BEGIN; SELECT FROM rejoin_ends WHERE id = 'first' FOR UPDATE")
    const slow = storeAt(url).commitLog
    const held = Promise.all([slow.append('early', 1, bytes()), slow.append('first', 2, bytes())])
    await waitsForLock(server(), url)
    await log.append('late', 1, bytes())
    const meanwhile = await log.changes(cursor, never)
    expect(meanwhile.documents).toEqual(['late'])
    await other.query('COMMIT')
    await held
    expect((await log.changes(meanwhile.cursor, never)).documents).toEqual(['early', 'first'])
  })

  test('no batch overtakes one that has its number and is held open', async () => {
    const { url, log, cursor } = await begun()
    const other = await outsider(url)
    await other.query("BEGIN; SELECT rejoin_append('{held}', '{NULL}', '{1}', '{x}')")
    const next = log.append('next', 1, bytes())
    const changes = log.changes(cursor, never)
    await waitsForLock(server(), url)
    await other.query('COMMIT')
    expect([await next, (await changes).documents[0]]).toEqual([true, 'held'])
  })

  test('a cursor from ahead of a restored database skips nothing', async () => {
    const { url, log } = await begun()
    const dump = join(dirname(server().dataFolder), 'dump')
    await server().run('pg_dump', '--format=custom', '--file', dump, url)
    await log.append('lost', 1, bytes())
    const { cursor } = await log.changes(undefined, never)
    await server().run('pg_restore', '--clean', '--dbname', url, dump)

    const restored = storeAt(url, NO_POLL).commitLog
    expect((await restored.changes(cursor, never)).documents).toEqual(['first'])
    // The first takes the cursor's number, and the second passes it.
    for (const name of ['second', 'third']) await restored.append(name, 1, bytes())
    expect((await restored.changes(cursor, never)).documents.toSorted()).toEqual(['first', 'second', 'third'])
  })

  test('old batches are dropped, and a cursor among them skips nothing', async () => {
    const { url, log, cursor } = await begun()
    await log.append('second', 1, bytes())
    const appends = "SELECT rejoin_append('{busy}', '{NULL}', ARRAY[n], '{x}') FROM generate_series(1, 10000) AS n"
    await (await outsider(url)).query(`SET enable_seqscan = off; ${appends}`)
    expect(await server().sql('SELECT count(*) FROM rejoin.rejoin_batches', url)).toBe('10000')
    for (const from of [cursor, 'no cursor of ours', '']) {
      expect((await log.changes(from, never)).documents.toSorted()).toEqual(['busy', 'first', 'second'])
    }
  })
})
