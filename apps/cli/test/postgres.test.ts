import { openReplica } from '@rejoin/core'
import { postgres } from '@rejoin/postgres'
import { connect } from '@rejoin/sync'
import { describe, expect, test } from 'vitest'
import { hasPostgres, usePostgres } from '../../../testing/use-postgres'
import { collections, enter, launch, listing, read, rejoin, rejoinJson, using, write } from './user'

const LOGIN = 'ann:secret@db.invalid/app'

test.each([
  `postgres://${LOGIN}`,
  `check postgress://${LOGIN}`,
  `check postgres:/${LOGIN}`,
  'check postgres://ann:12/secret@db.invalid/app',
  'check mysql://db.invalid/app?password=secret',
  `check a.db postgres://${LOGIN}`,
  `check a.db --config=postgres://${LOGIN}`,
  `hub a.db --store postgres://${LOGIN} --port postgres://${LOGIN}`,
  `export a.db postgres://${LOGIN}`,
  `import a.db postgres://${LOGIN}`,
  `replay postgres://${LOGIN}`,
  `sync postgres://${LOGIN} postgresql://${LOGIN}`,
  `sync a.db postgres://${LOGIN} --token t`,
])('"%s" fails without showing the password', async (line) => {
  enter()
  await write('a', 'notes/n', 1)
  const { code, out, errors } = await rejoin(line)
  expect(code).toBeGreaterThan(0)
  expect(out + errors).not.toMatch(/secret|ENOTFOUND|EAI_AGAIN/)
  expect(listing()).toEqual(['a.db'])
})

test('pg is loaded only for a postgres URL', async () => {
  enter({ 'spy.cjs': "process.on('exit', () => console.log(Object.keys(require.cache).join()))" })
  const loadsPg = async (store) =>
    (await launch(`check ${store}`, { NODE_OPTIONS: '--require ./spy.cjs' }).ended).out.includes('/pg/lib/')
  expect([await loadsPg('a.db'), await loadsPg('postgres:faulty')]).toEqual([false, true])
})

describe.skipIf(!hasPostgres)('with a store in PostgreSQL', () => {
  const server = usePostgres()
  const nameOf = (url) => url.replace(`:${server().password}`, '')
  const tablesIn = (url) => server().sql("SELECT count(*) FROM pg_tables WHERE tablename LIKE 'rejoin%'", url)

  async function hubOn(store) {
    const { firstLine, ended, stop } = launch(`hub ${store} --port 0`)
    const line = await Promise.race([firstLine, ended.then(({ errors }) => errors)])
    expect(line).toContain('Listening on')
    return { url: line.match(/ws:\S+/)[0], stop }
  }

  test('two hubs on one database carry a change from one to the other', async () => {
    enter()
    const url = await server().createDatabase()
    const [east, west] = await Promise.all([hubOn(`--store ${url}`), hubOn(url.replace('postgres', 'postgresql'))])
    expect(await rejoinJson(`check ${url}`)).toMatchObject({ code: 0, documents: 0 })
    await write('laptop', 'pages/p', ['Hello'])
    await using('phone', async (replica) => {
      const arrived = new Promise((resolve) => replica.on('change', resolve))
      const link = connect(replica, west.url)
      await link.synced()
      expect((await rejoin(`sync laptop.db ${east.url}`)).code).toBe(0)
      await arrived
      await link.close()
    })
    expect(await read('phone', 'pages/p')).toBe('Hello')
    for (const hub of [east, west]) expect(await hub.stop('SIGTERM')).toMatchObject({ code: 0, errors: '' })
  })

  test('every command takes the URL, and names the store without its password', async () => {
    enter()
    const url = await server().createDatabase()
    const other = `${url}?schema=other`
    await write('laptop', 'notes/title', 'Plan', 1)
    await write('phone', 'notes/title', 'Budget', 2)
    await rejoin('export laptop.db all')
    expect(await rejoinJson(`import ${url} all`)).toEqual({ code: 0, store: nameOf(url), created: true, documents: 1 })
    expect(await rejoinJson(`sync phone.db ${url}`)).toMatchObject({ code: 0, versions: 1, created: null })
    expect(await rejoinJson(`sync ${other} ${url}`)).toMatchObject({ code: 0, versions: 2, created: nameOf(other) })
    expect(await rejoinJson(`check ${other}`)).toMatchObject({ code: 0, versions: 2 })
    expect(await rejoinJson(`log ${url} --collection notes=lww`)).toMatchObject({ documents: [{ length: 2 }] })
    expect(await rejoinJson(`conflicts ${url} --collection notes=lww`)).toMatchObject({
      conflicts: [{ kind: 'stomp' }],
    })
    expect((await rejoinJson(`log ${url} cards`)).error.message).toContain(`"${nameOf(url)}" has no collection`)

    const replica = await openReplica({ name: 'app', collections, store: postgres(url) })
    ;(await replica.open('notes', 'title')).change('Both')
    await replica.close()
    await rejoin(`knowledge ${other} has`)
    await rejoin(`export ${url} news --since has`)
    await rejoin('import phone.db news')
    expect(await read('phone', 'notes/title')).toBe('Both')
  })

  test('commands that read, and those that fail, create no tables', async () => {
    enter({ junk: 'no export' })
    const url = await server().createDatabase()
    const error = { code: 'not-found', message: expect.stringContaining(`There is no store "${nameOf(url)}"`) }
    for (const line of ['check #', 'log #', 'conflicts #', 'export # all', 'knowledge # has', 'sync # absent.db']) {
      expect(await rejoinJson(line.replace('#', url))).toEqual({ code: 3, error })
    }
    expect(await rejoinJson(`import ${url} junk`)).toMatchObject({ code: 3 })
    expect([await tablesIn(url), listing()]).toEqual(['0', ['junk']])
  })

  test('a wrong password is a failure that does not show it', async () => {
    enter()
    const url = server().url.replace(server().password, 'secret')
    for (const line of [`hub --store ${url} --port 0`, `check ${url}`]) {
      const { code, out, errors } = await launch(line).ended
      expect([code, errors]).toEqual([3, expect.stringContaining('password authentication failed')])
      expect(out + errors).not.toContain('secret')
    }
  })

  test('the password may come from PGPASSWORD', async () => {
    enter()
    const { errors } = await launch(`check ${nameOf(server().url)}`, { PGPASSWORD: server().password }).ended
    expect(errors).toContain('There is no store')
  })
})
