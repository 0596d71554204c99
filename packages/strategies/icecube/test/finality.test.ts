import { openReplica } from '@rejoin/core'
import { icecube, outcomeOf } from '@rejoin/icecube'
import { expect, test } from 'vitest'
import { decide } from '../../../../testing/deciding'
import { committed, copyOf, plain, shown, submit } from '../../../../testing/final-histories'
import { actions, anyOf, book, call, cancel, put, restock, take } from '../../../../testing/requests'
import { apart, failureOf, heard, send } from '../../../../testing/stories'

const strategy = icecube({ initial: { stock: 10 }, actions })

test('a committed booking stands against a late one, however early and heavy that is', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(strategy)
  const late = phone.change({ ...book('A', 'bob'), weight: 1000 })
  const first = laptop.change(book('A', 'ann'))
  await decide(replicas.laptop)
  await rejoin()
  expect([phone.value.get('A'), phone.status(first), phone.status(late)]).toEqual(['ann', 'committed', 'tentative'])
  expect(phone.conflicts).toMatchObject([{ kind: 'dropped', path: ['A'], kept: [first], lost: [{ version: late }] }])
  expect(phone.conflicts[0].reason).toBe('A request by phone was dropped for one by laptop: A is taken.')
  await decide(replicas.laptop)
  await rejoin()
  expect(await phone.settled(late)).toBe('rejected')
})

test('a committed request does not move to make room, and a late one takes its next alternative', async () => {
  const { laptop, phone, tablet, replicas, rejoin } = await apart(strategy)
  const first = laptop.change(anyOf(book('A', 'ann'), book('B', 'ann')))
  await decide(replicas.laptop)
  const flexible = phone.change(anyOf(book('A', 'bob'), book('C', 'bob')))
  const rigid = tablet.change(book('A', 'cy'))
  await rejoin()
  await decide(replicas.laptop)
  await rejoin()
  expect(plain(tablet)).toEqual({ stock: 10, A: 'ann', C: 'bob' })
  expect([first, flexible, rigid].map((id) => outcomeOf(tablet, id))).toEqual([
    { applied: true, choice: 0 },
    { applied: true, choice: 1 },
    { applied: false, reason: 'A is taken' },
  ])
})

test('the late requests of one device make room for each other', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(strategy)
  laptop.change(book('A', 'ann'))
  await decide(replicas.laptop)
  phone.change(anyOf(book('A', 'flexible'), book('B', 'flexible'), book('C', 'flexible')))
  phone.change(book('B', 'rigid'))
  await rejoin()
  expect([plain(laptop), laptop.conflicts]).toEqual([{ stock: 10, A: 'ann', B: 'rigid', C: 'flexible' }, []])
})

test('they make no room at the cost of a heavier one that follows', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(strategy)
  laptop.change(book('A', 'ann'))
  await decide(replicas.laptop)
  phone.change(anyOf(book('A', 'flexible'), book('B', 'flexible'), book('C', 'flexible')))
  phone.change(book('B', 'rigid'))
  phone.change({ ...book('C', 'heavy'), weight: 5 })
  await rejoin()
  expect([laptop.value.get('B'), laptop.value.get('C')]).toEqual([expect.stringMatching(/flexible|rigid/), 'heavy'])
})

test('late requests that all still run stay where their author saw them', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(strategy, book('X', 'cy'))
  laptop.change(book('Y', 'ann'))
  await decide(replicas.laptop)
  phone.change(anyOf(book('A', 'first'), book('B', 'first')))
  phone.change(anyOf(book('A', 'second'), book('X', 'second'), book('C', 'second')))
  await rejoin()
  expect(plain(phone)).toMatchObject({ A: 'first', C: 'second' })
})

test('a decision leaves the value and the conflicts as they are, down to their identity', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(strategy)
  for (const doc of [laptop, phone]) doc.change(book('A', { name: doc === laptop ? 'ann' : 'bob' }))
  laptop.change(put('note', ['hers']))
  phone.change(put('note', ['his']))
  await rejoin()
  const { value, conflicts } = phone
  const events = [heard(replicas.phone, 'conflict'), heard(replicas.phone, 'resolved')]
  await decide(replicas.laptop)
  await rejoin()
  expect(conflicts.map(({ kind }) => kind)).toEqual(['dropped', 'stomp'])
  expect(phone.value).toBe(value)
  expect(phone.conflicts).toBe(conflicts)
  expect(events).toEqual([[], []])
  phone.change(take(1))
  expect(phone.value.get('A')).toBe(value.get('A'))
  phone.change(put('note', 'ours'))
  phone.resolve(conflicts[0].id)
  expect(phone.conflicts).toEqual([])
})

