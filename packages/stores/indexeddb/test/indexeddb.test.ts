import { randomBytes } from 'node:crypto'
import { storeSuite } from '@rejoin/conformance'
import { openReplica } from '@rejoin/core'
import { indexeddb } from '@rejoin/indexeddb'
import { describe, expect, test } from 'vitest'
import { executablePath } from '../../../../testing/chromium'
import { useBrowser } from './browser'

test('without IndexedDB, the error says what to use', async () => {
  await expect(openReplica({ name: 'node', collections: {}, store: indexeddb('notes') })).rejects.toMatchObject({
    code: 'store-failed',
    message: expect.stringContaining('@rejoin/sqlite'),
  })
})

test.each([undefined, '', 7])('the name %j is refused', (name) => {
  expect(() => indexeddb(name)).toThrow(expect.objectContaining({ code: 'invalid-argument' }))
})

describe.skipIf(!executablePath)('in Chromium', () => {
  const { newProfile, newDiskProfile } = useBrowser()
  const oneTab = async () => (await newProfile())()
  const open = (tab) => tab.evaluate(async () => Object.assign(window, await rejoin.openCard()).card.value)
  const tryToOpen = (tab) => tab.evaluate(() => rejoin.outcome(rejoin.openCard()))
  const save = (tab, change) =>
    tab.evaluate((fields) => {
      card.change(fields)
      return rejoin.outcome(replica.flush())
    }, change)
  const valueWith = (tab, field) =>
    tab.evaluate(
      (name) =>
        new Promise((resolve) => {
          const look = () => name in card.value && resolve(card.value)
          card.subscribe(look)
          look()
        }),
      field,
    )

  storeSuite({
    factory: indexeddb,
    // The page has registered the same rules, and runs them.
    test: (name) => test(name, async () => (await oneTab()).evaluate((rule) => rejoin.rules.get(rule)(), name)),
  })

  test("two tabs alternate 20 writes, see each other's, and all survive a reopen", async () => {
    const newTab = await newProfile()
    const tabs = [await newTab(), await newTab()]
    await Promise.all(tabs.map(open))
    const written = {}
    for (let n = 0; n < 20; n++) {
      written[`field ${n}`] = n
      expect(await save(tabs[n % 2], { [`field ${n}`]: n })).toBe('done')
      expect(await valueWith(tabs[1 - (n % 2)], `field ${n}`)).toEqual(written)
    }
    for (const tab of tabs) await tab.close()
    expect(await open(await newTab())).toEqual(written)
  })

  test('what was flushed survives a restart of the browser', async () => {
    const start = newDiskProfile()
    const tab = await start()
    await open(tab)
    await save(tab, { title: 'Plan' })
    await tab.context().close()
    expect(await open(await start())).toEqual({ title: 'Plan' })
  })

  test('over the quota flush rejects and writes nothing, and works again with room', async () => {
    const tab = await newDiskProfile()()
    const devtools = await tab.context().newCDPSession(tab)
    const limitTo = (quotaSize) =>
      devtools.send('Storage.overrideQuotaForOrigin', { origin: new URL(tab.url()).origin, quotaSize })
    const stored = () => tab.evaluate(async () => Object.keys((await rejoin.openCard()).card.value).sort())
    await limitTo(500_000)
    await open(tab)
    expect(await save(tab, { title: 'Plan' })).toBe('done')
    expect(await save(tab, { photo: randomBytes(1_000_000).toString('base64') })).toMatch(
      /^store-failed: .* quota is used up/,
    )
    expect(await stored()).toEqual(['title'])
    await limitTo(100_000_000)
    expect(await tab.evaluate(() => rejoin.outcome(replica.flush()))).toBe('done')
    expect(await stored()).toEqual(['photo', 'title'])
  })

  test('writes ask for strict durability, and store only the bytes of a view', async () => {
    const found = await (await oneTab()).evaluate(async () => {
      const durabilities = []
      const { put } = IDBObjectStore.prototype
      IDBObjectStore.prototype.put = function (...given) {
        if (this.name === 'rejoin-entries') durabilities.push(this.transaction.durability)
        return put.apply(this, given)
      }
      const store = rejoin.indexeddb('notes')
      await store.write({ put: [{ key: 'a', value: new Uint8Array(1000).subarray(5, 8) }], delete: [] })
      return { durabilities, bytes: (await store.scan('a', 'b'))[0].value.buffer.byteLength }
    })
    expect(found).toEqual({ durabilities: ['strict'], bytes: 3 })
  })

  test('a key that the browser refuses undoes its batch, and close lets earlier writes finish', async () => {
    const found = await (await oneTab()).evaluate(async () => {
      const store = rejoin.indexeddb('notes')
      const put = (...keys) => store.write({ put: keys.map((key) => ({ key, value: new Uint8Array(1) })), delete: [] })
      const outcomes = await Promise.all([put('a', null), put('b'), store.close(), put('c')].map(rejoin.outcome))
      return { outcomes, keys: (await store.scan('', 'z')).map(({ key }) => key) }
    })
    expect(found).toEqual({
      outcomes: [expect.stringMatching(/^store-failed/), 'done', 'done', 'done'],
      keys: ['b', 'c'],
    })
  })

  test('an open replica lets another tab upgrade, and then leaves the newer database untouched', async () => {
    const newTab = await newProfile()
    const [older, newer] = [await newTab(), await newTab()]
    await open(older)
    await save(older, { title: 'Plan' })
    const dump = () =>
      newer.evaluate(async () => {
        const database = await rejoin.openDB('notes', 2)
        return [await database.getAllKeys('rejoin-entries'), (await database.getAll('rejoin-entries')).map(String)]
      })
    const before = await dump()
    expect(await save(older, { title: 'Budget' })).toMatch(/^format-too-new/)
    expect(await tryToOpen(older)).toMatch(/^format-too-new/)
    expect(await dump()).toEqual(before)
  })

  test.each([
    ['another tab deletes the database', (tab) => tab.evaluate(() => rejoin.deleteDB('notes'))],
    [
      "the user clears the site's data",
      async (tab) => {
        const devtools = await tab.context().newCDPSession(tab)
        await devtools.send('Storage.clearDataForOrigin', {
          origin: new URL(tab.url()).origin,
          storageTypes: 'indexeddb',
        })
      },
    ],
  ])('when %s, an open replica does not write half a history into a new one', async (_, wipe) => {
    const newTab = await newProfile()
    const [tab, other] = [await newTab(), await newTab()]
    await open(tab)
    await save(tab, { title: 'Plan' })
    await wipe(other)
    expect(await save(tab, { title: 'Budget' })).toMatch(/^store-failed/)
    expect(await save(tab, { title: 'Memo' })).toMatch(/deleted while it was in use/)
    expect(await open(other)).toEqual({})
    expect(await save(tab, { title: 'Note' })).toMatch(/deleted while it was in use/)
    expect(await open(other)).toEqual({})
  })

  test("another application's database is refused untouched", async () => {
    const tab = await oneTab()
    await tab.evaluate(() =>
      rejoin.openDB('notes', 1, { upgrade: (database) => database.createObjectStore('photos') }).then(() => {}),
    )
    expect(await tryToOpen(tab)).toMatch(/^invalid-argument: .* another application's/)
    expect(await tab.evaluate(async () => [...(await rejoin.openDB('notes', 1)).objectStoreNames])).toEqual(['photos'])
  })

  test('a record that is not bytes is reported', async () => {
    const tab = await oneTab()
    await open(tab)
    await tab.evaluate(async () => (await rejoin.openDB('notes')).put('rejoin-entries', 'text', 'replica/format'))
    expect(await tryToOpen(tab)).toMatch(/^damaged-data: .*replica\/format/)
  })
})
