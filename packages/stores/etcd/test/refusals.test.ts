import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { inspect } from 'node:util'
import { etcd } from '@rejoin/etcd'
import { afterAll, describe, expect, test } from 'vitest'
import { bytes, etcdPath, logAt, never, newCluster, operatorAt } from './helpers'

let dialled = 0
const server = createServer((socket) => {
  dialled++
  socket.destroy()
})
await once(server.listen(0, '127.0.0.1'), 'listening')
afterAll(() => server.close())
const HERE = `127.0.0.1:${server.address().port}`

test.each([
  [undefined, {}, 'endpoints'],
  [[], {}, 'endpoints'],
  ['127.0.0.1', {}, 'Endpoint 1'],
  [`${HERE},127.0.0.1:70000`, {}, 'Endpoint 2'],
  [`http://root:secret@${HERE}`, {}, '`auth`'],
  [[`https://${HERE}`, HERE], {}, 'https://'],
  [HERE, null, 'options'],
  [HERE, { timeout: 5 }, '"timeout"'],
  [HERE, { timeoutMs: Number.NaN }, '`timeoutMs`'],
  [HERE, { prefix: 'x'.repeat(257) }, '`prefix`'],
  [HERE, { auth: 'root:secret' }, '`auth`'],
  [HERE, { auth: { password: 'secret' } }, '`username`'],
  [HERE, { credentials: { rootCertificate: bytes(), privateKey: bytes() } }, '`certChain`'],
])('bad settings %$ are refused, naming the fault and no password', (endpoints, options, named) => {
  const refusal = { code: 'invalid-argument', message: expect.stringContaining(named) }
  expect(() => etcd(endpoints, options)).toThrow(expect.objectContaining(refusal))
  expect(() => etcd(endpoints, options)).not.toThrow('secret')
})

test('bad calls are refused before anything is sent', async () => {
  const log = etcd(HERE)
  const calls = [
    log.append('doc', 1, 'text'),
    log.append('doc', 1.5, bytes()),
    log.end(7),
    log.read('doc', -1),
    log.trim('\ud800', 1),
    log.changes(7, never()),
    log.changes(),
  ]
  expect(await Promise.allSettled(calls)).toMatchObject(calls.map(() => ({ reason: { code: 'invalid-argument' } })))
  await expect(log.end('n'.repeat(512 * 1024 + 1))).rejects.toMatchObject({ code: 'limit-exceeded' })
  expect(dialled).toBe(0)
})

describe.skipIf(!etcdPath)('an etcd that refuses', () => {
  test('a user needs the right password and the prefix, and signs in again when the token is void', async () => {
    const { endpoints } = await newCluster({ size: 1, flags: ['--bcrypt-cost=4'] })
    const operator = operatorAt(endpoints)
    await (await operator.user('root').create('rooted')).addRole('root')
    await (await operator.role('hubs').create()).grant({
      permission: 'Readwrite',
      range: operator.range({ prefix: 'rejoin/' }),
    })
    await (await operator.user('hub').create('secret')).addRole('hubs')
    await operator.auth.authEnable()
    const auth = { username: 'hub', password: 'secret' }

    for (const [options, remedy] of [
      [{}, 'in `auth`'],
      [{ auth: { ...auth, password: 'secret2' } }, 'in `auth`'],
      [{ auth, prefix: 'other/' }, '`prefix`'],
    ]) {
      const error = await logAt(endpoints, options)
        .end('doc')
        .catch((thrown) => thrown)
      expect(error).toMatchObject({ code: 'store-failed', message: expect.stringContaining(remedy) })
      expect(inspect(error)).not.toContain('secret')
    }

    const log = logAt(endpoints, { auth })
    expect(await log.append('doc', 1, bytes())).toBe(true)
    const { cursor } = await log.changes(undefined, never())
    await operatorAt(endpoints, { username: 'root', password: 'rooted' }).user('hub').setPassword('secret')
    expect(await log.append('doc', 2, bytes())).toBe(true)
    expect((await log.changes(cursor, never())).documents).toEqual(['doc'])
  })

  test('a full cluster is named, with the remedy, and can still be trimmed', async () => {
    const { endpoints } = await newCluster({ size: 1, flags: ['--quota-backend-bytes=1000000'] })
    const log = logAt(endpoints)
    const fill = async () => {
      for (let number = 1; number <= 500; number++) await log.append('doc', number, randomBytes(100_000))
    }
    await expect(fill()).rejects.toMatchObject({ code: 'store-failed', message: expect.stringContaining('defragment') })
    await log.trim('doc', 500)
    expect(await log.read('doc', 1)).toHaveLength(1)
  })
})
