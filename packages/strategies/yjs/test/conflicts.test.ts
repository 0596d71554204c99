import { yjs } from '@rejoin/yjs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { apart } from '../../../../testing/stories'

const data = (doc) => doc.value.getMap('data')
const card = (ydoc) => ydoc.getMap('data').set('card', new Y.Map([['notes', new Y.Text('hi')]]))
const summary = (doc) => doc.conflicts.map(({ kind, path, lost }) => [kind, path, lost.map(({ author }) => author)])

/** Yjs lets the greater client id win. */
async function ranked(initial) {
  const devices = await apart(yjs(), initial)
  for (const [i, doc] of [devices.laptop, devices.phone, devices.tablet].entries()) doc.value.clientID = i + 1
  return devices
}

test('the losing write to a key is reported, with an update and a version that hold it', async () => {
  const { laptop, phone, rejoin } = await ranked()
  const lost = laptop.change((ydoc) => ydoc.getMap('data').set('title', 'Plan'))
  const kept = phone.change((ydoc) => ydoc.getMap('data').set('title', 'Budget'))
  await rejoin()
  expect(data(laptop).toJSON()).toEqual({ title: 'Budget' })
  expect(phone.conflicts).toMatchObject([
    { kind: 'stomp', path: ['data', 'title'], kept: [kept], lost: [{ version: lost }] },
  ])
  expect(laptop.conflicts).toEqual(phone.conflicts)
  expect(Y.decodeUpdate(phone.conflicts[0].lost[0].op).structs[0].content.getContent()).toEqual(['Plan'])

  const title = phone.at([lost]).getMap('data').get('title')
  phone.resolve(phone.conflicts[0].id, (ydoc) => ydoc.getMap('data').set('title', title))
  await rejoin()
  expect([data(laptop).toJSON(), laptop.conflicts]).toEqual([{ title: 'Plan' }, []])
})

test('it stays open while other keys change, and closes when its key is rewritten', async () => {
  const { laptop, phone, rejoin } = await ranked()
  data(laptop).set('k', 1)
  data(phone).set('k', 2)
  await rejoin()
  data(laptop).set('other', 1)
  expect(summary(laptop)).toEqual([['stomp', ['data', 'k'], ['laptop']]])
  data(laptop).delete('k')
  await rejoin()
  expect([laptop.conflicts, phone.conflicts]).toEqual([[], []])
})

test('equal writes are no conflict, also once the key is rewritten', async () => {
  const { laptop, phone, rejoin } = await ranked()
  for (const doc of [laptop, phone]) data(doc).set('k', { a: [1] })
  await rejoin()
  expect(laptop.conflicts).toEqual([])
  data(phone).set('k', 2)
  await rejoin()
  expect(laptop.conflicts).toEqual([])
})

test('a write that loses to one that was since deleted is reported', async () => {
  const { laptop, phone, rejoin } = await ranked()
  data(laptop).set('k', 1)
  data(phone).set('k', 2)
  data(phone).delete('k')
  await rejoin()
  expect([data(laptop).toJSON(), summary(laptop)]).toEqual([{}, [['stomp', ['data', 'k'], ['laptop']]]])
})

test('when both create a type at one key, all that was written into the loser is reported', async () => {
  const { laptop, phone, rejoin } = await ranked()
  for (const doc of [laptop, phone]) data(doc).set('list', new Y.Array())
  const pushes = ['a', 'b'].map((item) => laptop.change(() => data(laptop).get('list').push([item])))
  await rejoin()
  expect(phone.conflicts).toMatchObject([{ kind: 'stomp', lost: pushes.map((version) => ({ version })) }])
})

test.each([
  ['deleted', (doc) => data(doc).delete('card')],
  ['replaced', (doc) => data(doc).set('card', 1)],
])('an edit inside a type that was %s meanwhile is reported', async (_, remove) => {
  const { laptop, phone, rejoin } = await ranked(card)
  remove(laptop)
  data(phone).get('card').get('notes').insert(2, '!')
  await rejoin()
  expect(summary(phone)).toEqual([['delete-edit', ['data', 'card', 'notes'], ['phone']]])
  expect(laptop.conflicts).toEqual(phone.conflicts)
  expect(phone.conflicts[0].kept).toEqual(
    laptop
      .history()
      .filter(({ author }) => author === 'laptop')
      .slice(-1)
      .map(({ id }) => id),
  )
})

test('so is one in a deleted element of an array or of XML, but not a deletion there', async () => {
  const { laptop, phone, tablet, rejoin } = await ranked((ydoc) => {
    ydoc.getArray('rows').push([new Y.Map([['a', 1]])])
    ydoc.getXmlFragment('page').push([new Y.XmlElement('p')])
  })
  laptop.change((ydoc) => [ydoc.getArray('rows'), ydoc.getXmlFragment('page')].map((list) => list.delete(0)))
  phone.value.getXmlFragment('page').get(0).setAttribute('class', 'wide')
  phone.value.getArray('rows').get(0).set('b', 2)
  tablet.value.getArray('rows').get(0).delete('a')
  await rejoin()
  expect(summary(laptop).sort()).toEqual([
    ['delete-edit', ['page'], ['phone']],
    ['delete-edit', ['rows'], ['phone']],
  ])
})

