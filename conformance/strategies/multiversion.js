import { multiversion, transaction } from '@rejoin/multiversion'
import fc from 'fast-check'

const TEXTS = ['x', 'y', 'z']
const TOTAL = 10

const resolvers = {
  /** Moves the same amounts from whatever is there, unless that overdraws. */
  shift: {
    resolve({ reads, writes, snapshot }) {
      const shifted = Object.keys(writes).map((key) => [key, snapshot[key] + writes[key] - reads[key]])
      return shifted.every(([, value]) => value >= 0) ? Object.fromEntries(shifted) : undefined
    },
  },
}

function move(value, amount, options) {
  const run = (tx) => {
    tx.set('left', tx.get('left') - amount)
    tx.set('right', tx.get('right') + amount)
  }
  return transaction(value, run, options)
}

export const multiversionSubject = {
  name: 'multiversion',
  strategy: multiversion({ initial: { left: TOTAL / 2, right: TOTAL / 2 }, resolvers }),
  initial: { x: 'start' },
  view: (value) => new Map(value),
  operations(value, letter) {
    const edit = fc
      .tuple(
        fc.subarray(TEXTS),
        fc.subarray(TEXTS, { minLength: 1, maxLength: 2 }),
        fc.constantFrom(false, false, true),
      )
      .map(([read, written, removes]) =>
        transaction(value, (tx) => {
          for (const key of read) tx.get(key)
          for (const key of written.slice(1)) if (removes) tx.delete(key)
          for (const key of removes ? written.slice(0, 1) : written) tx.set(key, letter)
        }),
      )
    const moves = fc
      .tuple(
        fc.integer({ min: -value.get('right'), max: value.get('left') }),
        fc.constantFrom({}, { resolver: 'shift' }),
      )
      .filter(([amount]) => amount !== 0)
      .map(([amount, options]) => move(value, amount, options))
    return fc.oneof(edit, edit, moves)
  },
  apply(value, { writes, deletes = [] }) {
    const next = new Map([...value, ...Object.entries(writes)])
    for (const key of deletes) next.delete(key)
    return next
  },
  invalid: () =>
    fc.constantFrom(
      { writes: { x: 'blind' } },
      { reads: { x: 'never there' }, writes: { x: 'new' } },
      { reads: {}, resolver: 'unknown' },
      { reads: { left: 100, right: 0 }, writes: { left: 0, right: 100 }, resolver: 'shift' },
    ),
  // The sums end the same when a move displaces an equal one.
  reflects: (_merged, { op }) => 'left' in op.writes,
  // A late transaction whose reads hold again runs after a committed one, and is reported as overwriting it.
  commitsBind: ({ kind }) => kind !== 'stomp',
  invariant: (value) =>
    value.get('left') + value.get('right') === TOTAL && value.get('left') >= 0 && value.get('right') >= 0,
}
