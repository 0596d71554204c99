// The hub runs as a process of its own, on loopback.

import { hooksOf } from '@rejoin/core'
import { connect } from '@rejoin/sync'
import { expect, test } from 'vitest'
import { enter, launch, listing, read, rejoin, rejoinJson, using, write } from './user'

async function startHub(options = '', env = {}) {
  const { firstLine, ended, stop } = launch(`hub hub.db --port 0 ${options}`, env)
  const line = await Promise.race([firstLine, ended.then(({ errors }) => errors)])
  expect(line).toContain('ws://127.0.0.1:')
  return { url: line.match(/ws:[^"\s]+/)[0], stop }
}

const TEAM = `
export const authenticate = (token) => (token.startsWith('token-of-') ? { name: token.slice(9) } : undefined)
export const mayWrite = (user, collection, key) => key !== 'rules' || 'Only the owner edits the rules.'
`

test.each(['SIGINT', 'SIGTERM'])('a hub with no strategies carries a change, and stops on %s', async (signal) => {
  enter()
  const { url, stop } = await startHub('--json')
  await write('laptop', 'pages/p', ['Hello'])
  expect((await rejoin(`sync laptop.db ${url}`)).code).toBe(0)
  expect(await rejoinJson(`sync phone.db ${url}`)).toMatchObject({ code: 0, versions: 1, created: 'phone.db' })
  expect(await read('phone', 'pages/p')).toBe('Hello')

  const { code, out, errors } = await using('phone', async (replica) => {
    const link = connect(replica, url)
    await link.synced()
    return stop(signal).finally(() => link.close())
  })
  expect([code, errors]).toEqual([0, ''])
  expect(out.trim().split('\n').map(JSON.parse)).toEqual([
    { event: 'listening', url },
    { event: 'stopped', signal },
  ])
  expect(listing()).toEqual(['hub.db', 'laptop.db', 'phone.db'])
  expect(await rejoinJson(`sync new.db ${url}`)).toMatchObject({ code: 3, error: { code: 'disconnected' } })
  expect(listing()).not.toContain('new.db')
})

test('what sync has reported survives a kill of the hub', async () => {
  enter()
  const { url, stop } = await startHub()
  await write('laptop', 'notes/n', 'safe')
  await rejoin(`sync laptop.db ${url}`)
  await stop('SIGKILL')
  expect(await rejoinJson('check hub.db')).toMatchObject({ code: 0, versions: 1 })
  expect(await read('hub', 'notes/n')).toBe('safe')
})

test("a running hub's store can be read, and what is imported into it is served", async () => {
  enter()
  const { url } = await startHub()
  await write('cabin', 'notes/n', 'by post')
  await rejoin('export cabin.db all')
  await rejoin('import hub.db all')
  expect(await rejoinJson('check hub.db')).toMatchObject({ code: 0, versions: 1 })
  await using('phone', async (replica) => {
    const arrived = new Promise((resolve) => replica.on('change', resolve))
    const link = connect(replica, url)
    await arrived
    await link.close()
  })
  expect(await read('phone', 'notes/n')).toBe('by post')
})

test('a token admits those who have it, however its file was saved', async () => {
  const files = {
    plain: 'sésame',
    notepad: '\ufeffsésame\r\n',
    powershell: Buffer.from('\ufeffsésame\r\n', 'utf16le'),
    'big-endian': Buffer.from(' sésame\n\n', 'utf16le').swap16(),
  }
  enter(files)
  const { url } = await startHub('', { REJOIN_TOKEN: 'sésame' })
  for (const file of Object.keys(files)) {
    expect((await rejoin(`sync a.db ${url} --token-file ${file}`, { REJOIN_TOKEN: 'outranked' })).code).toBe(0)
  }
  expect((await rejoin(`sync a.db ${url}`, { REJOIN_TOKEN: 'sésame' })).code).toBe(0)
  for (const options of ['', '--token barley']) {
    expect(await rejoinJson(`sync a.db ${url} ${options}`)).toMatchObject({ code: 3, error: { code: 'unauthorized' } })
  }
})

test("the config's hooks refuse a write, and its author is told why", async () => {
  enter({ 'team.mjs': TEAM })
  const { url } = await startHub('--config team.mjs')
  const env = { REJOIN_TOKEN: 'token-of-ann' }
  await write('ann', 'notes/rules', 'none')
  await write('ann', 'notes/list', 'milk')
  expect(await rejoin(`sync ann.db ${url}`, env)).toMatchObject({ code: 3, errors: expect.stringContaining('--name') })
  expect(await rejoinJson(`sync ann.db ${url} --name ann`, env)).toMatchObject({ code: 1, refused: 1 })
  const { code, out } = await rejoin('conflicts ann.db --collection notes=lww')
  expect([code, out]).toEqual([1, expect.stringMatching(/notes\/rules: refused.*Only the owner/s)])
  expect([await read('hub', 'notes/list'), await read('hub', 'notes/rules')]).toEqual(['milk', undefined])
})

test.each([
  ['--host 0.0.0.0', {}, 'anybody could read and write everything'],
  ['', { REJOIN_TOKEN: '' }, 'REJOIN_TOKEN is empty'],
  ['--allow-anonymous', { REJOIN_TOKEN: 'secret' }, 'unset REJOIN_TOKEN'],
  ['--token-file two-lines', {}, 'on one line'],
  ['--token-file latin', {}, 'Save the token as UTF-8'],
  ['--config misspelt.mjs', {}, 'no option "mayWrit"'],
  ['--config team.mjs --token secret', {}, 'not both'],
  ['--config rights.mjs', { REJOIN_TOKEN: 'secret' }, 'need `authenticate`'],
  ['--origin app.example', {}, 'not an origin'],
])('a hub with "%s" and %j does not start', async (options, env, message) => {
  enter({
    'two-lines': '# the token\nsecret\n',
    latin: Buffer.from('sésame', 'latin1'),
    'team.mjs': TEAM,
    'rights.mjs': 'export const mayWrite = () => false',
    'misspelt.mjs': TEAM.replace('mayWrite', 'mayWrit'),
  })
  const { code, errors } = await launch(`hub hub.db --port 0 ${options}`, env).ended
  expect([code, errors]).toEqual([2, expect.stringContaining(message)])
  expect(errors).not.toContain('secret')
  expect(listing()).not.toContain('hub.db')
})

test('a port that is taken is a failure, and leaves no store', async () => {
  enter()
  const { url } = await startHub()
  const { code, out } = await launch(`hub other.db --json --port ${new URL(url).port}`).ended
  expect([code, JSON.parse(out).error.code, listing().includes('other.db')]).toEqual([3, 'cannot-listen', false])
})

test('a hub commits the collections that it has strategies for, and prunes once a silent member is evicted', async () => {
  enter()
  const { url } = await startHub('--collection notes=lww --window 0 --prune-every 20ms', {
    REJOIN_SECRET: 'x'.repeat(16),
  })
  await rejoin(`sync phone.db ${url} --name phone`)
  await using('laptop', async (replica) => {
    const link = connect(replica, url)
    const note = await replica.open('notes', 'n')
    const ids = Array.from({ length: 20 }, (_, i) => note.change(i))
    expect(await note.settled(ids[19])).toBe('committed')
    expect((await rejoin('members hub.db')).out).toMatch(/^behind +\d{4}-\S+Z {2}phone$/m)
    expect(note.history()).toHaveLength(20)

    const folded = new Promise((resolve) => hooksOf(replica).onGrowth(() => note.history().length === 1 && resolve(1)))
    const { members } = await rejoinJson('members hub.db --evict phone')
    expect(members).toMatchObject([{ name: 'laptop' }, { name: 'phone', state: 'evicted' }])
    await folded
    expect([note.value, note.status(ids[0])]).toEqual([19, 'committed'])
    await link.close()
  })
})

test.each([
  ['hub hub.db --window 50', 'takes a time such as'],
  ['hub hub.db --no-authority --hold 1m', 'makes no sense'],
  ['hub hub.db --etcd nowhere', 'must be host:port'],
  ['hub hub.db --prune-every 0', 'above 0'],
  ['hub hub.db --peer ohio.db', "takes a hub's URL"],
  ['members laptop.db --evict nobody', 'has no member "nobody"'],
  ['members laptop.db --for-good', 'needs --evict'],
])('%s is refused', async (line, cause) => {
  enter()
  await write('laptop', 'notes/n', 1)
  const { code, errors } = await rejoin(line)
  expect([code, listing()]).toEqual([2, ['laptop.db']])
  expect(errors).toContain(cause)
})

test("hubs that are peers trade writes, and learn of each other's clients", async () => {
  enter()
  const env = { REJOIN_TOKEN: 'shared' }
  const { url } = await startHub('', env)
  await write('laptop', 'notes/n', 'far away')
  await rejoin(`sync laptop.db ${url} --name laptop`, env)
  await rejoin(`sync reader.db ${url} --name reader`, env)
  const ohio = launch(`hub ohio.db --name ohio --port 0 --peer ${url}`, env)
  await ohio.firstLine
  const names = async () => (await rejoinJson('members ohio.db')).members.map(({ name }) => name)
  await expect.poll(names, { timeout: 60_000 }).toEqual(['hub', 'laptop', 'reader'])
  expect([await read('ohio', 'notes/n'), (await ohio.stop('SIGTERM')).code]).toEqual(['far away', 0])
})