test('an imported update that loses to what is there, or beats it, is reported', async () => {
  for (const [clientID, loser] of [
    [0, 1],
    [9, 0],
  ]) {
    const { laptop } = await ranked()
    const other = new Y.Doc()
    other.clientID = clientID
    other.getMap('data').set('k', 'theirs')
    const versions = [
      laptop.change((ydoc) => ydoc.getMap('data').set('k', 'mine')),
      laptop.change(Y.encodeStateAsUpdate(other)),
    ]
    expect(laptop.conflicts).toMatchObject([{ kind: 'stomp', lost: [{ version: versions[loser] }] }])
  }
})

test('replicas that import one Y.Doc at different ages agree on what an edit to the older lost', async () => {
  const legacy = new Y.Doc()
  card(legacy)
  const older = Y.encodeStateAsUpdate(legacy)
  legacy.getMap('data').delete('card')
  const { laptop, phone, rejoin } = await ranked()
  laptop.change(Y.encodeStateAsUpdate(legacy))
  phone.change(older)
  data(phone).get('card').get('notes').insert(0, '!')
  await rejoin()
  expect([data(phone).toJSON(), summary(laptop)]).toEqual([{}, [['delete-edit', ['data', 'card', 'notes'], ['phone']]]])
  expect(phone.conflicts).toEqual(laptop.conflicts)
})

test('whatever Yjs picks among imports with joined, overwritten values, every other latest write is reported', async () => {
  const steps = fc.array(fc.tuple(fc.nat(2), fc.option(fc.nat(2), { freq: 2 })), { maxLength: 25, size: 'max' })
  await fc.assert(
    fc.asyncProperty(steps, async (script) => {
      const sources = [5, 6, 7].map((clientID) => Object.assign(new Y.Doc(), { clientID }))
      for (const [i, [at, from]] of script.entries()) {
        if (from === null) sources[at].getMap('data').set('k', i)
        else Y.applyUpdate(sources[at], Y.encodeStateAsUpdate(sources[from]))
      }
      const { laptop, phone, tablet, rejoin } = await ranked()
      const versions = [laptop, phone, tablet].map((doc, i) => {
        sources[i].getMap('data').set('k', `last ${i}`)
        return doc.change(Y.encodeStateAsUpdate(sources[i]))
      })
      await rejoin()
      const losers = versions.filter((_, i) => data(laptop).get('k') !== `last ${i}`)
      const reported = laptop.conflicts.flatMap(({ lost }) => lost.map(({ version }) => version))
      expect(new Set(reported)).toEqual(new Set(losers))
      expect(tablet.conflicts).toEqual(laptop.conflicts)
    }),
  )
})

test('an item that one replica saw and overwrote is settled, though another imported it too', async () => {
  const legacy = Object.assign(new Y.Doc(), { clientID: 0 })
  legacy.getMap('data').set('k', 'old')
  const { laptop, phone, rejoin } = await ranked()
  phone.change(Y.encodeStateAsUpdate(legacy))
  data(laptop).set('k', 1)
  laptop.change(Y.encodeStateAsUpdate(legacy))
  data(laptop).set('k', 2)
  await rejoin()
  expect([laptop.conflicts, phone.conflicts]).toEqual([[], []])
})

test('replicas agree however they import, edit and exchange a Y.Doc that goes on changing', async () => {
  const step = fc.record({ kind: fc.constantFrom('edit', 'edit', 'import', 'send'), at: fc.nat(3), pick: fc.nat(35) })
  const edit = (ydoc, pick) => {
    const [root, key] = [ydoc.getMap('data'), 'ab'[pick % 2]]
    const map = pick % 3 > 0 && root.get('a') instanceof Y.Map ? root.get('a') : root
    if (pick < 8) map.delete(key)
    else map.set(key, pick < 20 ? new Y.Map() : pick)
  }
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 50, size: 'max' }), fc.nat(4), async (steps, clientID) => {
      const legacy = Object.assign(new Y.Doc(), { clientID: clientID * 10 + 5 })
      const devices = await apart(yjs())
      const names = ['laptop', 'phone', 'tablet']
      for (const [i, name] of names.entries()) devices[name].value.clientID = (i + 1) * 10
      for (const { kind, at, pick } of steps) {
        const name = names[at % 3]
        if (kind === 'edit') edit(at === 3 ? legacy : devices[name].value, pick)
        else if (kind === 'import') devices[name].change(Y.encodeStateAsUpdate(legacy))
        else await devices.tell(name, names[pick % 3])
      }
      await devices.rejoin()
      const [first, ...others] = names.map((name) => [data(devices[name]).toJSON(), devices[name].conflicts])
      expect(others).toEqual([first, first])
    }),
  )
})

test('equal writes into a deleted type are both reported', async () => {
  const { laptop, phone, tablet, rejoin } = await ranked(card)
  for (const doc of [phone, tablet]) data(doc).get('card').set('done', true)
  data(laptop).delete('card')
  await rejoin()
  expect(summary(laptop)).toEqual([['delete-edit', ['data', 'card'], ['phone', 'tablet']]])
})
