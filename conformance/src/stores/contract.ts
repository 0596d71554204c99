// The rules of the `Store` interface itself.

import type { Store, StoreEntry } from '@rejoin/core'
import { entry, everything, expectEntries, expectEqual, expectThat, keysOf, put, type Rule, times } from './rule'

const numbered = (i: number): string => `n/${String(i).padStart(5, '0')}`

export const contractRules: readonly Rule[] = [
  {
    name: 'puts, replaces and deletes',
    async check({ open }) {
      const store = await open()
      expectEntries('A new store', await everything(store), [])
      await put(store, entry('a', 1), entry('b', 2), entry('c', 3))
      await store.write({ put: [entry('a', 4, 5)], delete: ['b', 'absent'] })
      await store.write({ put: [], delete: [] })
      expectEntries('The content', await everything(store), [entry('a', 4, 5), entry('c', 3)])
    },
  },
  {
    name: 'orders keys by character code',
    async check({ open }) {
      const store = await open()
      const printable = times(95, (i) => String.fromCharCode(32 + i))
      const keys = [...printable, 'a ', 'a/b', 'a0', 'aA', 'a_', 'aa', '10', '09', '1e1', '__proto__'].sort()
      await put(store, ...keys.map((key) => entry(key)).reverse())
      expectEqual('The order', keysOf(await everything(store)), keys)
    },
  },
  {
    name: 'scans from the first bound up to but not including the second',
    async check({ open }) {
      const store = await open()
      const keys = ['%/x', 'A/x', '_/x', 'a', 'a/', 'a/x', 'a/~', 'a0', 'b']
      await put(store, ...keys.map((key) => entry(key)))
      const bounds = [...keys, '', '%/', '%0', '_/', '_0', 'z']
      for (const from of bounds) {
        for (const to of bounds) {
          const inside = keys.filter((key) => key >= from && key < to)
          expectEqual(`The scan from "${from}" to "${to}"`, keysOf(await store.scan(from, to)), inside)
        }
      }
    },
  },
  {
    name: 'gives long scans whole, and in adjoining pages',
    async check({ open }) {
      const store = await open()
      const entries = times(2500, (i) => entry(numbered(i), i % 256))
      await put(store, ...entries)
      expectEntries('One scan', await everything(store), entries)
      await store.write({ put: [], delete: keysOf(entries.splice(500, 1000)) })
      const pages = await Promise.all(times(9, (i) => store.scan(numbered(i * 300), numbered(i * 300 + 300))))
      expectEntries('The pages', pages.flat(), entries)
    },
  },
  {
    name: 'keeps empty values, large values, views and long keys exactly',
    async check({ open }) {
      const store = await open()
      const large = Uint8Array.from({ length: 1_200_000 }, (_, i) => (i * 31 + (i >> 8)) % 256)
      const entries = [
        entry('empty'),
        entry('k'.repeat(2000), 0, 255, 0),
        { key: 'large', value: large },
        { key: 'view', value: large.subarray(1000, 1003) },
      ]
      await put(store, ...entries)
      expectEntries('The content', await everything(store), entries)
    },
  },
  {
    name: 'alters no bytes that it was given or has given',
    async check({ open }) {
      const store = await open()
      const given = entry('a', 1, 2, 3)
      await put(store, given)
      const scanned = await everything(store)
      await put(store, entry('a', 7, 8, 9), entry('b', 4, 5, 6))
      await everything(store)
      expectEntries('The entry that was put', [given], [entry('a', 1, 2, 3)])
      expectEntries('The earlier scan', scanned, [entry('a', 1, 2, 3)])
    },
  },
  {
    name: 'never shows half of a batch',
    async check({ open }) {
      const [writer, other] = [await open(), await open()]
      const round = (n: number): StoreEntry[] => times(150, (i) => entry(`${numbered(i)}/${n}`, n))
      await put(writer, ...round(0))
      const inspect = async (store: Store, n: number): Promise<void> => {
        const seen = await everything(store)
        expectEntries('A scan during a write', seen, round(seen[0]?.value[0] === n ? n : n - 1))
      }
      for (let n = 1; n <= 5; n++) {
        let isWriting = true
        const early = inspect(other, n)
        const writing = writer.write({ put: round(n), delete: keysOf(round(n - 1)) }).finally(() => {
          isWriting = false
        })
        const keepInspecting = async (store: Store): Promise<void> => {
          // Bounded, as scans that never yield to the event loop could hold up the write for ever.
          for (let i = 0; i < 50 && isWriting; i++) await inspect(store, n)
        }
        await Promise.all([early, writing, keepInspecting(writer), keepInspecting(other)])
      }
    },
  },
  {
    name: 'writes nothing of a batch that it rejects, and goes on working',
    async check({ open }) {
      const store = await open()
      await put(store, entry('a', 1), entry('b', 2))
      const unstorable = { key: 'd', value: Symbol('no bytes') } as unknown as StoreEntry
      const isAccepted = await store.write({ put: [entry('a', 9), entry('c', 9), unstorable], delete: ['b'] }).then(
        () => true,
        () => false,
      )
      await store.write({ put: [entry('e', 5)], delete: ['d'] })
      const rest = isAccepted ? [entry('a', 9), entry('c', 9)] : [entry('a', 1), entry('b', 2)]
      expectEntries('The content', await everything(store), [...rest, entry('e', 5)])
    },
  },
  {
    name: 'shows a finished write to every user, and after closing',
    async check({ open }) {
      const [first, second] = [await open(), await open()]
      await everything(second)
      await put(first, entry('a', 1), entry('b', 2))
      expectEqual("Another user's scan", keysOf(await everything(second)), ['a', 'b'])
      await second.write({ put: [], delete: ['a'] })
      await first.close?.()
      await second.close?.()
      expectEntries('The reopened store', await everything(await open()), [entry('b', 2)])
    },
  },
  {
    name: 'keeps all of many writes at once',
    async check({ open }) {
      const stores = [await open(), await open()]
      const entries = times(40, (i) => entry(numbered(i), i))
      await Promise.all(entries.map((one, i) => put(stores[i % 2], one)))
      for (const store of stores) expectEntries('The content', await everything(store), entries)
    },
  },
  {
    name: 'serves its other users after one has closed it',
    async check({ open }) {
      const store = await open()
      await put(store, entry('a', 1))
      await store.close?.()
      await put(store, entry('b', 2))
      expectEqual('The keys', keysOf(await everything(store)), ['a', 'b'])
    },
  },
  {
    name: "tells a watcher of each of another user's writes, once it can be read",
    needsWatch: true,
    async check({ open, defer, until }) {
      const [writer, reader] = [await open(), await open()]
      // The two may be one object, which counts its users by their watchers.
      defer(watch(writer, () => {}))
      let seen: string[] = []
      const subscribe = (listener: () => void): (() => void) =>
        watch(reader, () => {
          everything(reader).then((entries) => {
            seen = keysOf(entries)
            listener()
          }, listener)
        })
      for (const key of ['a', 'b', 'c']) {
        await Promise.all([until(`news of "${key}"`, subscribe, () => seen.includes(key)), put(writer, entry(key))])
      }
    },
  },
  {
    name: 'tells the watchers of one object of its writes, until they stop',
    needsWatch: true,
    async check({ open, defer, until }) {
      const store = await open()
      const calls = { stopped: 0, second: 0, third: 0 }
      const stop = watch(store, () => calls.stopped++)
      defer(stop)
      const told = (who: 'second' | 'third'): Promise<void> => {
        const subscribe = (listener: () => void): (() => void) =>
          watch(store, () => {
            calls[who]++
            listener()
          })
        return until(`a call to the ${who} watcher`, subscribe, () => calls[who] > 0)
      }
      const both = [told('second'), told('third')]
      stop()
      const before = calls.stopped
      await Promise.all([...both, put(store, entry('a'))])
      expectEqual('The number of calls after stopping', calls.stopped - before, 0)
    },
  },
]

function watch(store: Store, listener: () => void): () => void {
  expectThat(store.watch, 'The store has no `watch`. Add it, or give the suite `watch: false`.')
  return store.watch(listener)
}
