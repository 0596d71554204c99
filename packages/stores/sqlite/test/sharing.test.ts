import { copyFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { cardAt, entry, keysIn, newPath, put, saveCard, startProcess, storeAt } from './helpers'

const numbers = (length) => Object.fromEntries(Array.from({ length }, (_, n) => [`field ${n}`, n]))

test('add, delete, save, reopen, add: the new item exists', async () => {
  const path = newPath()
  const { replica, card } = await cardAt(path)
  card.change({ old: true })
  card.delete()
  await replica.close()
  await saveCard(path, { title: 'New' })
  const reopened = await cardAt(path)
  expect(await reopened.replica.keys('cards')).toEqual(['card'])
  expect(reopened.card.value).toEqual({ title: 'New' })
})

test("A's database file is copied to B, both write, and both writes reach everyone", async () => {
  const [original, copy, third] = [newPath(), newPath(), newPath()]
  await saveCard(original, { title: 'Plan' })
  copyFileSync(original, copy)
  await saveCard(original, { a: 1 })
  await saveCard(copy, { b: 2 })
  const [a, b, c] = [await cardAt(original), await cardAt(copy), await cardAt(third, 'phone')]
  for (const [from, to] of [
    [a, c],
    [b, c],
    [c, a],
    [c, b],
  ]) {
    await to.replica.import(await from.replica.export({ since: await to.replica.knowledge() }))
  }
  for (const { replica } of [a, b, c]) await replica.close()
  for (const path of [original, copy, third])
    expect((await cardAt(path)).card.value).toEqual({ title: 'Plan', a: 1, b: 2 })
})

test('the file is whole by itself once a writer and then a reader have closed it', async () => {
  const [path, copy] = [newPath(), newPath()]
  const [writer, reader] = [storeAt(path), storeAt(path)]
  await put(writer, entry('a'))
  await keysIn(reader)
  await writer.close()
  await reader.close()
  copyFileSync(path, copy)
  expect(await keysIn(storeAt(copy))).toEqual(['a'])
})

test("two processes alternate 20 writes, see each other's, and all survive their death", async () => {
  const path = newPath()
  const processes = await Promise.all([startProcess(), startProcess()])
  await Promise.all(processes.map(({ call }) => call('open', path)))
  for (let n = 0; n < 20; n++) {
    await processes[n % 2].call('save', { [`field ${n}`]: n })
    expect(await processes[1 - (n % 2)].call('until', `field ${n}`)).toEqual(numbers(n + 1))
  }
  for (const { kill } of processes) await kill()
  expect((await cardAt(path)).card.value).toEqual(numbers(20))
})

test('processes that race to create a file, write to it and close it lose nothing', async () => {
  const processes = await Promise.all([startProcess(), startProcess(), startProcess()])
  for (let round = 0; round < 10; round++) {
    const path = newPath()
    const work = async ({ call }, first) => {
      await call('open', path)
      for (let n = first; n < 30; n += 3) await call('save', { [`field ${n}`]: n })
      await call('close')
    }
    await Promise.all(processes.map(work))
    expect((await cardAt(path)).card.value).toEqual(numbers(30))
  }
})

test('an open replica does not keep its process alive', async () => {
  const { call, child, exited } = await startProcess()
  await call('open', newPath())
  await call('save', { title: 'Plan' })
  child.disconnect()
  expect(await exited).toEqual([0, null])
})

test('a watcher hears of a write that came while the object was closed', async () => {
  const path = newPath()
  const store = storeAt(path)
  await put(store, entry('a'))
  let stop: () => void
  const heard = new Promise((resolve) => {
    stop = store.watch(resolve)
  })
  await store.close()
  await put(storeAt(path), entry('b'))
  await heard
  stop()
  expect(await keysIn(store)).toEqual(['a', 'b'])
})
