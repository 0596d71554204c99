import { yjs } from '@rejoin/yjs'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { fold } from '../../../../testing/deciding'
import { apart, failureOf } from '../../../../testing/stories'

const bodyOf = (doc) => doc.value.getText('body')

function type(doc, letters) {
  for (const letter of letters) bodyOf(doc).insert(bodyOf(doc).length, letter)
}

async function typed() {
  const story = await apart(yjs())
  type(story.laptop, 'Once upon a time')
  await story.rejoin()
  return story
}

test('a Y.Doc, with its observers and what it can undo, stays through a fold', async () => {
  const { laptop, phone, replicas, rejoin } = await typed()
  const [ydoc, undo, deltas] = [phone.value, new Y.UndoManager(bodyOf(phone)), []]
  bodyOf(phone).delete(0, 5)
  await rejoin()
  bodyOf(phone).observe(({ delta }) => deltas.push(delta))
  await fold(replicas.laptop, replicas.phone, replicas.tablet)
  await rejoin()
  expect([phone.value === ydoc, deltas, phone.history().length]).toEqual([true, [], 3])
  undo.undo()
  type(laptop, '!')
  await rejoin()
  expect([laptop, phone].map((doc) => bodyOf(doc).toString())).toEqual(['Once upon a time!', 'Once upon a time!'])
})

test('an evicted replica that only lags keeps its Y.Doc, and catches up from the snapshot', async () => {
  const { laptop, phone, replicas, rejoin } = await typed()
  const body = bodyOf(phone)
  type(laptop, ' there was')
  await fold(replicas.laptop)
  await rejoin()
  body.insert(body.length, ' a cat')
  await rejoin()
  expect(bodyOf(laptop).toString()).toBe('Once upon a time there was a cat')
})

test('a Y.Doc that shows a late edit is retired, and the edit can be applied to the new one', async () => {
  const { laptop, phone, replicas, rejoin } = await typed()
  const old = bodyOf(phone)
  old.insert(0, '> ')
  type(laptop, ' there was')
  await fold(replicas.laptop)
  await rejoin()
  expect(await failureOf(() => old.insert(0, 'x'))).toBe('invalid-operation')
  const [{ id, kind, lost }] = phone.conflicts
  phone.resolve(id, lost[0].op)
  await rejoin()
  expect([kind, bodyOf(laptop).toString(), laptop.conflicts]).toEqual(['pruned', '> Once upon a time there was', []])
})
