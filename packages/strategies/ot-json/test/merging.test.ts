import { editOp, insertOp, json, moveOp, removeOp, replaceOp, type } from '@rejoin/ot-json'
import { describe, expect, test } from 'vitest'
import { apart, heard, send, stateOf } from '../../../../testing/stories'

/** The laptop's and the phone's changes are made in the order given, apart. Then all rejoin. */
async function merged(initial, ...changes) {
  const devices = await apart(json({ initial }))
  for (const [device, op] of changes) devices[device].change(op)
  await devices.rejoin()
  expect(stateOf(devices.phone)).toEqual(stateOf(devices.laptop))
  expect(stateOf(devices.tablet)).toEqual(stateOf(devices.laptop))
  return devices
}

const losses = (doc) => doc.conflicts.map(({ kind, path, lost }) => [kind, path, ...lost.map(({ op }) => op)])
const board = { todo: [{ title: 'Milk' }], doing: [], done: [] }

describe('the scenarios', () => {
  test('both create c: the later is kept, and the conflict holds the other', async () => {
    const { laptop } = await merged({}, ['laptop', insertOp(['c'], { x: 1 })], ['phone', insertOp(['c'], { y: 2 })])
    expect(laptop.value).toEqual({ c: { y: 2 } })
    expect(laptop.conflicts).toMatchObject([
      { kind: 'stomp', path: ['c'], base: [], lost: [{ author: 'laptop', op: ['c', { i: { x: 1 } }] }] },
    ])
  })

  test('one moves a card and the other edits it: one card, with the edit', async () => {
    const edit = editOp(['todo', 0, 'title'], 'text-unicode', ['Oat '])
    const { laptop } = await merged(board, ['laptop', moveOp(['todo', 0], ['done', 0])], ['phone', edit])
    expect([laptop.value, laptop.conflicts]).toEqual([{ todo: [], doing: [], done: [{ title: 'Oat Milk' }] }, []])
  })

  test('both move a card: it is in one place, with the edit, and the losing move is reported', async () => {
    const [toDone, toDoing] = ['done', 'doing'].map((column) => moveOp(['todo', 0], [column, 0]))
    const edit = insertOp(['done', 0, 'litres'], 2)
    const { laptop } = await merged(board, ['laptop', toDone], ['laptop', edit], ['phone', toDoing])
    expect(laptop.value).toEqual({ todo: [], doing: [{ title: 'Milk', litres: 2 }], done: [] })
    expect(losses(laptop)).toEqual([['move', ['doing', 0], toDone]])
  })
})

