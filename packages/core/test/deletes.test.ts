import { openReplica } from '@rejoin/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { playSession, sessions } from '../../../testing/random-histories'
import { apart, pastsOf, sync } from '../../../testing/stories'
import { list } from './strategies'

test('a delete reaches everyone, and a change after it starts afresh', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(list(), 'old')
  const before = laptop.heads
  laptop.delete()
  await rejoin()
  expect([phone.deleted, phone.value, await replicas.phone.keys('docs')]).toEqual([true, [], []])
  phone.change('new')
  await rejoin()
  expect([laptop.deleted, laptop.value, await replicas.laptop.keys('docs')]).toEqual([false, ['new'], ['one']])
  expect(laptop.history().map(({ kind }) => kind)).toEqual(['change', 'delete', 'change'])
  expect(laptop.at(before)).toEqual(['old'])
})

test('a delete that meets an edit is reported, and the document stays whole', async () => {
  const { laptop, phone, rejoin } = await apart(list(), 'old')
  const base = laptop.heads
  const deletion = laptop.delete()
  const edit = phone.change('edit')
  await rejoin()
  expect([laptop.deleted, laptop.value]).toEqual([false, ['old', 'edit']])
  expect(laptop.conflicts).toMatchObject([
    { kind: 'delete-edit', base, kept: [edit], lost: [{ version: deletion, author: 'laptop', op: undefined }] },
  ])
  laptop.delete()
  await rejoin()
  expect([phone.deleted, phone.conflicts]).toEqual([true, []])
})

test('two deletes agree, and so do a delete and a re-creation after another', async () => {
  const { laptop, phone, rejoin } = await apart(list(), 'old')
  laptop.delete()
  phone.delete()
  phone.change('new')
  await rejoin()
  expect([laptop.value, laptop.conflicts]).toEqual([['new'], []])
})

test('a template does not bring back a document that was made from it and deleted', async () => {
  const [a, b] = await Promise.all(['a', 'b'].map((name) => openReplica({ name, collections: { docs: list() } })))
  ;(await a.open('docs', 'one', { initial: 'template' })).delete()
  const late = await b.open('docs', 'one', { initial: 'template' })
  await sync(a, b)
  expect([late.deleted, late.conflicts]).toEqual([true, []])
})

test('no change is missing from the value unless a delete had seen it', async () => {
  let count = 0
  const edits = fc.constant((doc) => doc.change(count++))
  await fc.assert(
    fc.asyncProperty(sessions(edits, { deletes: 10, length: 30 }), async (steps) => {
      const doc = await playSession(list(), steps)
      const history = doc.history()
      const pasts = pastsOf(history)
      const deletes = history.filter(({ kind }) => kind === 'delete')
      const unseen = history.filter(
        ({ id, kind }) => kind === 'change' && !deletes.some((one) => pasts.get(one.id).has(id)),
      )
      expect(doc.value).toEqual(expect.arrayContaining(unseen.map(({ op }) => op)))
      expect(doc.deleted).toBe(deletes.length > 0 && unseen.length === 0)
    }),
  )
})

test('after a delete, a change on which `merge` threw counts again on every replica once it no longer throws', async () => {
  const merge = ({ heads }) => {
    if (heads.length > 1) throw new Error('Two heads.')
    return { value: heads[0]?.op }
  }
  const { laptop, phone, tell, rejoin } = await apart({ merge })
  laptop.delete()
  laptop.change('a')
  phone.change('b')
  await tell('laptop', 'phone')
  phone.change('c')
  await rejoin()
  expect([laptop.value, laptop.conflicts, phone.conflicts]).toEqual(['c', [], []])
})

test('a defeated delete names the same author of initial content, in whichever order the claims to it arrive', async () => {
  const open = (name) => openReplica({ name, collections: { docs: list() } })
  const [ann, bob, cy] = [await open('ann'), await open('bob'), await open('cy')]
  for (const replica of [ann, cy]) await replica.open('docs', 'one', { initial: 'same' })
  const doc = await bob.open('docs', 'one', { initial: 'other' })
  doc.delete()
  await bob.import(await cy.export())
  expect(doc.conflicts[0].reason).toMatch('while cy edited')
  await bob.import(await ann.export())
  expect(doc.conflicts[0].reason).toMatch('while ann edited')
})
