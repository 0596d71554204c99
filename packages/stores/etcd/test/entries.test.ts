import { randomBytes } from 'node:crypto'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { Connection } from '../src/connection'
import { bytes, etcdPath, keysUnder, linkTo, logAt, newPrefix, operatorAt, useCluster } from './helpers'

const MIB = 1024 * 1024

describe.skipIf(!etcdPath)('entries in etcd', () => {
  const cluster = useCluster({ size: 1 })

  function newLog(prefix = newPrefix()) {
    const operator = operatorAt(cluster().endpoints)
    const pieces = () => keysUnder(operator, `${prefix}piece/`)
    return { log: logAt(cluster().endpoints, { prefix }), prefix, operator, pieces }
  }

  /** Runs `step` between the next read and its answer. */
  function duringNextRead(step: () => Promise<unknown>) {
    const { range } = Connection.prototype
    const spy = vi.spyOn(Connection.prototype, 'range').mockImplementation(async function (...call) {
      spy.mockRestore()
      const page = await range.apply(this, call)
      await step()
      return page
    })
  }

  test("the losers' pieces go at once, and the winner's with a trim", async () => {
    const { log, pieces } = newLog()
    const answers = await Promise.all([1, 2, 3].map(() => log.append('doc', 1, randomBytes(2 * MIB))))
    expect(answers.filter(Boolean)).toHaveLength(1)
    expect(await pieces()).toHaveLength(4)
    for (const number of [1, 3]) expect(await log.append('doc', number, randomBytes(MIB))).toBe(false)
    expect(await pieces()).toHaveLength(4)
    await log.append('doc', 2, randomBytes(MIB))
    await log.trim('doc', 9)
    expect(await pieces()).toHaveLength(2)
  })

  test('a writer that is cut off leaves no entry, and its pieces go when the number is won', async () => {
    const { log, prefix, pieces } = newLog()
    const link = await linkTo(cluster().endpoints[0])
    link.bytesLeft = 1.25 * MIB
    const doomed = logAt([link.endpoint], { prefix, timeoutMs: 3000 })
    await expect(doomed.append('doc', 1, randomBytes(3 * MIB))).rejects.toMatchObject({ code: 'store-failed' })
    expect(await pieces()).not.toEqual([])
    expect([await log.end('doc'), await log.read('doc', 1)]).toEqual([0, []])
    expect(await log.append('doc', 1, bytes(1))).toBe(true)
    expect(await pieces()).toEqual([])
  })

  test('full batches fit in a request, with the longest prefix and the longest name', async () => {
    const { log } = newLog(newPrefix().padEnd(256, 'x'))
    const appendAll = (number, size) =>
      Promise.all(Array.from({ length: 100 }, (_, i) => log.append(`${i}`, number, randomBytes(size))))
    await appendAll(1, 0)
    expect(await appendAll(2, 10_400)).not.toContain(false)
    for (const [i, size] of [128 * 1024, 128 * 1024 + 1, 512 * 1024 + 1].entries()) {
      const [name, entry] = ['n'.repeat(512 * 1024), randomBytes(size)]
      expect(await log.append(name, i + 1, entry)).toBe(true)
      expect(entry.equals((await log.read(name, i + 1))[0].bytes)).toBe(true)
    }
  })

  test('250 appends in one turn are three transactions', async () => {
    const { log } = newLog()
    const txn = vi.spyOn(Connection.prototype, 'txn')
    onTestFinished(() => txn.mockRestore())
    await Promise.all(Array.from({ length: 250 }, (_, i) => log.append(`doc${i}`, 1, bytes())))
    expect(txn).toHaveBeenCalledTimes(3)
  })

  test('a read that a trim overtakes has no gap', async () => {
    const { log } = newLog()
    for (let number = 1; number <= 70; number++) await log.append('long', number, bytes())
    duringNextRead(() => log.trim('long', 69))
    expect((await log.read('long', 1)).map(({ number }) => number)).toEqual([69, 70])
    await log.append('large', 1, randomBytes(MIB))
    duringNextRead(() => log.append('large', 2, bytes(2)).then(() => log.trim('large', 2)))
    expect(await log.read('large', 1)).toEqual([{ number: 2, bytes: bytes(2) }])
  })

  test('a piece that is altered or missing is reported', async () => {
    const { log, operator, pieces } = newLog()
    await log.append('doc', 1, randomBytes(MIB))
    const [key] = await pieces()
    for (const harm of [() => operator.put(key).value('other'), () => operator.delete().key(key)]) {
      await harm()
      await expect(log.read('doc', 1)).rejects.toMatchObject({ code: 'damaged-data' })
    }
  })

  test.each([
    ['nonsense', 'damaged-data'],
    ['2 anything', 'format-too-new'],
  ])('the head "%s" is refused untouched', async (value, code) => {
    const { log, operator, prefix } = newLog()
    await log.append('doc', 1, bytes())
    const [key] = await keysUnder(operator, `${prefix}head/`)
    await operator.put(key).value(value)
    await expect(log.append('doc', 2, bytes())).rejects.toMatchObject({ code })
    await expect(log.end('doc')).rejects.toMatchObject({ code })
    expect(await operator.get(key).string()).toBe(value)
  })
})