test('a rejected request stays out when a late one frees its room', async () => {
  const { laptop, phone, tablet, replicas, rejoin, tell } = await apart(strategy)
  laptop.change(take(8))
  const refused = phone.change(take(7))
  tablet.change(restock(20))
  await tell('phone', 'laptop')
  await decide(replicas.laptop)
  await rejoin()
  expect([phone.value.get('stock'), phone.status(refused), committed(phone)]).toEqual([22, 'rejected', { stock: 2 }])
  expect(phone.conflicts).toMatchObject([{ kind: 'dropped', lost: [{ version: refused }] }])
})

test('what builds on a request that was then rejected is dropped, though it had seen every version', async () => {
  const { laptop, phone, tablet, replicas, rejoin, tell } = await apart(strategy)
  const first = laptop.change(book('A', 'ann'))
  await tell('laptop', 'tablet')
  await decide(replicas.laptop)
  const heavy = phone.change({ ...book('A', 'bob'), weight: 5 })
  await tell('phone', 'tablet')
  const ids = [{ ...take(1), requires: [heavy] }, cancel('A', 'bob'), { ...take(2), after: [heavy] }].map((request) =>
    tablet.change(request),
  )
  await tell('phone', 'laptop')
  await decide(replicas.laptop)
  await rejoin()
  expect(ids.map((id) => outcomeOf(laptop, id)?.applied)).toEqual([false, false, true])
  expect(laptop.conflicts.map(({ kind }) => kind)).toEqual(['dropped', 'dropped', 'dropped'])
  expect(() => laptop.change({ ...take(1), requires: [heavy] })).toThrow('It requires a request that was rejected')
  laptop.change({ ...take(1), requires: [first] })
  expect(plain(laptop)).toEqual({ stock: 7, A: 'ann' })
})

test('a late write over decided ones is a stomp of just those that it missed and wiped out', async () => {
  const edit = (tx, [field, value]) => tx.set('card', { ...tx.get('card'), [field]: value })
  const { laptop, phone, replicas, rejoin } = await apart(icecube({ actions: { ...actions, edit } }), put('card', {}))
  laptop.change(call('edit', ['owner', 'ann']))
  await rejoin()
  laptop.change(call('edit', ['title', 'Draft']))
  await decide(replicas.laptop)
  const retitled = laptop.change(call('edit', ['title', 'Plan']))
  laptop.change(call('edit', ['due', 5]))
  await decide(replicas.laptop)
  phone.change(call('edit', ['owner', 'bob']))
  const late = phone.change(call('edit', ['title', 'Budget']))
  await rejoin()
  expect(plain(phone)).toEqual({ card: { owner: 'bob', title: 'Budget', due: 5 } })
  expect(phone.conflicts).toMatchObject([{ kind: 'stomp', kept: [late], lost: [{ version: retitled }] }])
})

test('submitted requests have no effect until they are decided, and then run last, first come first', async () => {
  const { laptop, phone, tablet, replicas, rejoin } = await apart(strategy)
  const winner = submit(phone, book('A', 'bob'))
  const loser = submit(tablet, { ...book('A', 'cy'), weight: 9 })
  const follower = submit(phone, { ...take(15), requires: [winner] })
  expect(await failureOf(() => phone.change({ ...take(1), requires: [winner] }))).toBe('cannot-run')
  expect(await failureOf(() => submit(phone, call('bok')))).toBe('unknown-action')
  laptop.change(restock(5))
  await rejoin()
  expect([plain(phone), phone.conflicts, outcomeOf(phone, winner)?.applied]).toEqual([{ stock: 15 }, [], false])
  await decide(replicas.laptop)
  await rejoin()
  expect(plain(tablet)).toEqual({ stock: 0, A: 'bob' })
  expect([winner, loser, follower].map((id) => tablet.status(id))).toEqual(['committed', 'rejected', 'committed'])
  expect(tablet.conflicts).toMatchObject([{ kind: 'dropped', kept: [winner], lost: [{ version: loser }] }])
})