describe.each([
  ['in this order', (changes) => changes],
  ['in the other order', (changes) => changes.toReversed()],
])('%s', (_, ordered) => {
  const meet = (initial, mine, theirs) =>
    merged(
      initial,
      ...ordered([
        ['laptop', mine],
        ['phone', theirs],
      ]),
    )

  test.each([
    ['an insert', insertOp(['a', 'new'], 'precious')],
    ['a text edit', editOp(['a', 'text'], 'text-unicode', ['precious'])],
    ['an addition', editOp(['a', 'n'], 'number', 5)],
    ['a replacement', replaceOp(['a', 'n'], true, 'precious')],
  ])('%s in a removed value is handed back', async (_, edit) => {
    const { laptop } = await meet({ a: { text: '', n: 1 } }, removeOp(['a']), edit)
    expect([laptop.value, losses(laptop)]).toEqual([{}, [['delete-edit', ['a'], edit]]])
  })

  test('a value that is moved into a removed one stays where it was', async () => {
    const move = moveOp(['list', 1], ['bin', 'x'])
    const { laptop } = await meet({ list: [1, 2, 3], bin: {} }, removeOp(['bin']), move)
    expect([laptop.value, losses(laptop)]).toEqual([{ list: [1, 2, 3] }, [['delete-edit', ['list', 1], move]]])
  })

  test('a value that is moved out of a removed one survives', async () => {
    const { laptop } = await meet({ a: { keep: 1, rest: 2 } }, removeOp(['a']), moveOp(['a', 'keep'], ['b']))
    expect([laptop.value, laptop.conflicts]).toEqual([{ b: 1 }, []])
  })

  test('a move of a removed value is reported', async () => {
    const { laptop } = await meet({ a: 1 }, removeOp(['a']), moveOp(['a'], ['b']))
    expect(laptop.value).toEqual({})
    expect(laptop.conflicts).toMatchObject([{ kind: 'delete-edit', lost: [{ author: 'phone' }] }])
  })

  test('a move cycle keeps both subtrees, and loses the later move', async () => {
    const moves = [moveOp(['a'], ['b', 'a']), moveOp(['b'], ['a', 'b'])]
    const { laptop } = await meet({ a: { x: 1 }, b: { y: 2 } }, ...moves)
    const [first, later] = ordered(moves)
    expect(laptop.value).toEqual(type.apply({ a: { x: 1 }, b: { y: 2 } }, first))
    expect(laptop.conflicts).toMatchObject([{ kind: 'cycle', lost: [{ op: later }], kept: [expect.any(String)] }])
  })

  test('two values that are moved to one key both survive', async () => {
    const { laptop } = await meet({ a: 1, b: 2 }, moveOp(['a'], ['c']), moveOp(['b'], ['c']))
    expect(Object.values(laptop.value).sort()).toEqual([1, 2])
    expect(laptop.conflicts).toMatchObject([{ kind: 'stomp' }])
  })

  test.each([
    ['insert', insertOp(['c'], { x: [1] })],
    ['replacement', replaceOp(['a'], true, 5)],
    ['replacement in a list', replaceOp(['list', 1], true, 5)],
    ['correction of text', editOp(['text'], 'text-unicode', [4, { d: 4 }, 'milk'])],
    ['removal', removeOp(['list', 0])],
    ['move to a key', moveOp(['a'], ['b'])],
    ['move in a list', moveOp(['list', 0], ['list', 2])],
  ])('the same %s on both sides happens once, with no conflict', async (_, op) => {
    const initial = { a: 1, list: [1, 2, 3], text: 'Buy mlik' }
    const { laptop } = await meet(initial, op, op)
    expect([laptop.value, laptop.conflicts]).toEqual([type.apply(initial, op), []])
  })

  test('additions add up, until the sum is too large', async () => {
    const add = (key, n) => editOp([key], 'number', n)
    const both = type.compose(add('n', 2), add('big', 1e308))
    const { laptop } = await meet({ n: 1, big: 0 }, both, both)
    expect([laptop.value, losses(laptop)]).toEqual([{ n: 5, big: 1e308 }, [['dropped', ['big'], both]]])
  })

  test.each([
    ['two replacements of a word', [4, { d: 4 }, 'eggs'], [4, { d: 4 }, 'tea'], 'Buy eggstea now'],
    ['a fix within deleted text', [{ d: 9 }], [6, 'X'], 'Xnow'],
  ])('%s keep all new text, and are an overlap', async (_, mine, theirs, text) => {
    const [a, b] = [mine, theirs].map((edit) => editOp(['s'], 'text-unicode', edit))
    const { laptop } = await meet({ s: 'Buy milk now' }, a, b)
    expect([laptop.value, laptop.conflicts]).toMatchObject([{ s: text }, [{ kind: 'overlap', path: ['s'] }]])
    laptop.change(editOp(['s'], 'text-unicode', ['!']))
    expect(laptop.conflicts).toEqual([])
  })
})

test('both create an empty container and fill it: it has the content of both', async () => {
  const fill = (device) => [
    [device, insertOp(['tags'], [])],
    [device, insertOp(['tags', 0], device)],
  ]
  const { laptop } = await merged({}, ...fill('laptop'), ...fill('phone'))
  expect([laptop.value, laptop.conflicts]).toEqual([{ tags: ['laptop', 'phone'] }, []])
})

test('a flag that went on, off and on agrees with one that went on', async () => {
  const set = (device, to) => [device, replaceOp(['done'], true, to)]
  const { laptop } = await merged(
    { done: false },
    set('phone', true),
    set('laptop', true),
    set('laptop', false),
    set('laptop', true),
  )
  expect([laptop.value, laptop.conflicts]).toEqual([{ done: true }, []])
})

