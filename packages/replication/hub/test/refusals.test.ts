import { join as joinPath } from 'node:path'
import { sqlite } from '@rejoin/sqlite'
import { expect, test } from 'vitest'
import { scratch } from '../../../../testing/scratch'
import { authenticate, heard, hubWith, join, linkTo, read, replicaOf, write } from './stories'

const REASON = 'The rules are locked.'
const mayWrite = (_user, _collection, key) => key !== 'rules' || REASON
const refusal = {
  kind: 'refused',
  key: 'rules',
  reason: expect.stringContaining(REASON),
  lost: [{ author: 'ann', op: { title: 'Anarchy' } }],
}

async function writeThree(replica) {
  await write(replica, 'first', { title: 'Good' })
  await write(replica, 'rules', { title: 'Anarchy' })
  await write(replica, 'third', { title: 'Good' })
}

test('a refused write is undone at its origin, subscribers fire, and the reason is given', async () => {
  const hub = await hubWith({ authenticate, mayWrite })
  await write(hub.replica, 'rules', { title: 'Order' })
  const [ann, bob] = [await join(hub, 'ann'), await join(hub, 'bob')]
  await ann.link.synced()
  const rules = await ann.replica.open('cards', 'rules')
  const shown = []
  rules.subscribe(() => shown.push(rules.value.title))
  const id = rules.change({ title: 'Anarchy' })
  await ann.link.synced()
  await bob.link.synced()
  expect(shown).toEqual(['Anarchy', 'Order'])
  expect(rules.conflicts).toMatchObject([refusal])
  expect([rules.status(id), ann.link.unsynced]).toEqual(['rejected', 0])
  for (const replica of [hub.replica, bob.replica]) {
    expect([await read(replica, 'rules'), await replica.conflicts()]).toEqual([{ title: 'Order' }, []])
  }
})

test('of good, refused and good writes in one queue, both good ones commit, and the refusal comes once', async () => {
  const hub = await hubWith({ authenticate, mayWrite })
  const ann = await replicaOf('ann')
  const conflicts = heard(ann, 'conflict')
  await writeThree(ann)
  for (const _ of ['first', 'second']) {
    const link = linkTo(hub, ann)
    await link.synced()
    await link.close()
  }
  expect(conflicts).toMatchObject([refusal])
  for (const replica of [ann, hub.replica]) expect(await replica.keys('cards')).toEqual(['first', 'third'])
})

test('a refusal outlasts restarts of both sides, and a later right does not bring the write back', async () => {
  const folder = scratch({})
  async function session(hooks, story) {
    const hub = await hubWith({ authenticate, ...hooks, store: sqlite(joinPath(folder, 'hub.db')) })
    const ann = await replicaOf('ann', { store: sqlite(joinPath(folder, 'ann.db')) })
    const conflicts = heard(ann, 'conflict')
    const rejoin = () => linkTo(hub, ann).synced()
    await story({ hub, ann, conflicts, rejoin })
    await ann.close()
    await hub.close()
  }
  await session({ mayWrite }, ({ ann }) => writeThree(ann))
  await session({ mayWrite }, async ({ conflicts, rejoin }) => {
    await rejoin()
    expect(conflicts).toMatchObject([refusal])
  })
  await session({}, async ({ hub, ann, conflicts, rejoin }) => {
    await write(ann, 'third', { title: 'Better' })
    await rejoin()
    expect(conflicts).toEqual([])
    expect(await ann.conflicts()).toMatchObject([refusal])
    for (const replica of [ann, hub.replica]) expect(await replica.keys('cards')).toEqual(['first', 'third'])
    await write(ann, 'rules', { title: 'Reform' })
    await rejoin()
  })
  await session({ mayWrite }, async ({ hub }) => {
    expect(await read(hub.replica, 'rules')).toEqual({ title: 'Reform' })
    expect(await read(hub.replica, 'third')).toEqual({ title: 'Better' })
  })
})
