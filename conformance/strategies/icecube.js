import { icecube } from '@rejoin/icecube'
import fc from 'fast-check'

const SLOTS = ['slot/a', 'slot/b', 'slot/c', 'slot/d']
const MOST_BOOKED = 3

const actions = {
  book(tx, { slot, who }) {
    tx.require(!tx.has(slot), `${slot} is taken`)
    tx.require(tx.scan('slot/').length < MOST_BOOKED, 'The house is full')
    tx.set(slot, who)
  },
  cancel(tx, { slot, who }) {
    tx.require(tx.get(slot) === who, `${slot} is another's`)
    tx.delete(slot)
  },
  take(tx, { count }) {
    tx.require(tx.get('stock') >= count, 'Too little is left')
    tx.add('stock', -count)
  },
  restock: (tx, { count }) => tx.add('stock', count),
  note: (tx, { text }) => tx.set('note', text),
}

const call = (action, args) => ({ action, args })

/** What a request does, on a plain Map. It is `undefined` if the request cannot run. */
function outcome(state, request) {
  if (request.anyOf) return request.anyOf.map((one) => outcome(state, one)).find(Boolean)
  if (request.allOf) return request.allOf.reduce((next, one) => next && outcome(next, one), state)
  const next = new Map(state)
  const { slot, who, count, text } = request.args
  if (request.action === 'book') return next.has(slot) || booked(next) >= MOST_BOOKED ? undefined : next.set(slot, who)
  if (request.action === 'cancel') return next.get(slot) === who && next.delete(slot) ? next : undefined
  if (request.action === 'note') return next.set('note', text)
  const stock = next.get('stock') + (request.action === 'take' ? -count : count)
  return stock < 0 ? undefined : next.set('stock', stock)
}

function booked(state) {
  return SLOTS.filter((slot) => state.has(slot)).length
}

export const icecubeSubject = {
  name: 'icecube',
  strategy: icecube({ initial: { stock: 3 }, actions }),
  initial: { stock: 5, note: 'start' },
  view: (value) => new Map(value),
  operations(value, letter) {
    const book = fc.constantFrom(...SLOTS).map((slot) => call('book', { slot, who: letter }))
    const cancel = fc.constantFrom(...SLOTS).map((slot) => call('cancel', { slot, who: value.get(slot) ?? '' }))
    const stock = fc
      .tuple(fc.constantFrom('take', 'take', 'restock'), fc.integer({ min: 1, max: 3 }))
      .map(([action, count]) => call(action, { count }))
    const requests = fc.oneof(
      book,
      cancel,
      stock,
      fc.constant(call('note', { text: letter })),
      fc.array(book, { minLength: 2, maxLength: 3 }).map((anyOf) => ({ anyOf })),
      fc.tuple(fc.oneof(cancel, stock), book).map((allOf) => ({ allOf })),
    )
    return fc
      .tuple(requests, fc.constantFrom({}, {}, { weight: 3 }))
      .map(([request, intent]) => ({ ...request, ...intent }))
      .filter((request) => outcome(value, request))
  },
  apply: outcome,
  invalid: (value) =>
    fc.constantFrom(
      call('take', { count: value.get('stock') + 1 }),
      call('steal', {}),
      { anyOf: [] },
      { ...call('restock', { count: 1 }), weight: 0 },
      { ...call('restock', { count: 1 }), requires: ['nothing'] },
    ),
  // The stock ends the same when a take displaces an equal one, or a restock lets one through. And a cancellation has done
  // its work if the booking is nowhere, even if that had been dropped without it.
  reflects: (merged, { before, after }) =>
    [...before.keys(), ...after.keys()].every((key) => {
      if (key === 'stock' || before.get(key) === after.get(key)) return true
      return after.has(key) ? merged.get(key) === after.get(key) : ![...merged.values()].includes(before.get(key))
    }),
  // A late write that does not read a key runs after a committed one, and is reported as overwriting it.
  commitsBind: ({ kind }) => kind !== 'stomp',
  // The search may reorder old requests for the sake of a new one, but not pruned ones.
  pruningFixes: true,
  invariant: (value) => value.get('stock') >= 0 && booked(value) <= MOST_BOOKED,
}
