import { editOp, insertOp, json, moveOp, removeOp, replaceOp, type } from '@rejoin/ot-json'
import fc from 'fast-check'
import { textEdits } from './text.js'

const KEYS = ['a', 'b', 'constructor', '__proto__']
const isContainer = (value) => typeof value === 'object' && value !== null

/** Every value within, with its path, the root first. */
function partsOf(value, path = []) {
  const entries = Array.isArray(value) ? [...value.entries()] : isContainer(value) ? Object.entries(value) : []
  return [{ value, path }, ...entries.flatMap(([key, part]) => partsOf(part, [...path, key]))]
}

function vacanciesIn(root) {
  return partsOf(root).flatMap(({ value, path }) => {
    if (!isContainer(value)) return []
    const keys = Array.isArray(value)
      ? [...value.keys(), value.length]
      : KEYS.filter((key) => !Object.hasOwn(value, key))
    return keys.map((key) => [...path, key])
  })
}

function simpleOps(root, letter) {
  const contents = fc.constantFrom(letter, { a: letter }, [letter], {}, [], 0, true, 'same')
  const parts = partsOf(root).slice(1)
  const among = (items, toOps) => (items.length > 0 ? [fc.constantFrom(...items).chain(toOps)] : [])
  const move = ({ path }) => {
    const vacancies = vacanciesIn(type.apply(root, removeOp(path)))
    return fc.constantFrom(...vacancies).map((to) => moveOp(path, to))
  }
  const ofType = (name) => parts.filter(({ value }) => typeof value === name)
  return fc.oneof(
    ...among(vacanciesIn(root), (path) => contents.map((value) => insertOp(path, value))),
    ...among(parts, ({ path }) => fc.constant(removeOp(path))),
    ...among(parts, ({ path }) => contents.map((value) => replaceOp(path, true, value))),
    ...among(parts, move),
    ...among(
      parts.filter(({ value }) => isContainer(value)),
      move,
    ),
    ...among(ofType('string'), ({ value, path }) =>
      textEdits(value, letter).map((edit) => editOp(path, 'text-unicode', edit)),
    ),
    ...among(ofType('number'), ({ path }) => fc.constantFrom(1, -2).map((by) => editOp(path, 'number', by))),
  )
}

const firstList = (value) => partsOf(value).find((part) => Array.isArray(part.value))

export const jsonSubject = {
  name: 'json',
  strategy: json({ initial: { a: { a: 1 }, b: [{}, 'hello'] } }),
  initial: { a: { b: {} }, b: { a: [0] } },
  operations(value, letter) {
    const andThen = (op) => simpleOps(type.apply(value, op), letter).map((next) => type.compose(op, next))
    return fc.oneof({ weight: 3, arbitrary: simpleOps(value, letter) }, simpleOps(value, letter).chain(andThen))
  },
  apply: type.apply,
  applyPatch: type.apply,
  invalid: () => fc.constantFrom(removeOp(['missing']), insertOp([0], 1), editOp([], 'number', 1), [{ p: 0 }]),
  transform(op, other, side) {
    try {
      return type.transform(op, other, side)
    } catch (thrown) {
      if (thrown.cause?.name === 'writeConflict') return undefined
      throw thrown
    }
  },
  sequence: {
    read: (value) => firstList(value)?.value,
    insert: (value, index, letter) => insertOp([...firstList(value).path, index], letter),
  },
}
