import { openReplica } from '@rejoin/core'
import { icecube, outcomeOf } from '@rejoin/icecube'
import { describe, expect, test } from 'vitest'
import { decide, fold } from '../../../../testing/deciding'
import {
  copyOf,
  hasSigned,
  keepsTheLaws,
  plain,
  SETTINGS,
  shown,
  signed,
  submit,
} from '../../../../testing/final-histories'
import { actions, book, cancel, put, randomRequests, restock, take } from '../../../../testing/requests'
import { apart, send } from '../../../../testing/stories'

const strategy = icecube({ initial: { stock: 10 }, actions })

function churn(doc, count = 30) {
  for (let i = 0; i < count; i++) doc.change(put('title', `Draft ${i}`))
}

describe.each([true, false])('with an authority: %s', (hasAuthority) => {
  async function prune(replica, ...others) {
    if (hasAuthority) await decide(replica)
    for (const other of others) await send(replica, other)
    const counts = await fold(replica, ...others)
    for (const other of others) await send(replica, other)
    return counts
  }

  test('a fold keeps the value and the open conflicts, and drops the rest', async () => {
    const { laptop, phone, replicas, rejoin } = await apart(strategy)
    const [won, , lost] = [laptop, laptop, phone, phone].map((doc, i) => doc.change(book(i % 2 ? 'B' : 'A')))
    await rejoin()
    const [open, closed] = phone.conflicts
    phone.resolve(closed.id)
    churn(phone)
    await rejoin()
    const { value } = phone
    await prune(replicas.laptop, replicas.phone, replicas.tablet)
    expect(phone.history()).toHaveLength(3)
    expect(phone.value).toBe(value)
    expect(phone.conflicts).toEqual([open])
    expect(shown(await copyOf(replicas.phone, strategy))).toEqual(shown(phone))
    expect([won, lost].map((id) => phone.status(id))).toEqual(
      hasAuthority ? ['committed', 'rejected'] : ['tentative', 'tentative'],
    )
    expect(outcomeOf(phone, lost)).toEqual({ applied: false, reason: 'A is taken' })
    expect(outcomeOf(phone, phone.change(put('stock', 10)))).toEqual({ applied: true, choice: 0 })
    phone.resolve(open.id)
    await rejoin()
    expect(laptop.conflicts).toEqual([])
  })

  test('a request may still name one that is pruned', async () => {
    const { laptop, phone, replicas, rejoin } = await apart(strategy)
    const [won, lost] = [laptop, phone].map((doc) => doc.change(book('A')))
    await rejoin()
    laptop.resolve(laptop.conflicts[0].id)
    churn(laptop)
    await prune(replicas.laptop, replicas.phone, replicas.tablet)
    expect(phone.history()).toHaveLength(1)
    phone.change({ ...take(1), requires: [won], after: [lost] })
    expect(() => phone.change({ ...take(1), requires: [lost] })).toThrow('a request that was rejected')
    expect([phone.value.get('stock'), outcomeOf(phone, lost)?.applied]).toEqual([9, false])
  })

  test('the late writes of an evicted replica are merged, or handed back if they fail or would overwrite', async () => {
    const { laptop, tablet, replicas, rejoin } = await apart(strategy, restock(5))
    const late = [take(3), take(5), put('note', 1), book('A'), put('title', 'Mine'), put('title', 'Still mine')]
    for (const request of late) tablet.change(request)
    for (const request of [book('A', 'ann'), restock(1)]) laptop.change(request)
    churn(laptop)
    expect((await prune(replicas.laptop, replicas.phone)).versions).toBeGreaterThan(30)
    await rejoin()
    expect(plain(tablet)).toEqual({ stock: 8, A: 'ann', note: 1, title: 'Draft 29' })
    expect(tablet.conflicts).toMatchObject(late.slice(3).map((op) => ({ kind: 'dropped', lost: [{ op }] })))
    expect(shown(laptop)).toEqual(shown(tablet))
    tablet.resolve(tablet.conflicts[2].id, late[5])
    expect([tablet.value.get('title'), tablet.conflicts.length]).toEqual(['Still mine', 2])
  })

  test('an edit that defeats a delete keeps what was folded', async () => {
    const { laptop, phone, replicas, rejoin } = await apart(strategy)
    churn(laptop)
    await prune(replicas.laptop, replicas.phone, replicas.tablet)
    laptop.delete()
    phone.change(take(1))
    await rejoin()
    expect([plain(laptop), laptop.conflicts[0].kind]).toEqual([{ stock: 9, title: 'Draft 29' }, 'delete-edit'])
  })

  test('a newcomer with the same initial content brings nothing back', async () => {
    const open = async (name) => {
      const replica = await openReplica({ name, collections: { docs: strategy } })
      return { replica, doc: await replica.open('docs', 'one', { initial: { A: 'someone' } }) }
    }
    const [hub, newcomer] = [await open('hub'), await open('newcomer')]
    hub.doc.change(cancel('A'))
    churn(hub.doc)
    expect((await prune(hub.replica)).documents).toBe(1)
    await send(newcomer.replica, hub.replica)
    await send(hub.replica, newcomer.replica)
    for (const { doc } of [hub, newcomer])
      expect([plain(doc), doc.conflicts]).toEqual([{ stock: 10, title: 'Draft 29' }, []])
  })
})

test('a submitted request that waits is not folded away', async () => {
  const { laptop, replicas } = await apart(strategy)
  churn(laptop)
  const id = submit(laptop, book('A'))
  await fold(replicas.laptop)
  await decide(replicas.laptop)
  expect([laptop.status(id), laptop.value.has('A')]).toEqual(['committed', true])
})

test.each(SETTINGS)('random histories keep the laws: %j', (setting) =>
  keepsTheLaws(icecube({ initial: { nuts: 5, bolts: 5 }, actions, steps: 2000 }), signed(randomRequests()), {
    ...setting,
    holds: ({ value }) => expect(Math.min(value.get('nuts'), value.get('bolts'))).toBeGreaterThanOrEqual(0),
    leavesMark: hasSigned,
  }),
)
