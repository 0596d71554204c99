import { yjs } from '@rejoin/yjs'
import fc from 'fast-check'
import * as Y from 'yjs'

const CONTENTS = {
  letter: (letter) => letter,
  same: () => 1,
  map: (letter) => new Y.Map([['a', letter]]),
  'empty map': () => new Y.Map(),
  array: (letter) => Y.Array.from([letter]),
  text: (letter) => new Y.Text(letter),
}

/** A map is an object, an array an array, and a text `{ text }` with a string per character. */
function viewOf(shared) {
  if (shared instanceof Y.Map) return Object.fromEntries([...shared].map(([key, part]) => [key, viewOf(part)]))
  if (shared instanceof Y.Array) return shared.toArray().map(viewOf)
  if (!(shared instanceof Y.Text)) return shared
  return {
    text: shared
      .toDelta()
      .flatMap(({ insert, attributes }) => [...insert].map((one) => (attributes?.bold ? `*${one}` : one))),
  }
}

function typesIn(view, path) {
  if (typeof view !== 'object') return []
  return [
    { view, path },
    ...(view.text ? [] : Object.entries(view).flatMap(([key, part]) => typesIn(part, [...path, key]))),
  ]
}

/** A change that shows itself in a story as the call that it makes. */
function call([root, ...keys], method, args, words = args()) {
  const change = (ydoc) => {
    const top = root === 'body' ? ydoc.getText(root) : ydoc.getMap(root)
    const shared = keys.reduce((outer, key) => outer.get(outer instanceof Y.Array ? Number(key) : key), top)
    shared[method](...args())
  }
  return Object.assign(change, {
    [fc.toStringMethod]: () => `${[root, ...keys].join('.')}.${method}(${words.join(', ')})`,
  })
}

function changesTo({ view, path }, letter) {
  const contents = fc.constantFrom(...Object.keys(CONTENTS))
  const length = (view.text ?? view).length
  if (length === undefined) {
    const keys = fc.constantFrom('a', 'b')
    const set = fc
      .tuple(keys, contents)
      .map(([key, kind]) => call(path, 'set', () => [key, CONTENTS[kind](letter)], [key, `${kind} ${letter}`]))
    return fc.oneof(
      set,
      set,
      keys.map((key) => call(path, 'delete', () => [key])),
    )
  }
  return fc
    .tuple(fc.nat(length), fc.nat(3), fc.constantFrom('insert', 'insert', 'delete', 'format'), contents)
    .map(([at, most, method, kind]) => {
      const count = Math.min(most, length - at)
      if (method === 'insert' && view.text) return call(path, method, () => [at, letter])
      if (method === 'insert')
        return call(path, method, () => [at, [CONTENTS[kind](letter)]], [at, `${kind} ${letter}`])
      if (method === 'format' && view.text)
        return call(path, method, () => [at, count, { bold: most % 2 === 1 || null }], [at, count, most % 2 === 1])
      return call(path, 'delete', () => [at, count])
    })
}

/** Builds on an item that no other document has. */
function strayUpdate() {
  const ydoc = new Y.Doc()
  ydoc.clientID = 7
  ydoc.getText('body').insert(0, 'a')
  const since = Y.encodeStateVector(ydoc)
  ydoc.getText('body').insert(1, 'b')
  return Y.encodeStateAsUpdate(ydoc, since)
}

export const yjsSubject = {
  name: 'yjs',
  strategy: yjs(),
  initial(ydoc) {
    ydoc.getText('body').insert(0, 'hello')
    ydoc.getMap('data').set('a', new Y.Map([['a', Y.Array.from([new Y.Map()])]]))
  },
  view: (ydoc) => ({ body: viewOf(ydoc.getText('body')), data: viewOf(ydoc.getMap('data')) }),
  operations(value, letter) {
    const types = Object.entries(value).flatMap(([root, view]) => typesIn(view, [root]))
    return fc.constantFrom(...types).chain((shared) => changesTo(shared, letter))
  },
  invalid: () => fc.constantFrom(strayUpdate(), Uint8Array.of(1, 2, 3)),
  // Yjs orders concurrent formats without a trace of which gave way, so only the letters are held to the law.
  reflects(merged, { before, after }) {
    const [old, present] = [before, merged].map((value) => JSON.stringify(value))
    return [...JSON.stringify(after)].every((one) => '*[],'.includes(one) || old.includes(one) || present.includes(one))
  },
  sequence: {
    read: (value) => value.body.text.map((one) => one.replace('*', '')),
    insert: (_, index, letter) => call(['body'], 'insert', () => [index, letter]),
  },
}
