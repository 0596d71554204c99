import { checkStore, memoryStore, openReplica } from '@rejoin/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { stateOf } from '../../../../testing/stories'
import { collections, guestMayRead, KEYS, Storm } from './storm'

const replicaOn = (store) => openReplica({ name: 'auditor', collections, store })

/** Without refusals, as only those who had the writes see them. */
async function contentOf(replica, viewer) {
  const sees = (key) => viewer !== 'guest' || guestMayRead(key)
  const content = {}
  for (const collection of Object.keys(collections)) {
    content[collection] = (await replica.keys(collection)).filter(sees)
    for (const key of KEYS.filter(sees)) {
      const doc = await replica.open(collection, key)
      const conflicts = doc.conflicts.filter(({ kind }) => kind !== 'refused').map(({ id }) => id)
      content[`${collection}/${key}`] = { ...stateOf(doc), conflicts, history: doc.history().map(({ id }) => id) }
    }
  }
  return content
}

async function missingFrom(store, writes) {
  const replica = await replicaOn(store)
  const missing = []
  for (const write of writes) {
    const doc = await replica.open(write.collection, write.key)
    if (!doc.history().some(({ id }) => id === write.id)) missing.push(write)
  }
  return missing
}

test('after any storm all agree, every store is sound, and no barrier was early', async () => {
  const story = async (seed) => {
    const storm = await Storm.begin(seed)
    const { clock, hub, clients } = storm
    for (let step = 0; step < 90; step++) await storm.step(step)
    await storm.add('newcomer', memoryStore())
    await storm.calm()

    const reference = await replicaOn(hub.disk)
    for (const { name, replica } of clients) {
      expect(await clock.until(contentOf(replica, name)), name).toEqual(await contentOf(reference, name))
    }
    for (const { replica } of [...clients, hub]) await clock.until(replica.close())
    for (const { name, disk } of [...clients, hub].filter(({ disk }) => disk)) {
      expect((await checkStore(disk, { collections })).problems, name).toEqual([])
      expect(await contentOf(await replicaOn(disk), name), name).toEqual(await contentOf(reference, name))
    }
    expect(await missingFrom(hub.disk, storm.promised)).toEqual([])
    for (const { entries, writes } of storm.audits) {
      const then = memoryStore()
      await then.write({ put: entries, delete: [] })
      expect(await missingFrom(then, writes)).toEqual([])
    }
    expect(storm.surprises).toEqual([])
  }
  const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns / 5)
  await fc.assert(fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), story), { numRuns })
})