test('a cycle of three moves keeps all three subtrees', async () => {
  const moves = [
    ['laptop', moveOp(['a'], ['b', 'a'])],
    ['phone', moveOp(['b'], ['c', 'b'])],
    ['tablet', moveOp(['c'], ['a', 'c'])],
  ]
  const { laptop } = await merged({ a: {}, b: {}, c: {} }, ...moves)
  expect([laptop.value, losses(laptop)]).toEqual([{ c: { b: { a: {} } } }, [['cycle', ['c'], moves[2][1]]]])
})

test('a value whose move is lost takes its key back from new content, which is handed back', async () => {
  const [move, refill] = [moveOp(['b'], ['a', 'b']), insertOp(['b'], 'new')]
  const { laptop } = await merged(
    { a: {}, b: { old: 1 } },
    ['laptop', removeOp(['a'])],
    ['phone', move],
    ['phone', refill],
  )
  expect(laptop.value).toEqual({ b: { old: 1 } })
  expect(losses(laptop)).toEqual([
    ['delete-edit', ['b'], move],
    ['stomp', ['b'], refill],
  ])
})

test('the three operations that pairwise transformation cannot agree on converge in every order of arrival', async () => {
  const values = []
  for (const senders of [
    ['phone', 'tablet'],
    ['tablet', 'phone'],
  ]) {
    const devices = await apart(json({ initial: ['a'] }))
    devices.laptop.change(insertOp([1], 'X'))
    devices.phone.change(insertOp([0], 'Y'))
    devices.tablet.change(removeOp([0]))
    for (const sender of senders) await devices.tell(sender, 'laptop')
    values.push(devices.laptop.value)
  }
  expect(values).toEqual([
    ['Y', 'X'],
    ['Y', 'X'],
  ])
})

describe.each([0, 2])('with the removal as change %d, moves into a removed value are all taken back', (place) => {
  test.each([
    [
      'a part, and then the whole',
      { f: { note: 'precious' }, bin: [] },
      [moveOp(['f', 'note'], ['bin', 0]), moveOp(['f'], ['bin', 1])],
    ],
    [
      'one, and then another to its key',
      { a: 'precious', b: 2, bin: {} },
      [moveOp(['a'], ['bin', 'x']), moveOp(['b'], ['a'])],
    ],
  ])('%s', async (_, initial, moves) => {
    const changes = moves.map((move) => ['laptop', move]).toSpliced(place, 0, ['phone', removeOp(['bin'])])
    const { laptop } = await merged(initial, ...changes)
    expect(laptop.value).toEqual({ ...initial, bin: undefined })
    expect(laptop.conflicts.map(({ kept, lost }) => [kept.length, lost.length])).toEqual([
      [1, 1],
      [1, 1],
    ])
  })
})

describe('an insert that equals a concurrent one', () => {
  const insert = (device, value) => [device, insertOp(['c'], value)]

  test('does not bring back what the other deleted', async () => {
    const secret = [insert('laptop', []), ['laptop', insertOp(['c', 0], 'secret')], ['laptop', removeOp(['c'])]]
    const { laptop } = await merged({}, ...secret, insert('phone', []))
    expect([laptop.value, losses(laptop)]).toEqual([{}, [['delete-edit', ['c'], insertOp(['c'], [])]]])
  })

  test('is reported if the other was moved', async () => {
    const { laptop } = await merged({}, insert('laptop', {}), ['laptop', moveOp(['c'], ['d'])], insert('phone', {}))
    expect([laptop.value, losses(laptop)]).toEqual([{ d: {} }, [['move', ['d'], insertOp(['c'], {})]]])
  })

  test('or an earlier one, may follow a move that it had not seen', async () => {
    const { laptop, phone, rejoin } = await apart(json({ initial: {} }), undefined)
    laptop.change(insertOp(['k'], true))
    await rejoin()
    laptop.change(moveOp(['k'], ['j']))
    for (const to of [false, true]) phone.change(replaceOp(['k'], true, to))
    await rejoin()
    expect([laptop.value, losses(phone)]).toEqual([{ k: true }, [['delete-edit', ['k'], moveOp(['k'], ['j'])]]])
  })
})

