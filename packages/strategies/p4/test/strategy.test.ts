import { openReplica } from '@rejoin/core'
import { outcomeOf, p4, range, unique } from '@rejoin/p4'
import { expect, test } from 'vitest'
import { allOf, put } from '../../../../testing/requests'
import { apart, failureOf, stateOf, sync } from '../../../../testing/stories'
import { actions, add, solvent } from './world'

const [A, B] = ['account/a', 'account/b']
const bank = (options = {}) => p4({ initial: { [A]: 10, [B]: 0 }, actions, constraints: { solvent }, ...options })

test('of two who claim one address, one holds it, and the other is told and has the content', async () => {
  const { laptop, phone, rejoin } = await apart(
    p4({ actions, constraints: { slug: unique({ each: 'page/', field: 'slug' }) } }),
  )
  const first = laptop.change(put('page/1', { slug: 'home', text: 'Hers' }))
  const second = phone.change(put('page/2', { slug: 'home', text: 'His' }))
  await rejoin()
  expect([...phone.value.keys()]).toEqual(['page/1'])
  expect(phone.conflicts).toMatchObject([
    {
      kind: 'dropped',
      path: ['page/2'],
      kept: [first],
      lost: [{ author: 'phone', op: { args: { value: { text: 'His' } } } }],
    },
  ])
  expect(phone.conflicts[0].details).toMatchObject({
    constraint: 'slug',
    values: { 'page/1': { text: 'Hers' }, 'page/2': { text: 'His' } },
  })
  expect(outcomeOf(phone, second)).toEqual({
    applied: false,
    reason: expect.stringMatching('slug of "page/1" and "page/2" is "home"'),
  })
})

test('sales that fit all count, and the last item sells once', async () => {
  const { laptop, phone, rejoin } = await apart(bank())
  laptop.change(add(A, -5))
  phone.change(add(A, -2))
  await rejoin()
  expect([laptop.value.get(A), laptop.conflicts]).toEqual([3, []])
  laptop.change(add(A, -3))
  phone.change(add(A, -3))
  await rejoin()
  expect(laptop.value.get(A)).toBe(0)
  expect(laptop.conflicts).toMatchObject([{ kind: 'dropped', lost: [{ author: 'phone' }] }])
})

test('a transfer keeps both halves or neither', async () => {
  const { laptop, phone, rejoin } = await apart(bank())
  laptop.change(add(A, -8))
  phone.change(allOf(add(B, 6), add(A, -6)))
  await rejoin()
  expect(phone.value.toJSON()).toEqual({ [A]: 2, [B]: 0 })
})

test('a change that breaks a constraint is refused, and records nothing', async () => {
  const { laptop } = await apart(bank())
  expect(() => laptop.change(add(A, -11))).toThrow('It breaks the constraint "solvent" ("account/a" is -1)')
  expect(await failureOf(() => laptop.change(add(A, -11)))).toBe('constraint-broken')
  expect(laptop.history()).toEqual([])
})

test('nested partitions come to the same, whichever rejoin first', async () => {
  const play = async (meetings) => {
    const { laptop, phone, tablet, tell, rejoin } = await apart(bank())
    laptop.change(add(A, -8))
    phone.change(add(A, -3))
    tablet.change(add(A, -4))
    for (const [from, to] of meetings) await tell(from, to)
    await rejoin()
    return [tablet.value.get(A), tablet.conflicts.map(({ lost }) => lost[0].author)]
  }
  expect(await play([['laptop', 'phone']])).toEqual([3, ['laptop']])
  expect(
    await play([
      ['phone', 'tablet'],
      ['tablet', 'laptop'],
    ]),
  ).toEqual([3, ['laptop']])
})

