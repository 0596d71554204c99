import { outcomeOf, p4, range, sumBound, unique } from '@rejoin/p4'
import { expect, test } from 'vitest'
import { decide } from '../../../../testing/deciding'
import { committed, copyOf, plain, shown, submit } from '../../../../testing/final-histories'
import { call, put } from '../../../../testing/requests'
import { apart, failureOf } from '../../../../testing/stories'
import { actions, add, remove, solvent } from './world'

const JOINT = 'account/joint'
const bank = (constraints, more = {}) => p4({ initial: { [JOINT]: 100 }, actions, constraints, ...more })

test.each(['best', 'merge', 'utility', 'rollback', 'choose'])(
  'under %s a late withdrawal loses to a committed one, whatever its weight',
  async (policy) => {
    const { laptop, phone, tablet, replicas, rejoin } = await apart(bank({ solvent }, { policy }))
    const late = phone.change({ ...add(JOINT, -50), weight: 100 })
    tablet.change(add(JOINT, -40))
    const first = laptop.change(add(JOINT, -70))
    await decide(replicas.laptop)
    await rejoin()
    expect(plain(phone)).toEqual({ [JOINT]: 30 })
    expect(phone.conflicts.find(({ lost }) => lost[0].version === late)).toMatchObject({
      kind: 'dropped',
      kept: [first],
      details: { constraint: 'solvent', values: { [JOINT]: -20 } },
    })
    const before = shown(phone)
    await decide(replicas.laptop)
    await rejoin()
    expect([shown(phone), phone.status(first), phone.status(late)]).toEqual([before, 'committed', 'rejected'])
    phone.change(add(JOINT, 500))
    expect([plain(phone), committed(phone)]).toEqual([{ [JOINT]: 530 }, { [JOINT]: 30 }])
    expect(outcomeOf(phone, late)).toMatchObject({ applied: false })
  },
)

test('running totals and what the checks read follow the decided state, also on a replica that ran none of it', async () => {
  const strategy = bank({
    slug: unique({ each: 'page/', field: 'slug' }),
    budget: sumBound({ each: 'cost/', field: 'cents', per: 'team', max: 10 }),
    small: { check: (view) => (view.get(view.get('watched') ?? 'none') ?? 0) < 5 },
  })
  const { laptop, phone, replicas, rejoin } = await apart(strategy)
  const page = laptop.change(put('page/1', { slug: 'home' }))
  const cost = laptop.change(put('cost/1', { team: 'a', cents: 7 }))
  laptop.change(put('cost/2', { team: 'b', cents: 7 }))
  const watch = laptop.change(put('watched', 'n'))
  await decide(replicas.laptop)
  const breaking = [put('page/2', { slug: 'home' }), put('cost/3', { team: 'a', cents: 4 }), put('n', 9)]
  const fresh = await copyOf(replicas.laptop, strategy)
  for (const request of breaking) {
    expect(await failureOf(() => fresh.change(request))).toBe('constraint-broken')
    phone.change(request)
  }
  await rejoin()
  expect(phone.conflicts.map(({ kept }) => kept)).toEqual([[page], [cost], [watch]])
})

test('a late request may break a relaxed constraint, and the violation lasts through decisions until it is repaired', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(bank({ solvent: { ...solvent, level: 'relaxed' } }))
  const first = laptop.change(add(JOINT, -70))
  await decide(replicas.laptop)
  const late = phone.change(add(JOINT, -50))
  await rejoin()
  const [violation] = phone.conflicts
  expect(violation).toMatchObject({ kind: 'violation', kept: [first], lost: [{ version: late }] })
  await decide(replicas.laptop)
  await rejoin()
  expect([phone.conflicts, phone.status(late)]).toEqual([[violation], 'committed'])
  phone.change(add(JOINT, 5))
  expect(phone.conflicts).toMatchObject([{ id: violation.id, details: { values: { [JOINT]: -15 } } }])
  phone.change(add(JOINT, 15))
  await rejoin()
  await decide(replicas.laptop)
  await rejoin()
  expect(phone.conflicts).toEqual([])
})

test('a late overwrite of a committed write is reported', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(bank({}))
  const deposit = laptop.change(add(JOINT, 5))
  await decide(replicas.laptop)
  const reset = phone.change(put(JOINT, 0))
  await rejoin()
  expect(phone.conflicts).toMatchObject([{ kind: 'stomp', kept: [reset], lost: [{ version: deposit }] }])
})

