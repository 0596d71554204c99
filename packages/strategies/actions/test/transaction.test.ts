import { ADD, bindRequest, clash, GET, HAS, replay, SET, SortedMap, Workspace } from '@rejoin/actions'
import { expect, test } from 'vitest'

/** What comes of running one function on a state. */
function ran(run, initial = {}, options = {}) {
  const { state, dropped } = replay({ initial, actions: { run }, logs: [[{ action: 'run' }]], ...options })
  return { state: Object.fromEntries(state), reason: dropped[0]?.reason }
}

const callsOf = (run) => bindRequest({ run }, { action: 'run' }).alternatives[0]
const workspaceOn = (initial) => new Workspace(SortedMap.from(Object.entries(initial)), 100)

test('an action reads its own writes, also through a scan, which is sorted', () => {
  const { state } = ran(
    (tx) => {
      tx.scan('a/')
      tx.set('a/1', 'new')
      tx.delete('a/3')
      tx.add('a/4', 2)
      tx.add('a/2', 0.5)
      tx.set('seen', [tx.scan('a/'), tx.scan('a/4'), tx.has('a/3'), tx.get('a/1')])
    },
    { 'a/3': 3, 'a/2': 2, a: 0, b: 0 },
  )
  const scanned = Object.entries({ 'a/1': 'new', 'a/2': 2.5, 'a/4': 2 })
  expect(state.seen).toEqual([scanned, [['a/4', 2]], false, 'new'])
})

test.each([
  ['an unmet condition', (tx) => tx.require(false, 'No room'), 'No room'],
  ['one without a reason', (tx) => tx.require(0), 'A condition of "run" does not hold'],
  ['a throw', () => JSON.parse('{'), /^"run" threw: .*JSON/],
  ['a throw of what has no text', () => raise(Object.create(null)), /no text/],
  [
    'an endless loop',
    (tx) => {
      for (;;) tx.add('n', 1)
    },
    '"run" ran past the stepLimit of 100000',
  ],
  ['a value that cannot be stored', (tx) => tx.set('when', new Date()), /cannot set "when".*Date/],
  ['setting undefined', (tx) => tx.set('what', undefined), /cannot set "what".*undefined/],
  ['a key that is no string', (tx) => tx.get(undefined), /key or prefix that is undefined/],
  ['a lone surrogate', (tx) => tx.set('\ud800', 1), /lone surrogate/],
  ['adding to text', (tx) => tx.add('text', 1), /"text": it is no number/],
  ['adding text', (tx) => tx.add('n', '1'), /only a finite number/],
  ['an overflow', (tx) => [1, 2].map(() => tx.add('n', Number.MAX_VALUE)), /too large/],
  ['a condition that is a function', (tx) => tx.require(() => false), /no function/],
  ['a reason in place of the condition', (tx) => tx.require('No room', false), /and then a string/],
  ['altering a value', (tx) => tx.get('list').push(2), /^"run" threw/],
])('%s drops the request with its reason, and leaves nothing behind', (_, fail, reason) => {
  const initial = { n: 1, text: 'a', list: [1], gone: true }
  const result = ran((tx) => {
    tx.set('fresh', 1)
    tx.add('n', 1)
    tx.delete('gone')
    fail(tx)
  }, initial)
  expect(result.state).toEqual(initial)
  expect(result.reason).toMatch(reason)
})

function raise(thrown) {
  throw thrown
}

test('an action may take its transaction apart, and gets back what it requires', () => {
  expect(ran(({ get, set, require }) => set('b', require(get('a'))), { a: 1 }).state).toEqual({ a: 1, b: 1 })
})

test('a generator, which would do nothing, is dropped', () => {
  const result = ran(function* (tx) {
    yield tx.set('a', 1)
  })
  expect(result.reason).toMatch('generator')
})

test('catching a failure does not undo it', () => {
  const result = ran((tx) => {
    try {
      tx.require(false, 'No')
    } catch {}
  })
  expect(result.reason).toBe('No')
})