test('a dropped request comes back with a concurrent deposit, unless it was withdrawn', async () => {
  for (const withdraws of [false, true]) {
    const { laptop, phone, tablet, tell, rejoin } = await apart(bank())
    laptop.change(add(A, -8))
    phone.change(add(A, -7))
    tablet.change(add(A, 5))
    await tell('laptop', 'phone')
    if (withdraws) phone.resolve(phone.conflicts[0].id)
    await rejoin()
    expect([laptop.value.get(A), laptop.conflicts]).toEqual([withdraws ? 7 : 0, []])
  }
})

test('a relaxed constraint is reported after a rejoin, until the application has repaired it', async () => {
  const { laptop, phone, rejoin } = await apart(bank({ constraints: { solvent: { ...solvent, level: 'relaxed' } } }))
  expect(await failureOf(() => laptop.change(add(A, -11)))).toBe('constraint-broken')
  const first = laptop.change(add(A, -8))
  const second = phone.change(add(A, -7))
  await rejoin()
  expect(laptop.value.get(A)).toBe(-5)
  expect(laptop.conflicts).toMatchObject([{ kind: 'violation', path: [A], kept: [first], lost: [{ version: second }] }])
  const [{ id }] = laptop.conflicts
  laptop.change(add(A, 2))
  expect(laptop.conflicts).toMatchObject([{ id, reason: expect.stringMatching('"account/a" is -3') }])
  laptop.change(add(A, 3))
  await rejoin()
  expect(phone.conflicts).toEqual([])
})

test('a relaxed precondition that fails in a rejoin is a violation, and its request stays', async () => {
  const open = { pre: 'add', level: 'relaxed', check: (view) => !view.has('closed') }
  const { laptop, phone, rejoin } = await apart(bank({ constraints: { open } }))
  const closing = laptop.change(put('closed', true))
  phone.change(add(A, 1))
  await rejoin()
  expect(phone.value.get(A)).toBe(11)
  expect(phone.conflicts).toMatchObject([{ kind: 'violation', kept: [closing], lost: [{ author: 'phone' }] }])
})

test('an overwritten write is a stomp, unless the handler merges it', async () => {
  const writeWrite = (tx, { key, earlier, later }) => key === 'tags' && tx.set(key, [...earlier, ...later])
  const { laptop, phone, rejoin } = await apart(bank({ handlers: { writeWrite } }))
  laptop.change(allOf(put('tags', ['a']), put('title', 'Hers')))
  phone.change(allOf(put('tags', ['b']), put('title', 'His')))
  await rejoin()
  expect(laptop.value.get('tags')).toEqual(['a', 'b'])
  expect(laptop.conflicts).toMatchObject([{ kind: 'stomp', path: ['title'], lost: [{ author: 'laptop' }] }])
  laptop.change(put('title', 'Ours'))
  expect(laptop.conflicts).toEqual([])
})

test('compensation is reported, and is not for local changes', async () => {
  const { laptop, phone, rejoin } = await apart(bank({ handlers: { compensate: (tx, { key }) => tx.set(key, 0) } }))
  expect(await failureOf(() => laptop.change(add(A, -11)))).toBe('constraint-broken')
  laptop.change(add(A, -8))
  phone.change(add(A, -7))
  await rejoin()
  expect(laptop.value.get(A)).toBe(0)
  expect(laptop.conflicts).toMatchObject([{ kind: 'compensated', lost: [{ author: 'phone' }] }])
})

test('a request cannot require one that was dropped', async () => {
  const { laptop, phone, rejoin } = await apart(bank())
  laptop.change({ ...add(A, -8), weight: 3 })
  const payment = phone.change(add(A, -7))
  phone.change({ ...put('receipt', 1), requires: [payment] })
  await rejoin()
  expect([phone.value.has('receipt'), phone.conflicts.length]).toEqual([false, 2])
  expect(await failureOf(() => phone.change({ ...put('late', 1), requires: [payment] }))).toBe('cannot-run')
})

