// The strategies that random sessions prune. `edit` may touch anything. `grow` only adds `token`, which must stay.

import { fields, lww } from '@rejoin/lww'
import { insertOp, json, type as jsonType, moveOp, removeOp, replaceOp } from '@rejoin/ot-json'
import { text, type as textType } from '@rejoin/ot-text'
import { yjs } from '@rejoin/yjs'

const pick = (roll, items) => items[roll(items.length)]

const register = (options) => ({
  strategy: lww(options),
  initial: 'start',
  edit: (doc, roll, token) => doc.change(pick(roll, [token, token, 'same'])),
})

const record = (rules, options) => ({
  strategy: fields(rules, options),
  initial: { title: 'start', plays: 1 },
  edit(doc, roll, token, manner) {
    const { plays = 0, tags = [] } = doc.value
    const tag = pick(roll, ['x', 'y', 'z'])
    const toggled = tags.includes(tag) ? tags.filter((other) => other !== tag) : [...tags, tag]
    const changes = [{ title: token }, { title: undefined }, { note: token, title: 'same' }, { note: undefined }]
    const change = pick(roll, [...changes, { plays: plays + 1 }, { tags: toggled }, { ...doc.value, note: token }])
    // To repeat a value is a write only where the field had a conflict, and a fold forgets the resolved ones.
    const isNew = ([field, value]) => manner !== 'orderly' || value !== doc.value[field]
    doc.change(Object.fromEntries(Object.entries(change).filter(isNew)))
  },
  grow: (doc, _, token) => doc.change({ [token]: 1 }),
})

export const subjects = {
  lww: register(),
  'federated lww': register({ federated: true }),
  'lww by depth': register({ order: 'depth' }),
  fields: record({}),
  'fields with rules': record({ plays: 'sum', tags: 'set' }),
  'federated fields': record({ plays: 'sum' }, { federated: true }),
  text: {
    strategy: text(),
    initial: 'start',
    patched: textType.apply,
    edit(doc, roll, token) {
      const at = roll(doc.value.length + 1)
      const erased = Math.min(pick(roll, [0, 0, 2, 99]), doc.value.length - at)
      doc.change(textType.normalize([at, { d: erased }, erased > 0 && roll(2) ? '' : token]))
    },
    grow: (doc, roll, token) => doc.change(textType.normalize([roll(2) * doc.value.length, token])),
  },
  json: {
    strategy: json({ initial: { list: [] } }),
    initial: { list: ['start'] },
    patched: jsonType.apply,
    edit(doc, roll, token) {
      const { list } = doc.value
      const key = pick(roll, ['a', 'b'])
      const [from, to] = [0, 1].map(() => ['list', roll(list.length)])
      const onList = list.length > 0 ? [removeOp(from), moveOp(from, to)] : []
      const onKey = key in doc.value ? [replaceOp([key], true, token), removeOp([key])] : [insertOp([key], token)]
      doc.change(pick(roll, [insertOp(to, token), ...onList, ...onKey]))
    },
    grow: (doc, _, token) => doc.change(insertOp([token], 1)),
  },
  yjs: {
    strategy: yjs(),
    initial: (ydoc) => ydoc.getText('body').insert(0, 'start'),
    view: (ydoc) => ({ body: ydoc.getText('body').toString(), data: ydoc.getMap('data').toJSON() }),
    edit: (doc, roll, token) =>
      doc.change((ydoc) => {
        const [body, data] = [ydoc.getText('body'), ydoc.getMap('data')]
        pick(roll, [
          () => body.insert(roll(body.length + 1), token),
          () => body.delete(0, Math.min(2, body.length)),
          () => data.set('a', token),
          () => data.set('box', new data.constructor()),
          () => data.get('box')?.set('b', token),
          () => data.delete('box'),
        ])()
      }),
    grow: (doc, _, token) => doc.value.getMap('data').set(token, 1),
  },
}
