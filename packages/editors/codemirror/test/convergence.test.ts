// @vitest-environment jsdom

import { redo, undo } from '@codemirror/commands'
import { ChangeSet } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { type as textType } from '@rejoin/ot-text'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Mirror, textOf } from '../src/mirror'
import { devicesWith, editorOf, shown } from './editors'

const NAMES = ['laptop', 'phone', 'tablet']
const WHOLE = ['a', 'b', ' ', '\n', '\r', '\r\n', '😀', '😎', '👩‍👧', 'e\u0301', '漢']
const stringOf = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join(''))
const name = fc.constantFrom(...NAMES)
const editOf = (pieces) => fc.record({ at: fc.nat(5000), length: fc.nat(4), insert: stringOf(pieces) })
const stepOf = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), who: name, ...fields })

function changeIn(length, { at, length: deleted, insert }) {
  const from = at % (length + 1)
  return { from, to: Math.min(length, from + deleted), insert }
}

function opIn(value, edit) {
  const { from, to, insert } = changeIn([...value].length, edit)
  return textType.normalize([from, { d: to - from }, insert])
}

function setComposing(view, { composing, at }) {
  Object.defineProperty(view, 'composing', { value: composing, configurable: true })
  view.dispatch({ selection: { anchor: at % (view.state.doc.length + 1) } })
}

test('editors equal their documents whenever they are not composing, and each other in the end', async () => {
  const anyEdit = editOf([...WHOLE, '\ud83d', '\ude00'])
  const step = fc.oneof(
    { weight: 5, arbitrary: stepOf('edit', { edits: fc.array(anyEdit, { maxLength: 3 }), filter: fc.boolean() }) },
    { weight: 3, arbitrary: stepOf('tell', { to: name }) },
    { weight: 2, arbitrary: stepOf('undo') },
    stepOf('redo'),
    stepOf('compose', { composing: fc.boolean(), at: fc.nat() }),
    stepOf('change', { edit: editOf(WHOLE) }),
    stepOf('delete'),
    stepOf('react', { on: fc.constantFrom('view', 'early', 'late'), edit: editOf(WHOLE), byView: fc.boolean() }),
  )
  await fc.assert(
    fc.asyncProperty(stringOf(WHOLE), fc.array(step, { maxLength: 40, size: 'max' }), async (start, steps) => {
      const world = await devicesWith(start)
      // Listeners of the view and of the document, before and after the binding, which edit either when asked to.
      const reactions = new Map()
      const listener = (who, on) => () => reactions.get(who + on)?.()
      const views = {}
      for (const who of NAMES) {
        world[who].subscribe(listener(who, 'early'))
        views[who] = editorOf(world[who], EditorView.updateListener.of(listener(who, 'view')))
        world[who].subscribe(listener(who, 'late'))
      }
      for (const { kind, who, ...step } of steps) {
        const [view, document] = [views[who], world[who]]
        const inView = (edit) => changeIn(view.state.doc.length, edit)
        if (kind === 'edit') view.dispatch({ changes: step.edits.map(inView), filter: step.filter })
        if (kind === 'tell') await world.tell(who, step.to)
        if (kind === 'undo') undo(view)
        if (kind === 'redo') redo(view)
        if (kind === 'compose') setComposing(view, step)
        if (kind === 'change') document.change(opIn(document.value, step.edit))
        if (kind === 'delete' && document.value) document.delete()
        if (kind === 'react') {
          reactions.set(who + step.on, () => {
            reactions.delete(who + step.on)
            if (step.byView) view.dispatch({ changes: inView(step.edit) })
            else document.change(opIn(document.value, step.edit))
          })
        }
        for (const one of NAMES) if (!views[one].composing) expect(shown(views[one])).toBe(world[one].value)
      }
      reactions.clear()
      for (const who of NAMES) setComposing(views[who], { composing: false, at: 0 })
      await world.rejoin()
      for (const who of NAMES) expect(shown(views[who])).toBe(world.laptop.value)
      for (const who of NAMES) views[who].destroy()
    }),
  )
})

test('undoing everything removes all of one’s own characters, and none of the others’', async () => {
  const step = fc.oneof(
    { weight: 3, arbitrary: stepOf('insert', { at: fc.nat(), count: fc.integer({ min: 1, max: 3 }) }) },
    { weight: 2, arbitrary: stepOf('tell', { to: name }) },
    stepOf('delete', { at: fc.nat(), who: fc.constant('laptop') }),
  )
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
      const world = await devicesWith('')
      const views = Object.fromEntries(NAMES.map((who) => [who, editorOf(world[who])]))
      // Every character is a different emoji, and so two units long.
      let next = 0x1f400
      const theirs = []
      for (const { kind, who, to, at, count } of steps) {
        const { length } = views[who].state.doc
        const from = 2 * (at % (length / 2 + 1))
        if (kind === 'tell') await world.tell(who, to)
        if (kind === 'delete') views[who].dispatch({ changes: { from, to: Math.min(length, from + 4) } })
        if (kind === 'insert') {
          const characters = Array.from({ length: count }, () => String.fromCodePoint(next++))
          views[who].dispatch({ changes: { from, insert: characters.join('') } })
          if (who !== 'laptop') theirs.push(...characters)
        }
      }
      await world.rejoin()
      while (undo(views.laptop));
      await world.rejoin()
      expect([...shown(views.phone)].sort()).toEqual(theirs.sort())
      for (const who of NAMES) views[who].destroy()
    }),
  )
})

test('in a text of many blocks, an operation and its changes have the same effect', () => {
  const long = fc.tuple(stringOf(WHOLE), fc.nat(900)).map(([piece, times]) => piece.repeat(times))
  const edit = fc.record({
    at: fc.nat(),
    length: fc.oneof(fc.nat(3), fc.nat(3000)),
    insert: fc.oneof(stringOf(WHOLE), long),
  })
  fc.assert(
    fc.property(long, fc.array(fc.array(edit, { maxLength: 3 })), (start, rounds) => {
      const mirror = new Mirror(start)
      let value = start
      for (const edits of rounds) {
        const points = [...value]
        const offsetOf = (point) => points.slice(0, point).join('').length
        const specs = edits
          .map((one) => changeIn(points.length, one))
          .map(({ from, to, insert }) => ({ from: offsetOf(from), to: offsetOf(to), insert: textOf(insert) }))
        const changes = ChangeSet.of(specs, value.length)
        const after = changes.apply(textOf(value)).toString()
        const op = mirror.toOperation(changes)
        expect(textType.apply(value, op)).toBe(after)
        expect(mirror.toChanges(op).apply(textOf(value)).toString()).toBe(after)
        mirror.apply(changes)
        expect(mirror.toString()).toBe(after)
        value = after
      }
    }),
  )
})
