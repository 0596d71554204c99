// One small application that has every kind of constraint, and random requests for it.

import { range, referenceExists, sumBound, unique } from '@rejoin/p4'
import fc from 'fast-check'
import { allOf, anyOf, call, put } from '../../../../testing/requests'

export const actions = {
  add: (tx, { key, amount }) => tx.add(key, amount),
  double: (tx, { key }) => tx.set(key, tx.get(key) * 2),
  put: (tx, { key, value }) => tx.set(key, value),
  remove: (tx, { key }) => tx.delete(key),
}

export const add = (key, amount) => call('add', { key, amount })
export const remove = (key) => call('remove', { key })
export const solvent = { each: 'account/', check: (view, key) => view.get(key) >= 0 }

export const initial = { 'account/a': 4, 'account/b': 2, 'page/1': { slug: 'home' }, watched: 'account/a' }
export const constraints = {
  solvent,
  total: sumBound({ each: 'account/', max: 14 }),
  slug: unique({ each: 'page/', field: 'slug' }),
  link: referenceExists({ each: 'link/', to: 'page/' }),
  // What this one reads depends on the state.
  watched: { check: (view) => view.get(view.get('watched')) <= 7 },
  few: { check: (view) => view.scan('link/').length + view.scan('page/').length <= 3 },
  modest: range({ key: 'account/b', max: 5, level: 'relaxed' }),
  there: { pre: 'remove', check: (view, { key }) => view.has(key) },
  small: { post: 'double', check: (view, { key }) => view.get(key) < 9 },
}

const account = fc.constantFrom('account/a', 'account/b')
const number = fc.integer({ min: 1, max: 3 })
const one = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(account, fc.integer({ min: -4, max: 4 })).map(([key, amount]) => add(key, amount)) },
  account.map((key) => call('double', { key })),
  account.map((key) => put('watched', key)),
  fc.tuple(number, fc.constantFrom('home', 'news')).map(([n, slug]) => put(`page/${n}`, { slug })),
  fc.tuple(number, number).map(([n, to]) => put(`link/${n}`, to)),
  fc.tuple(fc.constantFrom('page/', 'link/'), number).map(([prefix, n]) => remove(prefix + n)),
)
const two = fc.tuple(one, one)

export const requests = fc
  .tuple(
    fc.oneof(
      one,
      one,
      one,
      two.map((calls) => allOf(...calls)),
      two.map((calls) => anyOf(...calls)),
    ),
    fc.constantFrom(undefined, undefined, 2, 5, 0.5),
  )
  .map(([request, weight]) => (weight ? { ...request, weight } : request))

/** Requests may name any other in `after` and `requires`. */
export function problems(most) {
  const link = fc.oneof({ weight: 9, arbitrary: fc.constant([]) }, { weight: 1, arbitrary: fc.tuple(fc.nat(99)) })
  const entry = fc.record({ request: requests, log: fc.nat(2), after: link, requires: link })
  return fc.array(entry, { maxLength: most, size: 'max' }).map((entries) => {
    const logs = [[], [], []]
    for (const [i, { request, log, after, requires }] of entries.entries()) {
      const idsOf = (numbers) => numbers.map((n) => `r${n % entries.length}`)
      logs[log].push({ ...request, id: `r${i}`, after: idsOf(after), requires: idsOf(requires) })
    }
    return { initial, actions, constraints, logs }
  })
}
