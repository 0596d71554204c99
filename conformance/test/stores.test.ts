import { type StoreSuiteOptions, storeSuite } from '@rejoin/conformance'
import { memoryStore, type Store, type StoreBatch, type StoreEntry } from '@rejoin/core'
import { describe, expect, test } from 'vitest'

function perName<T>(make: () => T): (name: string) => T {
  const made = new Map<string, T>()
  return (name) => made.get(name) ?? (made.set(name, make()).get(name) as T)
}

describe('memoryStore', () => storeSuite({ test, factory: perName(memoryStore) }))

/** A correct store, apart from what `fault` replaces. Each opening is an object of its own. */
function storesWith(fault: (sound: Required<Store>) => Partial<Store>): (name: string) => Store {
  const dataOf = perName(() => ({ store: memoryStore(), listeners: new Set<() => void>() }))
  return (name) => {
    const { store, listeners } = dataOf(name)
    const sound: Required<Store> = {
      scan: (from, to) => store.scan(from, to),
      async write(batch) {
        await store.write(batch)
        for (const listener of listeners) listener()
      },
      watch(listener) {
        listeners.add(listener)
        return () => listeners.delete(listener)
      },
      async close() {},
    }
    return { ...sound, ...fault(sound) }
  }
}

function rulesFor(
  factory: (name: string) => Store,
  options: Partial<StoreSuiteOptions>,
): Map<string, () => Promise<void>> {
  const rules = new Map<string, () => Promise<void>>()
  storeSuite({ test: (name, body) => rules.set(name, body), factory, ...options })
  return rules
}

type Fault = Parameters<typeof storesWith>[0]
const reading =
  (alter: (entries: StoreEntry[]) => StoreEntry[]): Fault =>
  (sound) => ({ scan: async (from, to) => alter(await sound.scan(from, to)) })
const writing =
  (alter: (batch: StoreBatch) => StoreBatch): Fault =>
  (sound) => ({ write: async (batch) => sound.write(alter(batch)) })

const ignoresDeletes = writing(({ put }) => ({ put, delete: [] }))
const hidesEmptyValues = reading((entries) => entries.filter(({ value }) => value.length > 0))
const neverTells: Fault = () => ({ watch: () => () => {} })
const neverReplaces: Fault = (sound) => ({
  async write(batch) {
    const taken = new Set((await sound.scan('', '\x7f')).map(({ key }) => key))
    await sound.write({ ...batch, put: batch.put.filter(({ key }) => !taken.has(key)) })
  },
})
const writesOneByOne: Fault = (sound) => ({
  async write(batch) {
    for (const key of batch.delete) await sound.write({ put: [], delete: [key] })
    for (const { key, value } of batch.put) await sound.write({ put: [{ key, value: value.slice() }], delete: [] })
  },
})
const writesOnClose: Fault = (sound) => {
  const held: StoreBatch[] = []
  return {
    write: async (batch) => void held.push(batch),
    close: async () => void (await Promise.all(held.splice(0).map(sound.write))),
  }
}
const dropsWritesWhileBusy: Fault = (sound) => {
  let isBusy = false
  return {
    async write(batch) {
      if (isBusy) return
      isBusy = true
      await sound.write(batch)
      isBusy = false
    },
  }
}
const reusesItsBuffer: Fault = (sound) => {
  const buffer = new Uint8Array(100)
  return reading((entries) => {
    let end = 0
    return entries.map(({ key, value }) => {
      buffer.set(value, end)
      end += value.length
      return { key, value: buffer.subarray(end - value.length, end) }
    })
  })(sound)
}
const staysClosed: Fault = (sound) => {
  let isClosed = false
  return {
    write: (batch) => (isClosed ? Promise.reject(new Error('should be open')) : sound.write(batch)),
    async close() {
      isClosed = true
    },
  }
}
const keepsTelling: Fault = (sound) => ({
  watch(listener) {
    sound.watch(listener)
    return () => {}
  },
})

test.each<[string, string, Fault]>([
  ['ignores deletes', 'puts, replaces', ignoresDeletes],
  ['ignores deletes', 'compaction', ignoresDeletes],
  ['never replaces', 'puts, replaces', neverReplaces],
  ['never replaces', 'a newer format', neverReplaces],
  ['sorts by locale', 'orders keys', reading((entries) => entries.sort((a, b) => a.key.localeCompare(b.key)))],
  ['includes the upper bound', 'scans from', (sound) => ({ scan: (from, to) => sound.scan(from, `${to}\0`) })],
  ['gives only the first page', 'gives long scans', reading((entries) => entries.slice(0, 1000))],
  ['hides empty values', 'keeps empty values', hidesEmptyValues],
  ['hides empty values', 'a damaged record', hidesEmptyValues],
  ['hides empty values', 'a replica reopens', hidesEmptyValues],
  [
    "stores a view's whole buffer",
    'keeps empty values',
    reading((entries) => entries.map(({ key, value }) => ({ key, value: new Uint8Array(value.buffer) }))),
  ],
  ['reuses its buffer', 'alters no bytes', reusesItsBuffer],
  ['writes one by one', 'never shows half', writesOneByOne],
  ['writes one by one', 'writes nothing of', writesOneByOne],
  ['writes on close', 'shows a finished write', writesOnClose],
  ['writes on close', 'a failed write', writesOnClose],
  ['drops writes while busy', 'keeps all of many', dropsWritesWhileBusy],
  ['stays closed', 'serves its other users', staysClosed],
  ['never tells', 'tells a watcher', neverTells],
  ['never tells', 'two replicas see', neverTells],
  ['keeps telling', 'tells the watchers', keepsTelling],
  ['has no watch', 'tells a watcher', () => ({ watch: undefined })],
])('a store that %s breaks "%s…"', async (_, start, fault) => {
  const ruleFor = (one: Fault, timeout?: number) =>
    [...rulesFor(storesWith(one), { timeout })].filter(([name]) => name.startsWith(start))[0][1]
  await ruleFor(() => ({}))()
  await expect(ruleFor(fault, 200)()).rejects.toThrow(/should be|in vain|have left|has no `watch`/)
})

test('a store without watch passes when it says so', async () => {
  const rules = rulesFor(
    storesWith(() => ({ watch: undefined })),
    { watch: false },
  )
  expect(rules.size).toBeGreaterThan(15)
  for (const rule of rules.values()) await rule()
})
