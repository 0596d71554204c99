// The laws again, where two keys and a few equal values make every write meet another.

import { suite } from '@rejoin/conformance'
import { insertOp, json, moveOp, removeOp, replaceOp } from '@rejoin/ot-json'
import fc from 'fast-check'
import { test } from 'vitest'
import { jsonSubject } from '../../../../conformance/strategies/json.js'

const PATHS = [['a'], ['b'], ['a', 'a'], ['b', 'a']]
const applies = (value, op) => {
  try {
    return jsonSubject.apply(value, op) !== undefined
  } catch {
    return false
  }
}

function operations(value, letter) {
  const ops = PATHS.flatMap((path) => [
    removeOp(path),
    ...[true, {}, { a: letter }].flatMap((content) => [insertOp(path, content), replaceOp(path, true, content)]),
    ...PATHS.filter((to) => to !== path).map((to) => moveOp(path, to)),
  ])
  return fc.constantFrom(...ops.filter((op) => applies(value, op)))
}

const { apply, applyPatch } = jsonSubject
const subject = { name: 'crowded json', strategy: json({ initial: {} }), operations, apply, applyPatch }
suite({ test, ...subject, laws: ['order', 'no-silent-loss', 'incremental', 'patches'], runs: 60 })
