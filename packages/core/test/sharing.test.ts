import { setImmediate as turn } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { checkStore, memoryStore } from '@rejoin/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { heard, send } from '../../../testing/stories'
import { link, open, until, valueAt, write } from './peers'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

test("an open document follows another tab's writes, and does not store them again", async () => {
  const store = memoryStore()
  const [left, right] = [await open('laptop', store), await open('laptop', store)]
  const doc = await right.open('docs', 'one')
  const calls = []
  doc.subscribe((_, { local }) => calls.push([doc.value, local]))
  await write(left, 'one', 'hello')
  await until(right, () => doc.value.length > 0)
  await right.flush()
  expect(calls).toEqual([[['hello'], false]])
  expect(await store.scan('doc/', 'doc0')).toHaveLength(1)
})

test('conflicts that open and close in another tab fire for unopened documents, and old ones do not', async () => {
  const store = memoryStore()
  const [left, phone] = [await open('laptop', store), await open('phone')]
  const stomp = async (key) => {
    for (const replica of [left, phone]) (await replica.open('settings', key)).change(replica.name)
    await send(phone, left)
    await left.flush()
  }
  await stomp('old')
  const right = await open('laptop', store)
  const [opened, closed] = [heard(right, 'conflict'), heard(right, 'resolved')]
  await stomp('new')
  ;(await left.open('settings', 'old')).change('settled')
  await left.flush()
  await right.flush()
  expect([opened, closed].map((conflicts) => conflicts.map(({ key }) => key))).toEqual([['new'], ['old']])
})

test("one tab's connection carries the other's writes, and brings back its refusals", async () => {
  const store = memoryStore()
  const [left, right, hub] = [await open('laptop', store), await open('laptop', store), await open('hub')]
  const { both } = await link(right, hub, { author: 'laptop', mayWrite: (_, key) => key === 'good' })
  for (const key of ['good', 'bad']) await write(left, key, 1)
  await left.flush()
  await right.flush()
  await both()
  await right.flush()
  expect([await hub.keys('docs'), await left.keys('docs')]).toEqual([['good'], ['good']])
  expect(await left.conflicts()).toMatchObject([{ kind: 'refused', lost: [{ op: 1 }] }])
})

test('tabs that write, import and restart at any pace end equal, with a sound store', async () => {
  const steps = fc.array(
    fc.tuple(fc.nat(2), fc.constantFrom('write', 'write', 'import', 'wait', 'restart'), fc.constantFrom('a', 'b')),
    { maxLength: 60, size: 'max' },
  )
  const story = async (plan, delays) => {
    const inner = memoryStore()
    let calls = 0
    const slowly =
      (call) =>
      async (...args) => {
        for (let i = delays[calls++ % delays.length]; i > 0; i--) await turn()
        const result = await call(...args)
        for (let i = delays[calls++ % delays.length]; i > 0; i--) await turn()
        return result
      }
    const store = {
      scan: slowly(inner.scan.bind(inner)),
      write: slowly(inner.write.bind(inner)),
      watch: inner.watch.bind(inner),
    }
    const tabs = [await open('laptop', store), await open('laptop', store), await open('laptop', store)]
    const phone = await open('phone')
    const counts = { a: 0, b: 0 }
    for (const [n, [tab, deed, key]] of plan.entries()) {
      if (deed === 'wait') await turn()
      else if (deed === 'restart') tabs[tab] = await tabs[tab].close().then(() => open('laptop', store))
      else {
        await write(deed === 'write' ? tabs[tab] : phone, key, `${n}`.padEnd(900, '.'))
        if (deed === 'import') await send(phone, tabs[tab])
        counts[key]++
      }
    }
    for (const tab of [...tabs, ...tabs]) await tab.flush()
    const later = await open('laptop', inner)
    await send(tabs[0], phone)
    for (const key of 'ab') {
      const value = await valueAt(later, key)
      expect(value).toHaveLength(counts[key])
      for (const replica of [...tabs, phone]) expect(await valueAt(replica, key)).toEqual(value)
    }
    expect((await checkStore(inner)).problems).toEqual([])
  }
  await fc.assert(fc.asyncProperty(steps, fc.array(fc.nat(2), { minLength: 1 }), story))
})

test('an opened document leaves memory once nothing refers to it, and stays itself while something does', async () => {
  const store = memoryStore()
  const [laptop, phone] = [await open('laptop', store), await open('phone')]
  const kept = await laptop.open('docs', 'kept')
  const dropped = await laptop.open('docs', 'dropped').then((doc) => doc.change(1) && new WeakRef(doc))
  let calls = 0
  await laptop.open('docs', 'watched').then((doc) => void doc.subscribe(() => calls++))
  for (let i = 0; i < 1100; i++) await write(laptop, `${i}`, i)
  await laptop.flush()
  await turn()
  collectGarbage()
  expect(dropped.deref()).toBeUndefined()
  kept.change('local')
  for (const key of ['kept', 'watched']) await write(phone, key, 'remote')
  await send(phone, laptop)
  expect([(await laptop.open('docs', 'kept')) === kept, kept.value.length, calls]).toEqual([true, 2, 1])
  expect(await valueAt(laptop, 'dropped')).toEqual([1])
  await laptop.close()
  expect(await valueAt(await open('laptop', store), 'kept')).toHaveLength(2)
})

test('opening a document does not wait for a write, and changes made meanwhile share the next', async () => {
  const inner = memoryStore()
  let [writes, release] = [0, undefined]
  const gate = new Promise((resolve) => {
    release = resolve
  })
  const laptop = await open('laptop', {
    scan: inner.scan.bind(inner),
    write: (batch) => gate.then(() => ++writes && inner.write(batch)),
  })
  for (let i = 0; i < 50; i++) await write(laptop, `${i}`, i)
  release()
  await laptop.flush()
  expect([writes, (await checkStore(inner)).documents]).toEqual([2, 50])
})

test('a check reports each record that is damaged or missing', async () => {
  const store = memoryStore()
  const laptop = await open('laptop', store)
  for (const key of 'ab') for (const op of [1, 2]) await write(laptop, key, op).then(() => laptop.flush())
  await laptop.close()
  expect(await checkStore(store)).toEqual({ documents: 2, versions: 4, collections: ['docs'], problems: [] })
  const entries = await store.scan('', '~')
  const problemsOf = async (put) => {
    const copy = memoryStore()
    await copy.write({ put, delete: [] })
    return (await checkStore(copy)).problems.map(({ key }) => key)
  }
  const spoilt = entries.map(({ key, value }) => ({ key, value: value.subarray(1) }))
  expect((await problemsOf(spoilt)).sort()).toEqual(
    entries.filter(({ value }) => value.length > 0).map(({ key }) => key),
  )
  const lastLedger = entries.findLast(({ key }) => key.startsWith('replica/ledger/'))
  for (const lost of entries.filter((entry) => !entry.key.startsWith('replica/') || entry === lastLedger)) {
    expect(await problemsOf(entries.filter((entry) => entry !== lost)), lost.key).not.toEqual([])
  }
})
