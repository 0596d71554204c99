import { p4, referenceExists, sumBound, unique } from '@rejoin/p4'
import fc from 'fast-check'

const ACCOUNTS = ['account/a', 'account/b']
const PAGES = ['page/1', 'page/2', 'page/3']
const MOST_MONEY = 12

const actions = {
  add: (tx, { account, amount }) => tx.add(account, amount),
  create(tx, { key, value }) {
    tx.require(!tx.has(key), `${key} exists`)
    tx.set(key, value)
  },
  remove(tx, { key, value }) {
    tx.require(JSON.stringify(tx.get(key)) === JSON.stringify(value), `${key} has changed`)
    tx.delete(key)
  },
  note: (tx, { text }) => tx.set('note', text),
  rule: (tx, { text }) => tx.set('charter', text),
}

const constraints = {
  solvent: { each: 'account/', check: (view, key) => view.get(key) >= 0 },
  money: sumBound({ each: 'account/', max: MOST_MONEY }),
  slug: unique({ each: 'page/', field: 'slug' }),
  target: referenceExists({ each: 'link/', field: 'to', to: 'page/' }),
  charter: { level: 'critical', check: (view) => view.has('charter') },
}

function invariant(state) {
  const under = (prefix) => [...state].filter(([key]) => key.startsWith(prefix)).map(([, value]) => value)
  const slugs = under('page/').map(({ slug }) => slug)
  return (
    under('account/').every((balance) => balance >= 0) &&
    under('account/').reduce((sum, balance) => sum + balance, 0) <= MOST_MONEY &&
    new Set(slugs).size === slugs.length &&
    under('link/').every(({ to }) => state.has(`page/${to}`)) &&
    state.get('charter') === 'fixed'
  )
}

const call = (action, args) => ({ action, args })

function afterCall(state, { action, args: { account, amount, key, value, text } }) {
  const next = new Map(state)
  if (action === 'add') return next.set(account, next.get(account) + amount)
  if (action === 'note') return next.set('note', text)
  if (action === 'create') return next.has(key) ? undefined : next.set(key, value)
  return JSON.stringify(next.get(key)) === JSON.stringify(value) && next.delete(key) ? next : undefined
}

/** What a request does, on a plain Map. It is `undefined` if the request is refused. */
function outcome(state, request) {
  return (request.anyOf ?? [request])
    .map((one) => (one.allOf ?? [one]).reduce((next, part) => next && afterCall(next, part), state))
    .find((next) => next && invariant(next))
}

function operations(value, letter) {
  const add = (account, amount) => call('add', { account, amount })
  const amount = fc.integer({ min: 1, max: 4 })
  const page = fc
    .tuple(fc.constantFrom(...PAGES), fc.constantFrom('home', 'news'))
    .map(([key, slug]) => call('create', { key, value: { slug, text: letter } }))
  const removable = [...value].filter(([key]) => /^(page|link)\//.test(key))
  const requests = fc.oneof(
    fc
      .tuple(fc.constantFrom(...ACCOUNTS), amount, fc.constantFrom(-1, -1, 1))
      .map(([to, n, sign]) => add(to, n * sign)),
    fc
      .tuple(fc.shuffledSubarray(ACCOUNTS, { minLength: 2 }), amount)
      .map(([[from, to], n]) => ({ allOf: [add(from, -n), add(to, n)] })),
    page,
    fc.array(page, { minLength: 2, maxLength: 2 }).map((anyOf) => ({ anyOf })),
    fc.integer({ min: 1, max: 3 }).map((to) => call('create', { key: `link/${to}`, value: { to, text: letter } })),
    fc.constantFrom(
      call('note', { text: letter }),
      ...removable.map(([key, old]) => call('remove', { key, value: old })),
    ),
  )
  return fc
    .tuple(requests, fc.constantFrom({}, {}, { weight: 3 }))
    .map(([request, intent]) => ({ ...request, ...intent }))
    .filter((request) => outcome(value, request))
}

export function p4SubjectFor(name, policy) {
  return {
    name,
    strategy: p4({ initial: { 'account/a': 3, 'account/b': 3, charter: 'fixed' }, actions, constraints, policy }),
    initial: { 'account/a': 5, note: 'start' },
    view: (value) => new Map(value),
    operations,
    apply: outcome,
    invalid: (value) =>
      fc.constantFrom(
        call('add', { account: 'account/a', amount: -value.get('account/a') - 1 }),
        call('add', { account: 'account/b', amount: MOST_MONEY + 1 }),
        call('create', { key: 'link/9', value: { to: 9 } }),
        call('rule', { text: 'changed' }),
        call('steal', {}),
      ),
    // A balance ends the same when a write displaces an equal one. And a removal has done its work if its target is nowhere.
    reflects: (merged, { before, after }) =>
      [...before.keys(), ...after.keys()].every((key) => {
        const [was, is] = [before.get(key), after.get(key)].map((value) => JSON.stringify(value))
        if (ACCOUNTS.includes(key) || was === is) return true
        return after.has(key) ? JSON.stringify(merged.get(key)) === is : JSON.stringify(merged.get(key)) !== was
      }),
    // A late write that does not read a key runs after a committed one, and is reported as overwriting it.
    commitsBind: ({ kind }) => kind !== 'stomp',
    invariant,
  }
}

export const p4Subject = p4SubjectFor('p4', 'best')