test('writeWrite merges a late write with a committed one, from what its author had last seen', async () => {
  const writeWrite = (tx, { key, base, earlier, later }) => tx.set(key, earlier + later - base)
  const { laptop, phone, replicas, rejoin, tell } = await apart(bank({}, { handlers: { writeWrite } }))
  phone.change(put(JOINT, 101))
  laptop.change(put(JOINT, 110))
  await tell('phone', 'laptop')
  await decide(replicas.laptop)
  phone.change(put(JOINT, 103))
  phone.change(put(JOINT, 107))
  await rejoin()
  expect([plain(phone), phone.conflicts]).toEqual([{ [JOINT]: 117 }, []])
})

test('writeWrite takes initial content as the base, though it was decided together with the missed write', async () => {
  const writeWrite = (tx, { key, base, earlier, later }) => tx.set(key, earlier + later - base)
  const { laptop, phone, replicas, rejoin } = await apart(bank({}, { handlers: { writeWrite } }), { initial: { n: 5 } })
  laptop.change(put('n', 6))
  await decide(replicas.laptop)
  phone.change(put('n', 7))
  await rejoin()
  expect([phone.value.get('n'), phone.conflicts]).toEqual([8, []])
})

test('a late request is compensated for what it breaks together with a committed one', async () => {
  const compensate = (tx, { key }) => tx.set(key, 0)
  const { laptop, phone, replicas, rejoin } = await apart(bank({ solvent }, { handlers: { compensate } }))
  const first = laptop.change(add(JOINT, -70))
  await decide(replicas.laptop)
  phone.change(add(JOINT, -50))
  await rejoin()
  expect([plain(phone), phone.conflicts]).toMatchObject([{ [JOINT]: 0 }, [{ kind: 'compensated', kept: [first] }]])
})

test('only a submitted request may touch a critical constraint, which must then hold', async () => {
  const { laptop, phone, tablet, replicas, rejoin } = await apart(bank({ solvent: { ...solvent, level: 'critical' } }))
  expect(() => phone.change(add(JOINT, -1))).toThrow(
    expect.objectContaining({
      code: 'constraint-critical',
      message: expect.stringContaining('`submit` from @rejoin/commit'),
    }),
  )
  const ids = [submit(phone, add(JOINT, -70)), submit(tablet, add(JOINT, -50)), submit(tablet, add(JOINT, -30))]
  await rejoin()
  expect([plain(laptop), laptop.conflicts]).toEqual([{ [JOINT]: 100 }, []])
  await decide(replicas.laptop)
  await rejoin()
  expect([plain(tablet), ...ids.map((id) => tablet.status(id))]).toEqual([
    { [JOINT]: 0 },
    'committed',
    'rejected',
    'committed',
  ])
  expect(tablet.conflicts).toMatchObject([
    { kind: 'dropped', kept: [ids[0]], lost: [{ version: ids[1] }], details: { constraint: 'solvent' } },
  ])
})

test('a submitted request is not refused for a stale state, and keeps critical conditions and relaxed constraints', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(
    bank({
      solvent,
      there: { pre: 'remove', level: 'critical', check: (view, { key }) => view.has(key) },
      modest: range({ key: JOINT, max: 200, level: 'relaxed' }),
    }),
  )
  laptop.change(add(JOINT, 50))
  laptop.change(put('note', 1))
  const ids = [add(JOINT, -120), remove('nothing'), add(JOINT, 500), put('note', 2), remove('note')].map((request) =>
    submit(phone, request),
  )
  expect(await failureOf(() => submit(phone, call('withdraw')))).toBe('unknown-action')
  await rejoin()
  await decide(replicas.laptop)
  expect(ids.map((id) => laptop.status(id))).toEqual(['committed', 'rejected', 'rejected', 'committed', 'committed'])
  expect(plain(laptop)).toEqual({ [JOINT]: 30 })
  expect(laptop.conflicts.map(({ kind }) => kind)).toEqual(['dropped', 'dropped', 'stomp'])
})

test('a decision runs as many checks late in a history as early, however large the state has grown', async () => {
  let checks = 0
  const { laptop, phone, replicas, rejoin } = await apart(bank({ counted: { each: '', check: () => ++checks > 0 } }))
  const costs = []
  for (let round = 0; round < 40; round++) {
    checks = 0
    for (const doc of [laptop, phone]) doc.change(put(`${doc === laptop}/${round}`, 1))
    await decide(replicas.laptop)
    await rejoin()
    costs.push(checks)
  }
  expect([laptop.value.size, costs[39]]).toEqual([81, costs[3]])
})
