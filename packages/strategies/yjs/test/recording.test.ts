import { simulateNetwork } from '@rejoin/conformance'
import { memoryStore, openReplica } from '@rejoin/core'
import { yjs } from '@rejoin/yjs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { yjsSubject } from '../../../../conformance/strategies/yjs.js'
import { apart, failureOf, heard, send, sync } from '../../../../testing/stories'

const body = (doc) => doc.value.getText('body')
const write =
  (text, at = 0) =>
  (ydoc) =>
    ydoc.getText('body').insert(at, text)
const open = async (name, options, store?) => {
  const replica = await openReplica({ name, store, collections: { docs: yjs() } })
  return { replica, doc: await replica.open('docs', 'one', options) }
}

test('each transaction is one version, whose operation plain Yjs can apply', async () => {
  const { laptop } = await apart(yjs())
  body(laptop).insert(0, 'Hello')
  laptop.value.transact(() => [body(laptop).delete(0, 1), body(laptop).insert(0, 'J')])
  laptop.value.transact(() => {})
  laptop.change(write('x'.repeat(5000), 5))
  laptop.change(write('!'))
  const plain = new Y.Doc()
  for (const { op } of laptop.history()) Y.applyUpdate(plain, op)
  expect([laptop.history().length, plain.getText('body').toString()]).toEqual([4, `!Jello${'x'.repeat(5000)}`])
})

test('Y.UndoManager undoes local edits only, and the undo syncs', async () => {
  const { laptop, phone, rejoin } = await apart(yjs())
  const undoer = new Y.UndoManager(body(laptop), { captureTimeout: 0 })
  laptop.change(write('mine'))
  await rejoin()
  phone.change(write(' theirs', 4))
  await rejoin()
  undoer.undo()
  await rejoin()
  expect([body(phone).toString(), undoer.canUndo()]).toEqual([' theirs', false])
  undoer.redo()
  await rejoin()
  expect([body(phone).toString(), phone.conflicts]).toEqual(['mine theirs', []])
})

test('an import is one remote transaction, and subscribers come after the observers', async () => {
  const { laptop, phone, rejoin } = await apart(yjs())
  const calls = []
  body(laptop).observe(({ delta, transaction }) => calls.push([delta, transaction.local]))
  laptop.subscribe((_, { local }) => calls.push([body(laptop).toString(), local]))
  phone.change(write('a'))
  phone.change(write('b', 1))
  await rejoin()
  body(laptop).insert(0, '!')
  expect(calls).toEqual([
    [[{ insert: 'ab' }], false],
    ['ab', false],
    [[{ insert: '!' }], true],
    ['!ab', true],
  ])
})

test('observers may edit and may throw, and changes may nest', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(yjs())
  const warnings = heard(replicas.laptop, 'warning')
  const log = laptop.value.getArray('log')
  body(laptop).observe(({ transaction }) => {
    log.push(['direct'])
    laptop.change(() => log.push(['changed']))
    if (!transaction.local) throw new Error('oops')
  })
  phone.change(write('a'))
  await rejoin()
  laptop.value.transact(() => {
    body(laptop).delete(0, 1)
    laptop.change(write('b'))
    body(laptop).insert(1, 'c')
  })
  await rejoin()
  expect([body(phone).toString(), phone.value.getArray('log').length, phone.conflicts]).toEqual(['bc', 4, []])
  expect(warnings).toMatchObject([{ code: 'listener-failed' }])
})

test("an observer's edit is recorded even under the import's origin, and its failure is not the change's", async () => {
  const { laptop, phone, replicas, rejoin } = await apart(yjs())
  const warnings = heard(replicas.laptop, 'warning')
  const data = laptop.value.getMap('data')
  body(laptop).observe(({ transaction: { origin, local } }) => {
    laptop.value.transact(() => data.set('seen', local ? new Date(0) : true), origin)
  })
  phone.change(write('a'))
  await rejoin()
  laptop.change(write('b'))
  await rejoin()
  expect([phone.value.getMap('data').toJSON(), body(phone).toString(), warnings.length]).toEqual([
    { seen: true },
    'ba',
    1,
  ])
})

