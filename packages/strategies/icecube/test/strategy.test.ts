import { memoryStore, openReplica } from '@rejoin/core'
import { icecube, outcomeOf } from '@rejoin/icecube'
import { expect, test } from 'vitest'
import { actions, allOf, anyOf, book, call, cancel, put, restock, take } from '../../../../testing/requests'
import { apart, failureOf, heard, send, sync } from '../../../../testing/stories'

const rooms = (initial = {}, more = {}) => apart(icecube({ initial, actions: { ...actions, ...more } }))
const plain = (doc) => Object.fromEntries(doc.value)

test('a rejoin moves a booking to its next alternative, and its author can see that', async () => {
  const { laptop, phone, rejoin } = await rooms()
  const id = laptop.change(anyOf(book('A', 'ann'), book('B', 'ann')))
  phone.change(book('A', 'bob'))
  expect(outcomeOf(laptop, id)).toEqual({ applied: true, choice: 0 })
  await rejoin()
  expect([plain(laptop), laptop.conflicts]).toEqual([{ A: 'bob', B: 'ann' }, []])
  expect([outcomeOf(laptop, id), outcomeOf(phone, id)]).toEqual(Array(2).fill({ applied: true, choice: 1 }))
  expect(outcomeOf(laptop, 'nothing')).toBeUndefined()
  expect(await failureOf(() => outcomeOf({ value: new Map() }, id))).toBe('invalid-argument')
})

test('a change that cannot run now throws its reasons and records nothing, though a move would make room', async () => {
  const { laptop } = await rooms({ C: 'closed' })
  laptop.change(anyOf(book('A'), book('B')))
  const { heads } = laptop
  expect(() => laptop.change(anyOf(book('A'), book('C')))).toThrow(
    expect.objectContaining({ code: 'cannot-run', message: 'A is taken; C is taken' }),
  )
  expect(await failureOf(() => laptop.change(call('bok')))).toBe('unknown-action')
  expect(await failureOf(() => laptop.change({ ...book('B'), id: 'mine' }))).toBe('invalid-operation')
  expect(await failureOf(() => laptop.change({ ...book('B'), after: ['nothing'] }))).toBe('unknown-version')
  expect(await failureOf(() => laptop.change({ initial: { A: 'mine' } }))).toBe('invalid-operation')
  expect(laptop.heads).toEqual(heads)
})

test('Invariants: of two that claim one name, one holds it, and the other is told and keeps the content', async () => {
  const { laptop, phone, rejoin } = await rooms()
  const kept = laptop.change(book('home', 'Welcome'))
  const lost = phone.change(book('home', 'Hello'))
  await rejoin()
  expect(plain(phone)).toEqual({ home: 'Welcome' })
  expect(phone.conflicts).toMatchObject([
    {
      kind: 'dropped',
      path: ['home'],
      reason: 'A request by phone was dropped for one by laptop: home is taken.',
      kept: [kept],
      lost: [{ version: lost, author: 'phone', op: book('home', 'Hello') }],
    },
  ])
  expect(laptop.conflicts).toEqual(phone.conflicts)
  phone.resolve(phone.conflicts[0].id, book('home 2', 'Hello'))
  await rejoin()
  expect([plain(laptop), laptop.conflicts]).toEqual([{ home: 'Welcome', 'home 2': 'Hello' }, []])
  expect(outcomeOf(laptop, lost)).toEqual({ applied: false, reason: 'home is taken' })
})

test.each([
  [10, 5, 2, 3, 0],
  [1, 1, 1, 0, 1],
])(
  'Invariants: from a stock of %d, taking %d and %d apart leaves %d, with %d rejected',
  async (stock, a, b, left, rejected) => {
    const { laptop, phone, rejoin } = await rooms({ stock })
    laptop.change(take(a))
    phone.change(take(b))
    await rejoin()
    expect([plain(laptop), plain(phone), phone.conflicts.length]).toEqual([{ stock: left }, { stock: left }, rejected])
  },
)

test('Invariants: when one half of a transfer fails, no observer sees the other half', async () => {
  const { laptop, phone, rejoin } = await rooms({ checking: 10, savings: 0 })
  const seen = []
  phone.subscribe(() => seen.push(plain(phone)))
  const transfer = (amount) => allOf(restock(amount, 'savings'), take(amount, 'checking'))
  expect(await failureOf(() => phone.change(transfer(11)))).toBe('cannot-run')
  laptop.change(take(7, 'checking'))
  phone.change(transfer(8))
  await rejoin()
  expect(seen).toEqual([
    { checking: 2, savings: 8 },
    { checking: 3, savings: 0 },
  ])
})

