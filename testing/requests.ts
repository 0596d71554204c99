// Actions that between them use every part of a transaction, and random requests for them.

import fc from 'fast-check'

export const actions = {
  book(tx, { slot, who }) {
    tx.require(!tx.has(slot), `${slot} is taken`)
    tx.set(slot, who)
  },
  cancel(tx, { slot, who }) {
    tx.require(tx.get(slot) === who, `${who} does not hold ${slot}`)
    tx.delete(slot)
  },
  take(tx, { item, count }) {
    tx.require((tx.get(item) ?? 0) >= count, `Too little is left of ${item}`)
    tx.add(item, -count)
  },
  restock: (tx, { item, count }) => tx.add(item, count),
  put: (tx, { key, value }) => tx.set(key, value),
  /** Takes a place under a prefix that has room for so many. */
  join(tx, { group, who, most }) {
    tx.require(tx.scan(group).length < most, `${group} is full`)
    tx.set(group + who, who)
  },
  clear(tx, { group }) {
    const members = tx.scan(group)
    tx.require(members.length > 0, `${group} is empty`)
    for (const [key] of members) tx.delete(key)
  },
  /** Books the slot that another key names, so its keys depend on the order. */
  follow(tx, { pointer, who }) {
    const slot = tx.get(pointer)
    if (slot === undefined) throw new Error(`${pointer} leads nowhere`)
    actions.book(tx, { slot, who })
  },
}

export const call = (action, args) => ({ action, args })
export const book = (slot, who = 'someone') => call('book', { slot, who })
export const cancel = (slot, who = 'someone') => call('cancel', { slot, who })
export const take = (count, item = 'stock') => call('take', { item, count })
export const restock = (count, item = 'stock') => call('restock', { item, count })
export const put = (key, value) => call('put', { key, value })
export const anyOf = (...calls) => ({ anyOf: calls })
export const allOf = (...calls) => ({ allOf: calls })

/** All keys start with one of the `areas`, and only a pointer leads from one to another. */
export function randomRequests(areas = ['']) {
  const slot = (area) => fc.constantFrom('a/1', 'a/2', 'a/3', 'b/1', 'b/2').map((name) => area + name)
  const anySlot = fc.constantFrom(...areas).chain(slot)
  const who = fc.constantFrom('1', '2')
  const count = fc.integer({ min: 1, max: 4 })
  return fc.constantFrom(...areas).chain((area) => {
    const item = fc.constantFrom(`${area}nuts`, `${area}bolts`)
    const group = fc.constantFrom(`${area}a/`, `${area}b/`, `${area}c/`)
    const pointer = fc.constant(`${area}pointer`)
    const of = (action, weight, args) => ({
      weight,
      arbitrary: fc.record(args).map((given) => call(action, { ...given })),
    })
    const one = fc.oneof(
      of('book', 8, { slot: slot(area), who }),
      of('cancel', 3, { slot: slot(area), who }),
      of('take', 5, { item, count }),
      of('restock', 2, { item, count }),
      of('put', 2, { key: pointer, value: anySlot }),
      of('follow', 2, { pointer, who }),
      of('join', 2, { group, who, most: fc.integer({ min: 1, max: 2 }) }),
      of('clear', 1, { group }),
    )
    const several = (part) => fc.array(part, { minLength: 2, maxLength: 3 })
    const parcel = several(one).map((calls) => allOf(...calls))
    const choice = several(fc.oneof({ weight: 5, arbitrary: one }, { weight: 1, arbitrary: parcel })).map((all) =>
      anyOf(...all),
    )
    return fc
      .tuple(fc.oneof(one, one, choice, parcel), fc.constantFrom(undefined, undefined, 2, 5, 0.5))
      .map(([request, weight]) => (weight ? { ...request, weight } : request))
  })
}

export function initialFor(areas = ['']) {
  return Object.fromEntries(
    areas.flatMap((area) => [
      [`${area}nuts`, 5],
      [`${area}b/1`, '1'],
    ]),
  )
}

/** Logs whose requests may name any request in `after` and `requires`, so that there are cycles too. */
export function randomProblems({ fewest = 1, most, areas = [''] }) {
  const reference = fc.oneof({ weight: 7, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: fc.nat(1000) })
  const entry = fc.record({ request: randomRequests(areas), log: fc.nat(3), after: reference, requires: reference })
  return fc.array(entry, { minLength: fewest, maxLength: most, size: 'max' }).map((entries) => {
    const logs = [[], [], [], []]
    const idsOf = (number) => (number === undefined ? [] : [`r${number % entries.length}`])
    for (const [i, { request, log, after, requires }] of entries.entries()) {
      logs[log].push({ ...request, id: `r${i}`, after: idsOf(after), requires: idsOf(requires) })
    }
    return { initial: initialFor(areas), actions, logs }
  })
}
