import fc from 'fast-check'
import { expect, test } from 'vitest'
import { isFinal } from '../src/bookings/desk'
import { rejoinsOf } from '../src/inbox/rejoins'
import { doubleBookings, team } from './team'

const person = fc.nat(2)
const places = fc.array(
  fc.tuple(fc.constantFrom('atrium', 'library'), fc.constantFrom(9, 9.5, 10, 11)).map((parts) => parts.join('@')),
  { minLength: 1, maxLength: 3 },
)
const date = fc.constantFrom('2027-03-27', '2027-03-28')
const step = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({ kind: fc.constant('book'), person, places, date, count: fc.constantFrom(1, 1, 3) }),
  },
  {
    weight: 3,
    arbitrary: fc.record({ kind: fc.constantFrom('move', 'move', 'cancel'), person, places, which: fc.nat() }),
  },
  { weight: 2, arbitrary: fc.record({ kind: fc.constantFrom('hub', 'gossip'), person, other: person }) },
)

test('devices converge, no room is booked twice, a series is whole, and no booking goes silently', async () => {
  const seen = { move: 0, drop: 0 }
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 24 }), async (steps) => {
      const { people, hub, rejoin, close } = await team('ann', 'bob', 'cat')
      const sizes = new Map()
      const cancelled = new Set()
      const check = (one) => {
        expect(doubleBookings(one.all())).toEqual([])
        for (const [title, size] of sizes) expect([0, size]).toContain(one.all(title).length)
      }

      for (const [index, { kind, person, other, places, date, count, which }] of steps.entries()) {
        const one = people[person]
        const chosen = one.all()[which % one.all().length]?.title
        try {
          if (kind === 'hub') await rejoin(one)
          else if (kind === 'gossip') await one.hear(people[other])
          else if (kind === 'book') {
            one.book(`${index}`, places, { date, repeat: count > 1 ? { rhythm: 'daily', count } : undefined })
            sizes.set(`${index}`, count)
          } else if (chosen && kind === 'move') one.move(one.all(chosen), places)
          else if (chosen) {
            one.cancel(one.all(chosen))
            cancelled.add(chosen)
          }
        } catch (error) {
          expect(error.message).toMatch(/^The room is held by|^None of these choices is free/)
        }
        check(one)
      }

      await rejoin(...people)
      check(hub)
      for (const one of people) {
        expect([one.all(), one.inbox()]).toEqual([hub.all(), hub.inbox()])
        expect(one.all().filter((booking) => !isFinal(one.documents.bookings, booking))).toEqual([])
      }
      const dropped = hub.inbox().flatMap(({ kind, wish }) => (kind === 'drop' ? wish.choices[0] : []))
      const accountedFor = new Set([...cancelled, ...[...hub.all(), ...dropped].map(({ title }) => title)])
      expect([...sizes.keys()].filter((title) => !accountedFor.has(title))).toEqual([])
      for (const { kind } of hub.inbox()) seen[kind]++
      expect(Object.keys(seen)).toEqual(['move', 'drop'])
      await close()
    }),
  )
  expect(Math.min(seen.move, seen.drop)).toBeGreaterThan(0)
})

test('a history is cut into rejoins exactly where all that follows has seen all that precedes', () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(2), { maxLength: 3 }), { maxLength: 12, size: 'max' }), (choices) => {
      const history = []
      const pasts = new Map()
      for (const [id, distances] of choices.entries()) {
        const seen = [...new Set(distances.map((distance) => id - 1 - distance))].filter((other) => other >= 0)
        const parents = seen.filter((one) => !seen.some((other) => pasts.get(other).has(one)))
        pasts.set(id, new Set(parents.flatMap((parent) => [parent, ...pasts.get(parent)])))
        history.push({ id, parents })
      }
      const stretches = []
      for (const version of history) {
        const isCut = history
          .slice(version.id)
          .every((later) => history.slice(0, version.id).every(({ id }) => pasts.get(later.id).has(id)))
        if (isCut) stretches.push([])
        stretches.at(-1).push(version)
      }
      expect(rejoinsOf(history)).toEqual(stretches.filter(({ length }) => length > 1))
    }),
  )
})