test('a dropped request comes back, and its conflict closes, when a cancellation arrives that had not seen it', async () => {
  const { laptop, phone, replicas, tell } = await rooms()
  const closed = heard(replicas.phone, 'resolved')
  laptop.change(book('A', 'ann'))
  phone.change(book('A', 'bob'))
  await tell('laptop', 'phone')
  laptop.change(cancel('A', 'ann'))
  await tell('laptop', 'phone')
  expect([plain(phone), phone.conflicts, closed.length]).toEqual([{ A: 'bob' }, [], 1])
})

test.each([
  ['with a new request', book('B', 'bob'), { B: 'bob' }],
  ['bare', undefined, {}],
])('a drop that was resolved %s stays dropped when room turns up', async (_, request, expected) => {
  const { laptop, phone, tablet, tell, rejoin } = await rooms()
  laptop.change(book('A', 'ann'))
  const id = phone.change(book('A', 'bob'))
  await tell('laptop', 'phone')
  const resolution = phone.resolve(phone.conflicts[0].id, request)
  laptop.change(cancel('A', 'ann'))
  await rejoin()
  expect([plain(tablet), tablet.conflicts]).toEqual([expected, []])
  expect(outcomeOf(tablet, id)).toEqual({ applied: false, reason: 'It was withdrawn when its conflict was resolved' })
  expect(outcomeOf(tablet, resolution)).toEqual(request && { applied: true, choice: 0 })
})

test('a mistake in an action has a code of its own, and keeps what was thrown', async () => {
  const cause = new TypeError('Oops')
  const bug = () => {
    throw cause
  }
  const { laptop } = await rooms({}, { bug })
  expect(() => laptop.change(call('bug'))).toThrow(expect.objectContaining({ code: 'action-failed', cause }))
  expect(await failureOf(() => laptop.change(anyOf(take(1), call('restock', { item: 'n' }))))).toBe('action-failed')
})

test('a drop is blamed on what its author had not seen, even if later writes have covered that', async () => {
  const { laptop, phone, rejoin } = await rooms({ stock: 5 })
  laptop.change(book('A', 'ann'))
  await rejoin()
  const blockers = [laptop.change(take(3)), laptop.change(cancel('A', 'ann'))]
  laptop.change(book('A', 'carl'))
  phone.change(take(1))
  const lost = [phone.change(take(3)), phone.change(cancel('A', 'ann'))]
  await rejoin()
  const keptFor = (id) => phone.conflicts.find((conflict) => conflict.lost[0].version === id).kept
  expect(lost.map(keptFor)).toEqual(blockers.map((id) => [id]))
})

test('a cancellation that had seen the drop leaves it, and its reason, as they were', async () => {
  const { laptop, phone, tablet, rejoin } = await rooms()
  laptop.change(book('A', 'ann'))
  phone.change(book('A', 'bob'))
  await rejoin()
  const { conflicts } = laptop
  laptop.change(cancel('A', 'ann'))
  tablet.change(book('elsewhere'))
  await rejoin()
  expect([laptop.value.has('A'), laptop.conflicts]).toEqual([false, conflicts])
})

test('what blocked a request is the booking that overlaps it, not the last that the scan saw', async () => {
  const meet = (tx, [from, to]) => {
    tx.require(
      tx.scan('room/').every(([, [start, end]]) => end <= from || to <= start),
      'The room is taken',
    )
    tx.set(`room/${from}`, [from, to])
  }
  const { laptop, phone, rejoin } = await rooms({}, { meet })
  const ids = [8, 10, 12, 14].map((hour) => laptop.change(call('meet', [hour, hour + 2])))
  phone.change(call('meet', [11, 12]))
  await rejoin()
  expect(phone.conflicts).toMatchObject([{ kind: 'dropped', path: ['room/'], kept: [ids[1]] }])
})

