import fc from 'fast-check'
import { expect, test } from 'vitest'
import { difference } from '../src/history/difference'
import { headsAt, layOut } from '../src/history/graph'
import { retype, teamWith } from './team'

const rowsOf = (body) => layOut(body.history(), body.heads)
const marked = (before, after) =>
  difference(before, after)
    .map(({ kind, text }) => ({ same: text, added: `[+${text}]`, removed: `[-${text}]`, skipped: `[${text}]` })[kind])
    .join('')

test('thousands of keystrokes are one row, in which each can be visited, and a pause begins another', async () => {
  const { ann, bob, clock, rejoin } = await teamWith({ P: '.' })
  await retype(bob, 'P', '.', 'x'.repeat(5000))
  clock.time += 10 * 60_000
  await retype(bob, 'P', 'xx', 'y')
  await rejoin()
  const body = await ann.body('P')
  const rows = rowsOf(body)
  expect(rows.map(({ versions, added, removed }) => [versions.length, added, removed])).toEqual([
    [1, 1, 2],
    [5000, 5000, 1],
    [1, 1, 0],
  ])
  expect(body.at(headsAt(rows[1], 3))).toBe('xxx')
})

test('work apart is two lanes, which a row for the present joins', async () => {
  const { ann, bob, rejoin } = await teamWith({ P: 'a b' })
  await retype(ann, 'P', 'a', 'one')
  await retype(bob, 'P', 'b', 'two')
  await rejoin()
  const body = await ann.body('P')
  expect(rowsOf(body).map((row) => [body.at(headsAt(row)), row.lane, row.lines.map((line) => line.row)])).toEqual([
    ['one two', 0, [1, 2]],
    ['a two', 0, [3]],
    ['one b', 1, [3]],
    ['a b', 0, []],
  ])
})

test('typing together is one row, beside which work apart stays a branch', async () => {
  const { ann, bob, cy, clock, meet, rejoin } = await teamWith({ P: '|' })
  clock.time += 60_000
  const [hers, his] = [await ann.body('P'), await bob.body('P')]
  for (let key = 0; key < 100; key++) {
    hers.change(['a'])
    his.change([his.value.length, 'b'])
    clock.time += 150
    await meet(ann, bob)
  }
  const together = `${'a'.repeat(100)}|${'b'.repeat(100)}`
  const [row, first, ...others] = rowsOf(hers)
  expect([row.versions.length, row.added, first.added, others]).toEqual([200, 200, 1, []])
  expect([0, 1, 2, 5, 200].map((count) => hers.at(headsAt(row, count)))).toEqual(['|', 'a|', 'a|b', 'aaa|bb', together])

  clock.time += 60_000
  await retype(cy, 'P', '|', '-')
  await rejoin()
  expect(rowsOf(hers).map((row) => [hers.at(headsAt(row)), row.lines.map((line) => line.row)])).toEqual([
    [together.replace('|', '-'), [1, 2]],
    ['-', [3]],
    [together, [3]],
    ['|', []],
  ])
})

test('each version is in one row, and each parent is reached by a line that crosses no dot', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(2), fc.nat(2), fc.nat(4000)), { minLength: 10, maxLength: 40 }),
      async (acts) => {
        const { ann, bob, cy, clock, meet, rejoin } = await teamWith({ P: '.' })
        const wikis = [ann, bob, cy]
        for (const [who, other, pause] of acts) {
          clock.time += pause
          if (other === 0) await meet(wikis[who], wikis[(who + 1) % 3])
          else (await wikis[who].body('P')).change(['x'])
        }
        await rejoin()
        const body = await ann.body('P')
        const rows = rowsOf(body)
        const ids = (versions) => versions.map(({ id }) => id).sort()
        expect(ids(rows.flatMap(({ versions }) => versions))).toEqual(ids(body.history()))
        expect(body.at(headsAt(rows[0]))).toBe(body.value)
        const rowOf = (id) => rows.findIndex(({ versions }) => ids(versions).includes(id))
        for (const [index, { lines, parents, added }] of rows.entries()) {
          expect(new Set(lines.map(({ row }) => row))).toEqual(new Set(parents.map(rowOf)))
          expect(body.at(headsAt(rows[index])).length - body.at(parents).length).toBe(added)
          for (const { row, lane } of lines) {
            expect(row).toBeGreaterThan(index)
            expect(rows.slice(index + 1, row).map((between) => between.lane)).not.toContain(lane)
          }
        }
      },
    ),
  )
})

test('a difference marks whole words, and skips long unchanged stretches', () => {
  expect(marked('a cat sat', 'a cart sat down')).toBe('a [-cat][+cart] sat[+ down]')
  expect(marked(`${'line\n'.repeat(20)}😀`, `${'line\n'.repeat(20)}😁`)).toBe(
    '[18 unchanged lines]line\nline\n[-😀][+😁]',
  )
})

test('a difference holds both texts', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '😀', '𝒶', 'cat', '.'), maxLength: 20 })
  fc.assert(
    fc.property(text, text, (start, end) => {
      const [before, after] = [`${start}\n${end}`, `${end}!\n${start}`]
      const pieces = difference(before, after)
      const without = (kind) => pieces.flatMap((piece) => (piece.kind === kind ? [] : piece.text)).join('')
      expect([without('added'), without('removed')]).toEqual([before, after])
    }),
  )
})
