import { fields, lww } from '@rejoin/lww'
import fc from 'fast-check'

export const lwwSubject = {
  name: 'lww',
  strategy: lww(),
  initial: 'start',
  operations: (_, letter) => fc.constantFrom(letter, [letter], { at: letter }, 1, 2, null, Uint8Array.of(7)),
  apply: (_, op) => op,
}

const rules = { tags: 'set', plays: 'sum', best: 'max', notes: 'all' }

export const fieldsSubject = {
  name: 'fields',
  strategy: fields(rules),
  initial: { title: 'start', tags: ['a'], plays: 10 },
  operations(value, letter) {
    const { tags = [], plays = 0 } = value
    const change = fc.oneof(
      fc
        .constantFrom('title', 'owner', '__proto__')
        .chain((name) => fc.constantFrom(letter, 'x', undefined).map((to) => ({ [name]: to }))),
      fc
        .constantFrom([...tags, letter], [...new Set([...tags, 'a'])], tags.slice(1), undefined)
        .map((to) => ({ tags: to })),
      fc.integer({ min: -3, max: 3 }).map((by) => ({ plays: plays + by })),
      fc.nat(5).map((best) => ({ best })),
      fc.constant({ notes: [letter] }),
    )
    // One field, or a whole form.
    return fc.tuple(change, fc.boolean()).map(([one, isWhole]) => (isWhole ? { ...value, ...one } : one))
  },
  apply: (value, op) => Object.fromEntries(Object.entries({ ...value, ...op }).filter(([, to]) => to !== undefined)),
  invalid: () => fc.constantFrom({ tags: 'a' }, { plays: '1' }, ['title']),
  reflects: (merged, { before, after }) =>
    Object.keys({ ...before, ...after }).every((name) => {
      const [old, fresh, now] = [before, after, merged].map(
        (record) => Object.getOwnPropertyDescriptor(record, name)?.value,
      )
      if (JSON.stringify(old) === JSON.stringify(fresh) || JSON.stringify(fresh) === JSON.stringify(now)) return true
      if (name === 'plays') return fresh === (old ?? 0)
      if (name === 'best') return now >= fresh
      // An addition outlives a removal that had not seen it.
      return name === 'tags' && fresh?.every((tag) => old?.includes(tag) || now?.includes(tag))
    }),
}

export const federatedLwwSubject = {
  ...lwwSubject,
  name: 'federated-lww',
  strategy: lww({ federated: true }),
  commitsBind: true,
}

export const federatedFieldsSubject = {
  ...fieldsSubject,
  name: 'federated-fields',
  strategy: fields(rules, { federated: true }),
  // A rule combines all writes, decided or not.
  commitsBind: ({ path: [field] }) => !Object.hasOwn(rules, field),
}