test('initial content that comes late may add to what is decided, and is handed back if it would undo any', async () => {
  const open = async (name, initial?) => {
    const replica = await openReplica({ name, collections: { docs: strategy } })
    return { replica, doc: await replica.open('docs', 'one', { initial }) }
  }
  const [hub, adding, undoing] = [await open('hub'), await open('ann', { B: 1 }), await open('bob', { A: 2, C: 3 })]
  const booked = hub.doc.change(book('A', 'hub'))
  await decide(hub.replica)
  for (const { replica } of [adding, undoing]) await send(replica, hub.replica)
  expect(plain(hub.doc)).toEqual({ stock: 10, A: 'hub', B: 1 })
  expect(hub.doc.conflicts).toMatchObject([{ kind: 'dropped', kept: [booked], lost: [{ author: 'bob' }] }])
})

test('a replica that opens a decided document runs no action', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(strategy)
  for (const doc of [laptop, phone]) doc.change(anyOf(book('A'), book('B')))
  await rejoin()
  await decide(replicas.laptop)
  let runs = 0
  const counting = icecube({ initial: { stock: 10 }, actions: { book: () => runs++ } })
  expect([shown(await copyOf(replicas.laptop, counting)), runs]).toEqual([shown(laptop), 0])
})

test.each([7, [], { changes: [[1, 2]] }, { ids: ['x'], verdicts: [[0, -1]] }, { findings: [{ kind: 'stomp' }] }])(
  'the malformed outcome %j leaves its requests to the next decision',
  async (outcome) => {
    const faulty = {
      ...strategy,
      start: (log) => Object.assign(strategy.start(log), { decide: () => ({ outcome }) }),
    }
    const rogue = await openReplica({ name: 'rogue', collections: { docs: faulty } })
    const { laptop, phone, replicas, rejoin } = await apart(strategy, book('A'))
    await send(replicas.laptop, rogue)
    await decide(rogue)
    await send(rogue, replicas.laptop)
    laptop.change(book('B'))
    await decide(replicas.laptop)
    await rejoin()
    expect([committed(phone), phone.conflicts]).toEqual([{ stock: 10, A: 'someone', B: 'someone' }, []])
  },
)

test('an edit that has missed a committed delete does not bring the old bookings back', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(strategy, book('A', 'old'))
  const late = phone.change(book('B'))
  laptop.delete()
  laptop.change(book('A', 'new'))
  await decide(replicas.laptop)
  await rejoin()
  expect(plain(phone)).toEqual({ stock: 10, A: 'new' })
  expect(phone.conflicts).toMatchObject([{ kind: 'delete-edit', lost: [{ version: late }] }])
})

test('a late delete does not take apart two lives that were decided together', async () => {
  const { laptop, phone, tablet, replicas, rejoin, tell } = await apart(strategy, book('A', 'old'))
  phone.delete()
  const refused = phone.change(book('A', 'new'))
  tablet.change(book('B'))
  await tell('phone', 'laptop')
  await tell('tablet', 'laptop')
  await decide(replicas.laptop)
  const late = tablet.delete()
  await rejoin()
  await decide(replicas.laptop)
  expect([laptop.status(refused), laptop.status(late)]).toEqual(['rejected', 'rejected'])
  expect(plain(laptop)).toEqual({ stock: 10, A: 'old', B: 'someone' })
})

test('a change that has missed a committed delete does not come back with a delete that builds on it', async () => {
  const { laptop, phone, replicas, rejoin, tell } = await apart(strategy)
  laptop.delete()
  laptop.change(book('A'))
  phone.change(book('B'))
  await tell('phone', 'laptop')
  await decide(replicas.laptop)
  phone.change(book('C'))
  phone.delete()
  await rejoin()
  expect(plain(phone)).toEqual({ stock: 10, A: 'someone', B: 'someone' })
})

test('an invalid change that meets a delete stays invalid once both are decided', async () => {
  const lax = await openReplica({
    name: 'lax',
    collections: { docs: icecube({ actions: { book: () => {} } }) },
    now: () => 1000,
  })
  const { laptop, phone, replicas, rejoin } = await apart(strategy, book('A'))
  await send(replicas.laptop, lax)
  const invalid = (await lax.open('docs', 'one')).change(book('A'))
  laptop.delete()
  await send(lax, replicas.laptop)
  const before = shown(laptop)
  expect(before).toMatchObject({ deleted: true, conflicts: [{ kind: 'invalid' }] })
  await decide(replicas.laptop)
  await rejoin()
  expect([shown(laptop), shown(phone), phone.status(invalid)]).toEqual([before, before, 'rejected'])
})