test('initial contents that break a constraint together do not both stand', async () => {
  const collections = {
    docs: p4({ actions, constraints: { slug: unique({ each: 'page/' }), n: range({ key: 'n', min: 0 }) } }),
  }
  const replicas = await Promise.all(['ann', 'bob'].map((name) => openReplica({ name, collections })))
  const [ann, bob] = await Promise.all(
    replicas.map((one, i) => one.open('docs', 'one', { initial: { [`page/${i}`]: 'home' } })),
  )
  await sync(...replicas)
  expect(stateOf(ann)).toEqual(stateOf(bob))
  expect(ann.value.size).toBe(1)
  expect(ann.conflicts).toMatchObject([{ kind: 'dropped', reason: expect.stringMatching('"slug"') }])
})

test('an import re-runs little of a long shared history, and keeps a value that it does not change', async () => {
  let runs = 0
  const counted = { ...actions, add: (tx, args) => ++runs && actions.add(tx, args) }
  const { laptop, phone, rejoin, tell } = await apart(bank({ actions: counted }))
  for (let i = 0; i < 500; i++) laptop.change(add(B, 1))
  await rejoin()
  laptop.change(add(A, -10))
  phone.change(add(A, -10))
  const { value } = laptop
  runs = 0
  await tell('phone', 'laptop')
  expect(laptop.conflicts).toHaveLength(1)
  expect(laptop.value).toBe(value)
  expect(runs).toBeLessThan(100)
})

const relaxed = () => bank({ constraints: { solvent: { ...solvent, level: 'relaxed' } } })

test('a resolved violation does not hide one that follows its repair', async () => {
  const { laptop, phone, tablet, tell, rejoin } = await apart(relaxed())
  for (const doc of [laptop, phone]) doc.change(add(A, -6))
  await rejoin()
  laptop.resolve(laptop.conflicts[0].id)
  await rejoin()
  laptop.change(add(A, 12))
  await tell('laptop', 'phone')
  tablet.change(put('unrelated', 1))
  for (const doc of [laptop, phone]) doc.change(add(A, -8))
  await rejoin()
  expect(laptop.conflicts).toMatchObject([
    { kind: 'violation', details: { constraint: 'solvent', values: { [A]: -6 } } },
  ])
})

test('a resolved violation reopens for a write that its resolver had not seen', async () => {
  const { laptop, phone, tablet, tell, rejoin } = await apart(relaxed())
  for (const doc of [laptop, phone]) doc.change(add(A, -6))
  const late = tablet.change(add(A, -9))
  await tell('phone', 'laptop')
  laptop.resolve(laptop.conflicts[0].id)
  await rejoin()
  expect(phone.conflicts).toMatchObject([{ kind: 'violation', kept: [late] }])
})

test('initial contents that break a relaxed constraint together both stand', async () => {
  const collections = { docs: p4({ actions, constraints: { slug: unique({ each: 'page/', level: 'relaxed' }) } }) }
  const replicas = await Promise.all(['ann', 'bob'].map((name) => openReplica({ name, collections })))
  const [ann] = await Promise.all(
    replicas.map((one, i) => one.open('docs', 'one', { initial: { [`page/${i}`]: 'home' } })),
  )
  await sync(...replicas)
  expect([ann.value.size, ann.conflicts]).toMatchObject([2, [{ kind: 'violation' }]])
  ann.change(put('page/1', 'news'))
  expect(ann.conflicts).toEqual([])
})

test('a withdrawn request stays withdrawn when a delete is concurrent', async () => {
  const { laptop, phone, tablet, tell, rejoin } = await apart(bank())
  laptop.change(add(A, -8))
  const withdrawn = phone.change(add(A, -7))
  tablet.change(add(A, 5))
  await tell('laptop', 'phone')
  phone.resolve(phone.conflicts[0].id)
  laptop.delete()
  await rejoin()
  expect([tablet.value.get(A), outcomeOf(tablet, withdrawn).applied]).toEqual([7, false])
})