test('an undo into a type that another has deleted is no error', async () => {
  const { laptop, phone, rejoin } = await apart(yjs(), (ydoc) => ydoc.getMap('data').set('notes', new Y.Text('ab')))
  const data = laptop.value.getMap('data')
  const undoer = new Y.UndoManager(data, { captureTimeout: 0 })
  data.get('notes').delete(0, 1)
  data.delete('notes')
  undoer.undo()
  await rejoin()
  phone.value.getMap('data').delete('notes')
  await rejoin()
  undoer.undo()
  await rejoin()
  expect([data.toJSON(), phone.conflicts]).toEqual([{}, []])
})

test('a direct edit keeps the identity of its value, by which bindings tell that it is unchanged', async () => {
  const { laptop } = await apart(yjs())
  const widths = laptop.value.getMap('data').set('widths', [100])
  expect(laptop.value.getMap('data').get('widths')).toBe(widths)
})

describe('a refused change', () => {
  const refuse = (doc, edit) =>
    failureOf(() =>
      doc.change((ydoc) => {
        edit(ydoc)
        throw new RangeError('no')
      }),
    )

  test('leaves a surrogate pair that it cut whole', async () => {
    const { laptop } = await apart(yjs(), write('a😎😎'))
    await refuse(laptop, write('x', 2))
    expect(body(laptop).toString()).toBe('a😎😎')
  })

  test('leaves an undo manager sound, and able to redo', async () => {
    const { laptop } = await apart(yjs())
    const undoer = new Y.UndoManager(laptop.value, { captureTimeout: 0 })
    body(laptop).insert(0, 'abc')
    undoer.undo()
    await refuse(laptop, write('x'))
    undoer.redo()
    body(laptop).delete(0, 3)
    await refuse(laptop, () => undoer.undo())
    laptop.value.transact(() => body(laptop).insert(0, 'untracked'), 'elsewhere')
    undoer.undo()
    expect(body(laptop).toString()).toBe('untracked')
  })

  test('is one inside another, or an import with a subdocument', async () => {
    const { laptop } = await apart(yjs())
    const nested = () => laptop.change(() => [body(laptop).insert(0, 'a'), laptop.change(write('b'))])
    const legacy = new Y.Doc()
    legacy.getMap('data').set('page', new Y.Doc())
    const update = Y.encodeStateAsUpdate(legacy)
    const failures = []
    for (const call of [nested, () => laptop.change(update), () => Y.applyUpdate(laptop.value, update)])
      failures.push(await failureOf(call))
    expect([failures, laptop.heads, body(laptop).length]).toEqual([
      ['invalid-operation', 'invalid-value', 'invalid-value'],
      [],
      0,
    ])
  })

  test('leaves no trace, whatever it had done, and the Y.Doc goes on working', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.gen(),
        fc.array(fc.array(fc.boolean(), { minLength: 1, maxLength: 4 })),
        async (draw, rounds) => {
          const { laptop, phone, rejoin } = await apart(yjs(), yjsSubject.initial)
          const view = () => yjsSubject.view(laptop.value)
          let updates = 0
          laptop.value.on('update', () => updates++)
          for (const round of rounds) {
            const before = [view(), laptop.heads, updates]
            const failure = await failureOf(() =>
              laptop.change((ydoc) => {
                for (const _ of round) draw(() => yjsSubject.operations(view(), 'x'))(ydoc)
                if (round[0]) throw new RangeError('no')
              }),
            )
            if (round[0]) expect([failure, view(), laptop.heads, updates]).toEqual([new RangeError('no'), ...before])
          }
          await rejoin()
          expect([yjsSubject.view(phone.value), phone.conflicts]).toEqual([view(), []])
          expect(Y.encodeStateVector(phone.value)).toEqual(Y.encodeStateVector(laptop.value))
        },
      ),
    )
  })

  const cycle = {}
  cycle.self = cycle
  test.each([
    ['a Date', { at: new Date(0) }],
    ['NaN', Number.NaN],
    ['a lone surrogate', '\ud83d'],
    ['a cycle', cycle],
    ['a key that Yjs would make a prototype', JSON.parse('{"__proto__":1}')],
    ['a subdocument', new Y.Doc()],
  ])('is one that holds %s', async (_, value) => {
    const { laptop } = await apart(yjs())
    expect(await failureOf(() => laptop.change((ydoc) => ydoc.getMap('data').set('k', value)))).toBe('invalid-value')
    expect([laptop.value.getMap('data').size, laptop.heads]).toEqual([0, []])
  })

  test('may be a direct edit: of a bad value, in a deleted type, or after closing', async () => {
    const { laptop, replicas } = await apart(yjs())
    const data = laptop.value.getMap('data')
    const gone = data.set('notes', new Y.Text())
    data.delete('notes')
    const { heads } = laptop
    expect(await failureOf(() => data.set('at', new Date(0)))).toBe('invalid-value')
    expect(await failureOf(() => gone.insert(0, 'lost'))).toBe('invalid-operation')
    await replicas.laptop.close()
    expect(await failureOf(() => data.set('k', 1))).toBe('closed')
    expect([data.toJSON(), laptop.heads]).toEqual([{}, heads])
  })
})