test('a request falls with what it requires, and one that requires a dropped request is refused', async () => {
  const { laptop, phone, rejoin } = await rooms()
  const talk = laptop.change(book('A'))
  const coffee = laptop.change({ ...book('cups'), requires: [talk] })
  laptop.change({ ...book('chairs'), after: [talk] })
  phone.change({ ...book('A', 'board'), weight: 3 })
  await rejoin()
  expect(plain(laptop)).toEqual({ A: 'board', chairs: 'someone' })
  expect(outcomeOf(phone, coffee).reason).toBe('It requires a request by laptop, which was dropped')
  expect(await failureOf(() => laptop.change({ ...book('cake'), requires: [talk] }))).toBe('cannot-run')
})

test('a failed addition still ties its request to whoever makes that key a fraction', async () => {
  const charge = (tx) => [tx.add('fees', 1), tx.require(tx.has('vip'))]
  const ran = []
  const { laptop, phone, tablet, tell } = await rooms({}, { charge: (tx) => [ran.push('charge'), charge(tx)] })
  laptop.change(anyOf({ action: 'charge' }, book('A')))
  phone.change(book('B'))
  await tell('phone', 'laptop')
  expect(laptop.value.size).toBe(2)
  tablet.change(restock(0.5, 'fees'))
  ran.length = 0
  await tell('tablet', 'laptop')
  expect([laptop.value.get('fees'), ran[0]]).toEqual([0.5, 'charge'])
})

test('a new request runs the actions of its own cluster alone, though all read one key and add to another', async () => {
  const ran = new Set()
  const reserve = (tx, slot) => {
    ran.add(slot[0])
    tx.require(tx.get('open'))
    actions.book(tx, { slot, who: 'someone' })
    tx.add('count', 1)
  }
  const { laptop, phone, replicas, rejoin } = await rooms({ open: true }, { reserve })
  const either = (room) => anyOf(...[1, 2, 3, 4].map((hour) => call('reserve', room + hour)))
  for (const doc of [laptop, phone]) for (const room of 'ABCDE') doc.change(either(room))
  await rejoin()
  phone.change(either('B'))
  ran.clear()
  laptop.change(either('A'))
  expect([...ran]).toEqual(['A'])
  await send(replicas.phone, replicas.laptop)
  expect([[...ran], laptop.value.get('count')]).toEqual([['A', 'B'], 12])
})

test('a write that wipes out one that it had not seen is a stomp, until someone writes there again', async () => {
  const { laptop, phone, rejoin } = await rooms()
  const lost = laptop.change(put('title', 'Plan'))
  const kept = phone.change(put('title', 'Budget'))
  for (const doc of [laptop, phone]) doc.change(put('same', 1))
  await rejoin()
  expect(laptop.conflicts).toMatchObject([{ kind: 'stomp', path: ['title'], kept: [kept], lost: [{ version: lost }] }])
  laptop.change(put('title', 'Both'))
  await rejoin()
  expect(phone.conflicts).toEqual([])
})

test.each([
  ['counting by get and set', (tx) => tx.set('k', { n: tx.get('k').n + 1 }), undefined, 0],
  ['appending', (tx, who) => tx.set('list', [...(tx.get('list') ?? []), who]), undefined, 0],
  ['editing two fields', (tx, who) => tx.set('k', { ...tx.get('k'), [who]: 1 }), undefined, 0],
  ['editing one field', (tx, who) => tx.set('k', { ...tx.get('k'), n: who, [who]: 1 }), undefined, 1],
  [
    'editing a field of what the other created',
    (tx) => tx.set('new', { n: 1, m: 1 }),
    (tx) => tx.set('new', { ...tx.get('new'), n: 2 }),
    1,
  ],
  [
    'writing a text deep inside, with a count',
    (tx, who) => tx.set('k', { n: tx.get('k').n + 1, in: [{ who }] }),
    undefined,
    1,
  ],
  ['adding to all of a range', (tx) => tx.add('n', 5), (tx) => tx.scan('n').map(([key, n]) => tx.set(key, n + 1)), 0],
  ['putting first in a list', (tx, who) => tx.set('list', [who, ...(tx.get('list') ?? [])]), undefined, 0],
  [
    'moving what the other edited',
    (tx) => tx.set('k', { n: 5 }),
    (tx) => [tx.set('to', tx.get('k')), tx.delete('k')],
    0,
  ],
  ['setting what differs over a deletion', (tx) => tx.delete('k'), (tx) => tx.get('k') !== 1 && tx.set('k', 1), 1],
  ['setting over an addition', (tx) => tx.add('n', 1), (tx) => tx.set('n', 0), 1],
  ['deleting an edit', (tx) => tx.set('k', { n: 5 }), (tx) => tx.has('k') && tx.delete('k'), 1],
  ['setting over a deletion', (tx) => tx.delete('k'), (tx) => tx.set('k', 1), 1],
])('%s, apart, makes so many stomps', async (_, first, second, count) => {
  const { laptop, phone, rejoin } = await rooms({ k: { n: 0 } }, { first, second: second ?? first })
  laptop.change(call('first', 'ann'))
  phone.change(call('second', 'bob'))
  await rejoin()
  expect(laptop.conflicts.map(({ kind }) => kind)).toEqual(Array(count).fill('stomp'))
})

