import { cpSync, rmSync } from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Connection } from '../src/connection'
import {
  bytes,
  compact,
  etcdPath,
  logAt,
  never,
  newCluster,
  newPrefix,
  nextWatch,
  operatorAt,
  useCluster,
} from './helpers'

describe.skipIf(!etcdPath)('changes on etcd', () => {
  const cluster = useCluster({ size: 1 })

  async function followed(options = {}) {
    const log = logAt(cluster().endpoints, { prefix: newPrefix(), ...options })
    await log.append('untouched', 1, bytes())
    await log.append('old', 1, bytes())
    const { cursor } = await log.changes(undefined, never())
    const named = async (from = cursor) => (await log.changes(from, never())).documents.toSorted()
    return { log, cursor, named, operator: operatorAt(cluster().endpoints) }
  }

  test('a compacted cursor gives just the documents that have changed since', async () => {
    const { log, cursor, named, operator } = await followed()
    await log.append('old', 2, bytes())
    await log.append('new', 1, bytes())
    await compact(operator)
    const changes = await log.changes(cursor, never())
    expect(changes.documents.toSorted()).toEqual(['new', 'old'])
    await log.append('newer', 1, bytes())
    expect(await named(changes.cursor)).toEqual(['newer'])
  })

  test('a cursor whose entry is trimmed names no more than it must, and after a compaction skips nothing', async () => {
    const { log, named, operator } = await followed()
    await log.append('old', 2, bytes())
    await log.trim('old', 2)
    expect(await named()).toEqual(['old'])
    await compact(operator)
    expect(await named()).toContain('old')
  })

  test('with a compacted cursor and no news it waits', async () => {
    const { log, named, operator } = await followed()
    await operator.put('elsewhere').value('')
    await compact(operator)
    const watch = vi.spyOn(Connection.prototype, 'watch')
    onTestFinished(() => watch.mockRestore())
    const waiting = named()
    await vi.waitUntil(() => watch.mock.calls.length === 2, 30_000)
    await log.append('new', 1, bytes())
    expect(await waiting).toEqual(['new'])
    expect(watch).toHaveBeenCalledTimes(2)
  })

  test('a quiet watch is kept for as long as its member answers', async () => {
    const { log, named } = await followed({ timeoutMs: 2000 })
    const watch = vi.spyOn(Connection.prototype, 'watch')
    onTestFinished(() => watch.mockRestore())
    const waiting = named()
    const stream = await vi.waitUntil(() => watch.mock.results[0]?.value, 30_000)
    await new Promise((resolve) => {
      let answers = 0
      stream.on('data', () => ++answers === 4 && resolve(answers))
    })
    await log.append('new', 1, bytes())
    expect(await waiting).toEqual(['new'])
    expect(watch).toHaveBeenCalledTimes(1)
  })

  test('an append to a page that a listing has passed is not skipped', async () => {
    const { log, named } = await followed()
    await Promise.all(Array.from({ length: 1100 }, (_, i) => log.append(`doc${i}`, 1, bytes())))
    const { range } = Connection.prototype
    let passed: string
    const spy = vi.spyOn(Connection.prototype, 'range').mockImplementation(async function (...call) {
      spy.mockRestore()
      const page = await range.apply(this, call)
      const names = page.kvs.map(({ value }) => String(value).split(' ')[3])
      const ahead = Array.from({ length: 1100 }, (_, i) => `doc${i}`).find((name) => !names.includes(name))
      passed = names[0]
      for (const name of [passed, ahead]) await log.append(name, 2, bytes())
      return page
    })
    const { cursor } = await log.changes(undefined, never())
    const soon = await log.changes(cursor, AbortSignal.timeout(20_000))
    expect(soon.documents).toContain(passed)
    expect(await named('')).toHaveLength(1102)
  })

  test("another kind of log's cursor stands for nothing", async () => {
    const { named } = await followed()
    expect(await named('42')).toEqual(['old', 'untouched'])
  })

  test('closing ends a wait', async () => {
    const { log, named } = await followed()
    const watching = nextWatch()
    const waiting = named().catch((error) => error)
    await watching
    await log.close()
    expect(await waiting).toMatchObject({ code: 'closed' })
  })

  test('a restored cluster skips nothing, whether it is behind the cursor or has passed it again', async () => {
    const { endpoints, folders, kill, restart, leader } = await newCluster({ size: 1 })
    const backup = `${folders[0]}-backup`
    const whileDown = async (step) => {
      await kill(0)
      step()
      await restart(0)
      await leader()
    }
    const log = logAt(endpoints)
    await log.append('doc', 1, bytes())
    await whileDown(() => cpSync(folders[0], backup, { recursive: true }))
    await log.append('lost', 1, bytes())
    await log.append('doc', 2, bytes())
    const { cursor } = await log.changes(undefined, never())
    await whileDown(() => {
      rmSync(folders[0], { recursive: true })
      cpSync(backup, folders[0], { recursive: true })
    })
    await log.append('first', 1, bytes())
    expect((await log.changes(cursor, never())).documents).toContain('first')
    // The same entry at the same revision as the one that the cursor names.
    await log.append('doc', 2, bytes())
    await log.append('last', 1, bytes())
    expect((await log.changes(cursor, never())).documents).toContain('first')
  })
})
