// What the tests' strategies are put together from.

import { type as textType } from '@rejoin/ot-text'
import fc from 'fast-check'
import { textSubject } from '../strategies/text.js'

export const stomp = (kept, lost, more) => ({
  kind: 'stomp',
  reason: 'It was set twice.',
  kept: [kept],
  lost: [lost],
  ...more,
})

/** A sound last-writer-wins, for the wrong ones to depart from. */
export function lastWins({ heads }, more = () => ({})) {
  const winner = heads.at(-1)
  return { value: winner?.op, conflicts: heads.slice(0, -1).map((loser) => stomp(winner, loser, more(loser))) }
}

export const register = (strategy, more) => ({
  strategy,
  operations: (_, letter) => fc.constant(letter),
  apply: (_, op) => op,
  ...more,
})

/** The indexes that `advance` has not had yet, in the order in which they arrived. */
export function arrivals(log) {
  let seen = []
  return (heads) => {
    const ranges = log.graph.since(seen, heads)
    seen = heads
    const indexes = ranges.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, i) => start + i))
    return indexes.filter((index) => log.op(index) !== undefined)
  }
}

/** An incremental strategy that hands each new operation to `step`. */
export const folding = (empty, step) => ({
  start(log) {
    const news = arrivals(log)
    const merger = {
      value: empty,
      conflicts: [],
      advance(heads) {
        for (const index of news(heads)) merger.value = step(merger.value, log.op(index), index, log, merger)
      },
    }
    return merger
  },
})

/** Changes the mergers of a sound strategy. */
export const tampered = (strategy, tamper) => ({
  ...strategy,
  start(log) {
    const merger = strategy.start(log)
    tamper(merger, log)
    return merger
  },
})

/** Transforms each operation past the concurrent ones in the order given, as if the type had TP2. */
export function pairwise(changes, hasSeen) {
  const applied = []
  let value = ''
  for (const change of changes) {
    let { op } = change
    for (const earlier of applied)
      if (!hasSeen(change, earlier.change)) op = textType.transform(op, earlier.op, 'right')
    applied.push({ change, op })
    try {
      value = textType.apply(value, op)
    } catch {
      // It no longer fits, which a naive implementation takes for an empty edit.
    }
  }
  return value
}

export const plainText = { operations: textSubject.operations, apply: textType.apply }
export const counter = { operations: () => fc.integer({ min: 1, max: 9 }), apply: (value, op) => value + op }
export const sumOf = (changes) => changes.reduce((sum, { op }) => sum + op, 0)

export function between(items, index, letter) {
  return { letter, at: ((items[index - 1]?.at ?? 0) + (items[index]?.at ?? 1)) / 2 }
}

export function numberLog(numbers) {
  return {
    numbers,
    push: (op) => numbers.push(op ?? 0),
    get: (index) => numbers[index],
    copy: (source, start, end) => numbers.push(...source.numbers.slice(start, end)),
    write(out, ranges) {
      for (const { start, end } of ranges) for (const number of numbers.slice(start, end)) out.float(number)
    },
  }
}

export function withoutConflicts(merger, heads) {
  merger.advance(heads)
  merger.conflicts = []
  return merger
}

export function opsBetween(log, from, to) {
  return log.graph
    .since(from, to)
    .flatMap(({ start, end }) => Array.from({ length: end - start }, (_, i) => start + i))
    .map((index) => ({ index, op: log.op(index) ?? 0 }))
}

/** A counter whose authority rejects every nine. A sound one reports those, and does not count them. */
export const rejecting = ({ isCounted, isReported }) => ({
  start(log) {
    let nines = []
    return {
      value: 0,
      conflicts: [],
      advance(heads) {
        const changes = opsBetween(log, [], heads)
        nines = changes.flatMap(({ index, op }) => (op === 9 ? [index] : []))
        this.value = sumOf(changes) - (isCounted ? 0 : 9 * nines.length)
        const dropped = (index) => ({ kind: 'dropped', reason: 'It is too much.', kept: [], lost: [index] })
        this.conflicts = isReported ? nines.map(dropped) : []
      },
      decide: () => ({ rejected: nines }),
    }
  },
})