test('the value keeps its identity until its content changes, and an old one stays as it was', async () => {
  const { laptop, phone, rejoin } = await rooms()
  laptop.change(put('card', { title: 'x' }))
  const { value } = laptop
  phone.change(put('card', { title: 'x' }))
  await rejoin()
  expect(laptop.value).toBe(value)
  laptop.change(book('A'))
  expect([value.size, laptop.value.size]).toEqual([1, 2])
})

test("a document's own initial content lies over the strategy's, once, and unequal ones are reported", async () => {
  const collections = { shops: icecube({ initial: { stock: 1, open: true }, actions }) }
  const replicas = await Promise.all(['a', 'b', 'c'].map((name) => openReplica({ name, collections })))
  const docs = await Promise.all(
    replicas.map((one, i) => one.open('shops', 'x', { initial: { stock: 9, owner: i < 2 ? 'ann' : 'cy' } })),
  )
  for (const doc of docs) doc.change(take(2))
  await sync(...replicas)
  expect(plain(docs[0])).toMatchObject({ stock: 3, open: true })
  expect(docs[0].conflicts).toMatchObject([{ kind: 'stomp', path: ['owner'] }])
  expect([plain(docs[2]), docs[2].conflicts]).toEqual([plain(docs[0]), docs[0].conflicts])
})

test('a request that initial content rules out is dropped, not invalid, if its author had not seen that', async () => {
  const collections = { rooms: icecube({ actions }) }
  const [ann, bob] = await Promise.all(['ann', 'bob'].map((name) => openReplica({ name, collections })))
  const doc = await ann.open('rooms', 'x', { initial: { A: 'closed' } })
  ;(await bob.open('rooms', 'x')).change(book('A'))
  await sync(ann, bob)
  expect(doc.conflicts).toMatchObject([{ kind: 'dropped', reason: 'A request by bob was dropped: A is taken.' }])
})

test('a request for an action that a replica lacks is reported there, and runs once it has the action', async () => {
  const store = memoryStore()
  const open = (name, known, options = {}) =>
    openReplica({ name, collections: { docs: icecube({ actions: known }) }, ...options })
  const [newer, older] = [await open('newer', actions), await open('older', { put: actions.put }, { store })]
  ;(await newer.open('docs', 'one')).change(book('A'))
  await send(newer, older)
  expect(await older.conflicts()).toMatchObject([
    { kind: 'invalid', reason: expect.stringContaining('no action "book"') },
  ])
  await older.close()
  const doc = await (await open('older', actions, { store })).open('docs', 'one')
  expect([plain(doc), doc.conflicts]).toEqual([{ A: 'someone' }, []])
})

test("a peer's request that could not run for the peer has no effect, whatever else arrives in other clusters", async () => {
  const { laptop, tablet, replicas, rejoin } = await rooms()
  const lax = icecube({ actions: { book: (tx, { slot, who }) => tx.set(slot, who) } })
  const faulty = await openReplica({ name: 'faulty', collections: { docs: lax }, now: () => 0 })
  laptop.change(book('A', 'ann'))
  await send(replicas.laptop, faulty)
  ;(await faulty.open('docs', 'one')).change({ ...book('A', 'eve'), weight: 5 })
  await send(faulty, replicas.laptop)
  const { conflicts } = laptop
  expect(conflicts).toMatchObject([{ kind: 'invalid', reason: 'A change by faulty had no effect: A is taken' }])
  tablet.change(book('B'))
  await rejoin()
  expect([plain(laptop), laptop.conflicts]).toEqual([{ A: 'ann', B: 'someone' }, conflicts])
})
