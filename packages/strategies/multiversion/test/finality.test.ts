import { multiversion, transaction } from '@rejoin/multiversion'
import { expect, test } from 'vitest'
import { decide } from '../../../../testing/deciding'
import { plain, shown, submit } from '../../../../testing/final-histories'
import { apart } from '../../../../testing/stories'

const counter = { resolve: ({ reads, writes, snapshot }) => ({ stock: snapshot.stock + writes.stock - reads.stock }) }
const shop = () => apart(multiversion({ initial: { price: 10, stock: 5 }, resolvers: { counter } }))
const shift = (doc, key, amount, options?) => transaction(doc.value, (tx) => tx.set(key, tx.get(key) + amount), options)

test('a branch that began earlier no longer displaces what is committed', async () => {
  const { laptop, phone, replicas, rejoin } = await shop()
  const late = phone.change(shift(phone, 'stock', -2))
  const first = laptop.change(shift(laptop, 'stock', -1))
  await decide(replicas.laptop)
  await rejoin()
  const before = shown(phone)
  expect(before.conflicts).toMatchObject([{ kind: 'dropped', kept: [first], lost: [{ version: late }] }])
  await decide(replicas.laptop)
  await rejoin()
  expect([shown(phone), phone.status(first), phone.status(late)]).toEqual([before, 'committed', 'rejected'])
  phone.change(shift(phone, 'stock', 1))
  expect(plain(phone)).toEqual({ price: 10, stock: 5 })
})

test('a late transaction commits on the snapshot of an earlier decision, or is adapted by its resolver', async () => {
  const { laptop, phone, replicas, rejoin } = await shop()
  const raise = async () => {
    laptop.change(shift(laptop, 'price', 1))
    laptop.change(shift(laptop, 'stock', -1))
    await decide(replicas.laptop)
  }
  await raise()
  await rejoin()
  phone.change(transaction(phone.value, (tx) => tx.set('quote', tx.get('price') * tx.get('stock'))))
  phone.change(shift(phone, 'stock', -2, { resolver: 'counter' }))
  await raise()
  await raise()
  await rejoin()
  expect([plain(phone), phone.conflicts]).toEqual([{ price: 13, stock: 0, quote: 44 }, []])
})

test('a late transaction that has read two decided values which never stood together is aborted', async () => {
  const { laptop, phone, replicas, rejoin } = await shop()
  laptop.change({ reads: { price: 10, stock: 5 }, writes: { price: 11, stock: 4 } })
  await decide(replicas.laptop)
  const id = submit(phone, { reads: { price: 10, stock: 4 }, absent: ['quote'], writes: { quote: 40 } })
  await rejoin()
  await decide(replicas.laptop)
  expect([laptop.status(id), laptop.value.has('quote')]).toEqual(['rejected', false])
})

test('a committed write that had by chance the value which a late transaction read is reported as stomped', async () => {
  const { laptop, phone, replicas, rejoin } = await shop()
  const late = phone.change(shift(phone, 'price', 5))
  laptop.change(shift(laptop, 'price', 1))
  await decide(replicas.laptop)
  const back = laptop.change(shift(laptop, 'price', -1))
  await decide(replicas.laptop)
  await rejoin()
  expect(phone.conflicts).toMatchObject([{ kind: 'stomp', kept: [late], lost: [{ version: back }] }])
})

test('of two submitted transactions on one key the first commits, and neither has an effect before', async () => {
  const { laptop, phone, tablet, replicas, rejoin } = await shop()
  const ids = [phone, tablet].map((doc) => submit(doc, shift(doc, 'stock', -3)))
  await rejoin()
  expect([plain(laptop), laptop.conflicts]).toEqual([{ price: 10, stock: 5 }, []])
  await decide(replicas.laptop)
  expect([laptop.value.get('stock'), ...ids.map((id) => laptop.status(id))]).toEqual([2, 'committed', 'rejected'])
  expect(laptop.conflicts).toMatchObject([{ kind: 'dropped', kept: [ids[0]], lost: [{ version: ids[1] }] }])
})
