import { memoryStore } from '@rejoin/core'
import { expect, test, vi } from 'vitest'
import { book, copyOf, court } from './world'

/** A client, and what it would say of a version if it crashed now. */
async function client(collection) {
  const world = await court()
  const store = memoryStore()
  const ann = await world.join('ann', { store })
  await world.pass(2000)
  const afterCrash = async (id) => {
    const restarted = await world.replicaOf('ann', { store: await copyOf(store) })
    return (await restarted.open(collection, 'a')).status(id)
  }
  return { world, store, ann, afterCrash, document: await ann.open(collection, 'a') }
}

test("the decision on one key shares the next key's write to the store", async () => {
  const { world, store, document } = await client('pages')
  const write = vi.spyOn(store, 'write')
  for (const key of 'abcde') {
    const id = document.change([key])
    await world.pass(150)
    expect(document.status(id)).toBe('committed')
  }
  expect(write).toHaveBeenCalledTimes(5)
})

test.each([
  ['a second passes', ({ world }) => world.pass(1000)],
  ['the replica is flushed', ({ ann }) => ann.replica.flush()],
  ['the connection is lost', ({ world }) => Promise.all([world.cut(), world.pass(1)])],
])("such a decision on another's write is stored once %s", async (_, happen) => {
  const scene = await client('pages')
  const id = (await scene.world.hub.open('pages', 'a')).change(['x'])
  await scene.world.pass(150)
  expect([scene.document.status(id), await scene.afterCrash(id)]).toEqual(['committed', 'tentative'])
  await happen(scene)
  expect(await scene.afterCrash(id)).toBe('committed')
})

test('a decision on a booking is stored at once', async () => {
  const { world, document, afterCrash } = await client('rooms')
  const id = document.change(book('ann'))
  await world.pass(150)
  expect(await afterCrash(id)).toBe('committed')
})
