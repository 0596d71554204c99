// @vitest-environment jsdom

import { Compartment, EditorSelection } from '@codemirror/state'
import { cursors } from '@rejoin/codemirror'
import { RejoinError } from '@rejoin/core'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { peersField } from '../src/peers'
import { devicesWith, editorOf, shown, type } from './editors'

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }))
afterEach(() => vi.useRealTimers())

const aMoment = () => vi.advanceTimersByTimeAsync(0)
const aWhile = () => vi.advanceTimersByTimeAsync(1000)

/** A presence whose states travel only when a test says so. */
function presenceByHand() {
  const listeners = new Set()
  return {
    peers: [],
    states: [],
    set(state) {
      this.states.push(state)
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    hear(states) {
      this.peers = Object.entries(states).map(([name, state]) => ({ id: name, name, state }))
      for (const listener of listeners) listener()
      return aMoment()
    },
  }
}

async function twoEditors(content) {
  const world = await devicesWith(content)
  const [mine, theirs] = [presenceByHand(), presenceByHand()]
  const [here, there] = [editorOf(world.laptop, cursors(mine)), editorOf(world.phone, cursors(theirs))]
  await aMoment()
  const showCursor = async () => {
    await aWhile()
    await mine.hear({ phone: theirs.states.at(-1) })
  }
  return { ...world, mine, theirs, here, there, showCursor }
}

/** The text, with a peer's cursor as `|` and a selection in brackets. */
function marked(view) {
  const [range] = view.state.field(peersField).flatMap(({ ranges }) => ranges)
  const text = shown(view)
  if (!range) return text
  return (
    text.slice(0, range.from) + (range.empty ? '|' : `[${text.slice(range.from, range.to)}]`) + text.slice(range.to)
  )
}

test('without a presence it does nothing, and anything else is refused', () => {
  expect(cursors(undefined)).toEqual([])
  for (const wrong of [null, {}, 'home'])
    expect(() => cursors(wrong)).toThrow(expect.objectContaining({ code: 'invalid-argument' }))
})

test('a reader shares nothing, a move is shared at once, and typing only now and then', async () => {
  const { there, theirs, phone } = await twoEditors('😎 cat')
  await aWhile()
  expect(theirs.states).toEqual([])
  there.dispatch({ selection: { anchor: 6, head: 3 } })
  await aMoment()
  expect(theirs.states).toEqual([{ heads: phone.heads, ranges: [[6, 3]] }])
  for (let at = 6; at < 16; at++) {
    type(there, at, 's')
    await vi.advanceTimersByTimeAsync(10)
  }
  await aWhile()
  expect(theirs.states.slice(1)).toEqual([{ heads: phone.heads, ranges: [[16, 16]] }])
})

test('many cursors fit in a presence, the main one first', async () => {
  const { there, theirs } = await twoEditors('a'.repeat(2000))
  const ranges = Array.from({ length: 1000 }, (_, index) => EditorSelection.cursor(2 * index))
  there.dispatch({ selection: EditorSelection.create(ranges, 999) })
  await aMoment()
  expect(theirs.states[0].ranges[0]).toEqual([1998, 1998])
  expect(JSON.stringify(theirs.states[0]).length).toBeLessThan(2048)
})

test("a cursor follows its owner's typing, and is not pushed by one's own", async () => {
  const { here, there, showCursor, rejoin } = await twoEditors('😎 cat')
  there.dispatch({ selection: { anchor: 6 } })
  await showCursor()
  type(there, 6, 's')
  await rejoin()
  type(here, 7, '!')
  type(here, 0, '🎉')
  expect(marked(here)).toBe('🎉😎 cats|!')
})

test('a cursor that overtakes its text waits for it', async () => {
  const { here, there, showCursor, rejoin } = await twoEditors('cat')
  there.dispatch({ selection: { anchor: 1 } })
  await showCursor()
  type(there, 3, ' and dog')
  await showCursor()
  expect(marked(here)).toBe('c|at')
  await rejoin()
  await aMoment()
  expect(marked(here)).toBe('cat and dog|')
})

test('a cursor that overtakes versions which leave the text as it was is placed too', async () => {
  const { here, there, showCursor, rejoin } = await twoEditors('cat')
  type(there, 2, 'r')
  type(there, 2, '', 3)
  await showCursor()
  await rejoin()
  await aWhile()
  expect(marked(here)).toBe('ca|t')
})

test('a selection that comes late is moved past the edits since', async () => {
  const { here, there, showCursor } = await twoEditors('A cat')
  there.dispatch({ selection: { anchor: 2, head: 5 } })
  type(here, 2, '😎 ')
  await showCursor()
  expect(marked(here)).toBe('A 😎 [cat]')
})

test('a cursor in a version that was never shown here finds its place', async () => {
  const { here, there, showCursor, tell } = await twoEditors('A cat.')
  type(here, 0, '😎 ')
  type(there, 5, 's')
  await tell('phone', 'laptop')
  await showCursor()
  expect(marked(here)).toBe('😎 A cats|.')
})

test('a cursor goes when its owner does, or takes the extension out', async () => {
  const { laptop, here, there, mine, theirs, showCursor } = await twoEditors('cat')
  there.dispatch({ selection: { anchor: 1 } })
  await showCursor()
  await mine.hear({})
  expect(marked(here)).toBe('cat')
  await showCursor()
  expect(marked(here)).toBe('c|at')
  there.destroy()
  await showCursor()
  expect([marked(here), theirs.states.at(-1), laptop.value]).toEqual(['cat', null, 'cat'])
})

test('a presence may be left first, and another take its place', async () => {
  const { laptop } = await devicesWith('cat')
  const [first, second, slot] = [presenceByHand(), presenceByHand(), new Compartment()]
  const view = editorOf(laptop, slot.of(cursors(first)))
  view.dispatch({ selection: { anchor: 2 } })
  await first.hear({ phone: { heads: laptop.heads, ranges: [[1, 1]] } })
  first.set = () => {
    throw new RejoinError('closed', 'This presence was left.')
  }
  view.dispatch({ effects: slot.reconfigure(cursors(second)) })
  await aMoment()
  expect([marked(view), second.states]).toEqual(['cat', [{ heads: laptop.heads, ranges: [[2, 2]] }]])
})

test('no state of a peer does harm, or lands outside the text', async () => {
  const { laptop, here, mine } = await twoEditors('😎 cat')
  const number = fc.oneof(fc.integer({ min: -2, max: 20 }), fc.double(), fc.maxSafeInteger(), fc.jsonValue())
  const heads = fc.oneof(
    fc.constant(laptop.heads),
    fc.constant([...laptop.heads, ...laptop.heads]),
    fc.array(fc.string(), { maxLength: 2 }),
    fc.jsonValue(),
  )
  const range = fc.oneof(fc.tuple(fc.nat(20), fc.nat()), fc.array(number, { maxLength: 3 }))
  const state = fc.oneof(fc.jsonValue(), fc.record({ heads, ranges: fc.array(range, { maxLength: 2 }) }))
  let placed = 0
  await fc.assert(
    fc.asyncProperty(state, async (state) => {
      await mine.hear({ phone: state })
      type(here, 0, 'a')
      await aWhile()
      for (const { from, to } of here.state.field(peersField).flatMap(({ ranges }) => ranges)) {
        expect(Number.isInteger(from) && from >= 0 && to <= here.state.doc.length).toBe(true)
        placed++
      }
      expect(shown(here)).toBe(laptop.value)
    }),
    { examples: [[{ heads: laptop.heads, ranges: [[3, 1e9]] }]] },
  )
  expect(placed).toBeGreaterThan(0)
})