test('what is written reads as it does on a peer', async () => {
  const { laptop, phone, rejoin } = await apart(yjs())
  const [list, bytes] = [[1], Uint8Array.of(1)]
  laptop.change((ydoc) => ydoc.getArray('items').push([list, bytes]))
  list.push(2)
  bytes[0] = 2
  body(laptop).insert(0, 'a\ud83d')
  await rejoin()
  for (const doc of [laptop, phone]) {
    expect([doc.value.getArray('items').toJSON(), body(doc).toString()]).toEqual([[[1], Uint8Array.of(1)], 'a\ufffd'])
  }
})

describe('an existing update', () => {
  const legacy = new Y.Doc()
  legacy.getText('body').insert(0, 'Hello world')
  const before = Y.encodeStateVector(legacy)
  legacy.getText('body').delete(5, 6)
  legacy.getText('body').insert(5, '!')
  const [whole, rest] = [Y.encodeStateAsUpdate(legacy), Y.encodeStateAsUpdate(legacy, before)]

  test.each([
    ['a change', (doc) => doc.change(whole)],
    ['a change in version 2', (doc) => doc.change(Y.encodeStateAsUpdateV2(legacy))],
    ['applyUpdate in a change', (doc) => doc.change((ydoc) => Y.applyUpdate(ydoc, whole))],
    ["a provider's applyUpdate", (doc) => Y.applyUpdate(doc.value, whole, 'provider')],
  ])('comes in once, however many replicas import it as %s', async (_, take) => {
    const { laptop, phone, tablet, rejoin } = await apart(yjs())
    for (const doc of [laptop, phone]) take(doc)
    phone.change(write('?', 6))
    await rejoin()
    expect([body(tablet).toString(), tablet.conflicts]).toEqual(['Hello!?', []])
  })

  test.each([
    ['is cut', whole.slice(0, -3)],
    ['goes on', Uint8Array.from([...whole, 0])],
    ['is empty', new Uint8Array(0)],
    ['lacks what it builds on', rest],
    ['lacks it in a function', (ydoc) => Y.applyUpdate(ydoc, rest)],
    ['is none', 'Hello'],
  ])('is refused if it %s', async (_, update) => {
    const { laptop } = await apart(yjs())
    expect([await failureOf(() => laptop.change(update)), laptop.heads]).toEqual(['invalid-operation', []])
  })

  test('that is altered anywhere is refused or taken, and replicas agree either way', async () => {
    const source = new Y.Doc()
    source.clientID = 3
    yjsSubject.initial(source)
    source.getText('body').delete(1, 2)
    const update = Y.encodeStateAsUpdate(source)
    await fc.assert(
      fc.asyncProperty(fc.nat(update.length - 1), fc.oneof(fc.nat(9), fc.nat(255)), async (at, byte) => {
        const { laptop, phone, replicas, rejoin } = await apart(yjs())
        const warnings = heard(replicas.laptop, 'warning')
        expect(await failureOf(() => laptop.change(update.with(at, byte)))).toMatch(/^(no failure|invalid-operation)$/)
        laptop.change(write('!'))
        await rejoin()
        expect([Y.encodeStateAsUpdate(phone.value), warnings]).toEqual([Y.encodeStateAsUpdate(laptop.value), []])
      }),
    )
  })
})