describe('a conflict', () => {
  const stomped = () =>
    merged({ list: [{}] }, ['laptop', insertOp(['list', 0, 'k'], 1)], ['phone', insertOp(['list', 0, 'k'], 2)])

  test('follows its value, and stays open while other places change', async () => {
    const { laptop, replicas } = await stomped()
    const [events, [{ id }]] = [heard(replicas.laptop, 'conflict'), laptop.conflicts]
    laptop.change(insertOp(['list', 0], 'first'))
    expect([laptop.conflicts, events]).toMatchObject([[{ id, path: ['list', 1, 'k'] }], []])
  })

  test.each([replaceOp(['list', 0, 'k'], true, 3), editOp(['list', 0, 'k'], 'number', 1), removeOp(['list'])])(
    'closes everywhere when its place is rewritten (%#)',
    async (...op) => {
      const { laptop, phone, rejoin } = await stomped()
      laptop.change(op)
      await rejoin()
      expect(phone.conflicts).toEqual([])
    },
  )

  test('that was resolved opens again for lost edits that the resolver had not seen, and closes again', async () => {
    const { laptop, phone, tablet, tell, rejoin } = await apart(json({ initial: { a: {} } }))
    laptop.change(removeOp(['a']))
    phone.change(insertOp(['a', 'x'], 1))
    await tell('phone', 'laptop')
    laptop.resolve(laptop.conflicts[0].id)
    phone.change(insertOp(['a', 'y'], 2))
    await rejoin()
    expect(losses(laptop)).toEqual([['delete-edit', ['a'], insertOp(['a', 'y'], 2)]])
    tablet.resolve(tablet.conflicts[0].id)
    await rejoin()
    expect([laptop.conflicts, tablet.conflicts]).toEqual([[], []])
  })
})

test('what a merge does not touch keeps its identity', async () => {
  const { laptop, phone, rejoin } = await apart(json({ initial: { mine: {}, theirs: {} } }))
  phone.change(insertOp(['theirs', 'x'], 1))
  laptop.change(insertOp(['mine', 'x'], [1]))
  const { mine } = laptop.value
  await rejoin()
  expect(laptop.value.mine).toBe(mine)
})

test('long runs in one list and one string stay whole', async () => {
  const { laptop, phone, rejoin } = await apart(json({ initial: { list: [], text: '' } }))
  const numbers = Array.from({ length: 500 }, (_, i) => i)
  for (const i of numbers) {
    laptop.change([
      ['list', i, { i }],
      ['text', { es: [i, 'a'] }],
    ])
    phone.change([
      ['list', 0, { i: `${i}` }],
      ['text', { es: ['b'] }],
    ])
  }
  await rejoin()
  expect(phone.value).toEqual({
    list: [...numbers, ...numbers.map(String).reverse()],
    text: 'a'.repeat(500) + 'b'.repeat(500),
  })
})

test('text written between letters that another deletes is an overlap, also if that one had seen more between them', async () => {
  const edit = (device, es) => [device, editOp(['s'], 'text-unicode', es)]
  const { laptop } = await merged(
    { s: 'ab' },
    edit('laptop', [1, 'x']),
    edit('phone', [1, 'y']),
    edit('laptop', [{ d: 3 }]),
  )
  expect([laptop.value, laptop.conflicts]).toMatchObject([{ s: 'y' }, [{ kind: 'overlap' }]])
})

test('an item that came back beside its replacement is itself replaced in its own place', async () => {
  const moveAndRefill = type.compose(moveOp(['list', 0], ['bin', 'x']), insertOp(['list', 0], 'a'))
  const { laptop } = await merged({ list: [0], bin: {} }, ['laptop', removeOp(['bin'])], ['phone', moveAndRefill])
  laptop.change(replaceOp(['list', 0], true, 'z'))
  expect(laptop.value).toEqual({ list: ['z', 'a'] })
})

test('a conflict keeps its id when the loser takes back a part of the lost change', async () => {
  const { laptop, phone, replicas, rejoin } = await apart(json({ initial: { card: { a: 0, b: 0 } } }))
  const events = heard(replicas.laptop, 'conflict')
  laptop.change(removeOp(['card']))
  phone.change(['card', ['a', { ena: 1 }], ['b', { ena: 1 }]])
  await send(replicas.phone, replicas.laptop)
  phone.change(removeOp(['card', 'a']))
  await rejoin()
  expect([events.length, laptop.conflicts]).toEqual([1, events])
})