test('an asynchronous action is dropped, and what it does later reaches nothing', async () => {
  let late: Promise<unknown> | undefined
  const result = ran((tx) => {
    tx.set('early', 1)
    late = Promise.resolve().then(() => tx.set('late', 1))
    return late
  })
  expect(result).toEqual({ state: {}, reason: expect.stringContaining('"run" is asynchronous') })
  await expect(late).rejects.toThrow('after it had returned')
})

test('the step limit is per call, and counts the entries of a scan', () => {
  const initial = { a: 1, b: 2, c: 3 }
  expect(ran((tx) => tx.scan(''), initial, { stepLimit: 4 }).reason).toBeUndefined()
  expect(ran((tx) => tx.scan(''), initial, { stepLimit: 3 }).reason).toMatch('stepLimit of 3')
  const logs = [[{ allOf: [{ action: 'run' }, { action: 'run' }] }]]
  expect(ran((tx) => tx.scan(''), initial, { stepLimit: 4, logs }).reason).toBeUndefined()
})

test('bytes, which cannot be frozen, are safe from an action all the same', () => {
  const actions = {
    scribble(tx, { bytes }) {
      tx.get('kept').bytes[0] = 9
      tx.scan('kept')[0][1].bytes[0] = 9
      tx.add('sum', bytes[0]++)
    },
  }
  const request = { action: 'scribble', args: { bytes: Uint8Array.of(1) } }
  const [calls] = bindRequest(actions, request).alternatives
  const workspace = workspaceOn({ kept: Object.freeze({ bytes: Uint8Array.of(1) }) })
  for (const _ of [1, 2]) workspace.apply(workspace.run(calls))
  expect(Object.fromEntries(workspace.toMap())).toEqual({ kept: { bytes: Uint8Array.of(1) }, sum: 2 })
})

test('any string is a key', () => {
  const keys = ['', '__proto__', 'constructor', '👩‍👩‍👧']
  const actions = { put: (tx, key) => [tx.require(!tx.has(key)), tx.set(key, key)] }
  const { state } = replay({ actions, logs: [keys.map((args) => ({ action: 'put', args }))] })
  expect(state).toEqual(new Map(keys.map((key) => [key, key])))
})

test('a trace tells how each key was used, and a failed one only what was read or added to', () => {
  const workspace = workspaceOn({ whole: 1, half: 0.5 })
  const use = (tx) => {
    tx.has('asked')
    tx.get('seen')
    tx.add('whole', 1)
    tx.add('half', 1)
    tx.set('own', 1)
    tx.get('own')
    tx.scan('under/')
  }
  const modesIn = (run) =>
    Object.fromEntries(workspace.run(callsOf(run)).accesses.map(({ cell, modes }) => [cell.key, modes]))
  expect(modesIn(use)).toEqual({ asked: HAS, seen: GET, whole: ADD, half: GET | SET, own: SET, 'under/': GET })
  expect(modesIn((tx) => tx.require(use(tx)))).toEqual({ asked: HAS, seen: GET, whole: ADD, half: GET, 'under/': GET })
  expect([clash(ADD, ADD), clash(GET, HAS), clash(ADD, HAS), clash(SET, SET)]).toEqual([false, false, true, true])
})

test('undo goes back to any mark, and an addition applies to whatever is there by then', () => {
  const workspace = workspaceOn({ n: 1, old: true })
  const add = workspace.run(callsOf((tx) => tx.add('n', 2)))
  workspace.apply(add)
  const mark = workspace.mark()
  workspace.apply(add)
  workspace.apply(workspace.run(callsOf((tx) => [tx.delete('old'), tx.set('new', true)])))
  expect(Object.fromEntries(workspace.toMap())).toEqual({ n: 5, new: true })
  workspace.undo(mark)
  expect(Object.fromEntries(workspace.toMap())).toEqual({ n: 3, old: true })
})