test('equal initial content comes once, and unequal content does not share ids', async () => {
  const [a, b, c] = await Promise.all(
    ['Hello', 'Hello', 'Howdy'].map((text, i) => open(`r${i}`, { initial: write(text) })),
  )
  await sync(a.replica, b.replica)
  expect(body(a.doc).toString()).toBe('Hello')
  await sync(a.replica, b.replica, c.replica)
  expect(body(a.doc).toString()).toMatch(/^(HelloHowdy|HowdyHello)$/)
  expect(body(c.doc).toString()).toBe(body(a.doc).toString())
})

test('a copied store writes under another client id, so both writes reach everyone', async () => {
  const original = await simulateNetwork().device('a', { collections: { docs: yjs() } })
  ;(await original.replica.open('docs', 'one')).change(write('-'))
  const devices = [original, await original.copy('b'), await original.copy('c')]
  const docs = await Promise.all(devices.map(({ replica }) => replica.open('docs', 'one')))
  for (const [i, doc] of docs.entries()) doc.change(write(`${i}`))
  await sync(...devices.map(({ replica }) => replica))
  expect(new Set(docs.map((doc) => doc.value.clientID)).size).toBe(3)
  expect(docs.map((doc) => [...body(doc).toString()].sort().join(''))).toEqual(['-012', '-012', '-012'])
})

test('a long document opens from its snapshot, and still finds conflicts', async () => {
  const store = memoryStore()
  const [first, peer] = [await open('laptop', {}, store), await open('phone')]
  for (let i = 0; i < 100; i++) first.doc.value.getMap('data').set('k', i)
  await first.replica.close()
  expect((await store.scan('', '~')).some(({ key }) => key.includes('snapshot'))).toBe(true)
  const again = await open('laptop', {}, store)
  expect(again.doc.value.getMap('data').get('k')).toBe(99)
  peer.doc.value.getMap('data').set('k', 'other')
  await send(peer.replica, again.replica)
  const { conflicts } = again.doc
  await again.replica.close()
  expect([conflicts.length, (await open('laptop', {}, store)).doc.conflicts]).toEqual([1, conflicts])
})

test('a delete that loses leaves editors bound; one that holds retires the Y.Doc', async () => {
  const { laptop, phone, rejoin } = await apart(yjs(), write('a'))
  const [ydoc, text] = [laptop.value, body(laptop)]
  phone.delete()
  text.insert(1, 'b')
  await rejoin()
  text.insert(2, 'c')
  await rejoin()
  expect([laptop.value === ydoc, body(phone).toString()]).toEqual([true, 'abc'])

  phone.delete()
  await rejoin()
  expect(await failureOf(() => text.insert(0, 'lost'))).toBe('invalid-operation')
  body(laptop).insert(0, 'new')
  await rejoin()
  expect([phone.deleted, body(phone).toString()]).toEqual([false, 'new'])
})

test('`at` gives a copy, and a destroyed Y.Doc is built again', async () => {
  const { laptop, phone, rejoin } = await apart(yjs(), write('a'))
  laptop.at(laptop.heads).getText('body').insert(0, 'scratch')
  const stale = body(laptop)
  laptop.value.destroy()
  expect(await failureOf(() => stale.insert(0, 'lost'))).toBe('invalid-operation')
  body(laptop).insert(1, 'b')
  await rejoin()
  expect(body(phone).toString()).toBe('ab')
})
