import { describe, expect, test } from 'vitest'
import { revisedChoices } from '../src/bookings/choices'
import { place } from '../src/bookings/desk'
import { cancellerOf, partingOf, rebased } from '../src/bookings/lineage'
import { Example } from '../src/example'
import { sayFirstCome, sayOutcome } from '../src/inbox/comparison-wording'
import { dismiss } from '../src/inbox/inbox'
import { NOW, option, team, ZONE } from './team'

const news = (person) =>
  person.inbox().map(({ kind, wish }) => `${kind} ${wish.choices[0][0]?.title ?? 'cancellation'}`)
const summary = (person) => `${sayOutcome(person.comparison())} ${sayFirstCome(person.comparison())}`

describe('the comparison with first-come order', () => {
  test('counts what rescheduling saved', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.book('Call', ['atrium@9'])
    bob.book('Review', ['atrium@9', 'library@9', 'studio@9'])
    bob.book('Interview', ['library@9'])
    await rejoin(ann, bob)
    expect(ann.agenda()).toEqual(['Call atrium@09:00', 'Interview library@09:00', 'Review studio@09:00'])
    expect(summary(ann)).toBe(
      '3 of 3 bookings kept. First-come order would have lost 1 booking, so rescheduling saved 1.',
    )
  })

  test('says so if nothing would have been lost', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.book('Call', ['atrium@9'])
    bob.book('Review', ['library@9'])
    await rejoin(ann, bob)
    expect(summary(bob)).toBe('2 of 2 bookings kept. First-come order would have lost no bookings either.')
  })

  test('says so if as many would have been lost, starting from what was booked before', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.book('Earlier', ['library@9'])
    await rejoin(ann, bob)
    ann.book('Call', ['atrium@9'])
    bob.book('Review', ['atrium@9', 'library@9'])
    await rejoin(ann, bob)
    expect(summary(bob)).toBe('1 of 2 bookings kept, 1 dropped. First-come order would have lost 1 booking too.')
  })

  test('admits it if first-come order would have done better than the order of arrival at the hub', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    bob.book('Interview', ['atrium@9'])
    ann.book('Call', ['atrium@9', 'library@9'])
    await rejoin(ann, bob)
    expect(summary(bob)).toBe(
      '1 of 2 bookings kept, 1 dropped. First-come order would have lost no bookings. What reached the hub first was final by then, and could not give way.',
    )
  })

  test('starts from what the hub decided in an earlier rejoin, not from what would have been best', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    bob.book('Interview', ['atrium@9'])
    ann.book('Call', ['atrium@9', 'library@9'])
    await rejoin(ann, bob)
    ann.book('Lunch', ['library@9'])
    bob.book('Demo', ['studio@9'])
    await rejoin(ann, bob)
    expect(summary(bob)).toBe('2 of 2 bookings kept. First-come order would have lost no bookings either.')
  })
})

describe('entries', () => {
  test('a choice that was taken from the start is no move, and one that became free is', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.book('Call', ['atrium@9'])
    ann.book('Lunch', ['atrium@12'])
    await rejoin(ann, bob)
    ann.cancel(ann.all('Lunch'))
    bob.book('Review', ['atrium@9', 'library@9'])
    bob.book('Talk', ['atrium@12', 'library@12'])
    await rejoin(ann, bob)
    expect(news(bob)).toEqual(['move Talk'])
    expect(bob.inbox()).toMatchObject([{ choice: 0, wish: { shown: 1 } }])
  })

  test('a dropped booking says why, and rebooking it closes the entry everywhere', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.book('Call', ['atrium@9'])
    bob.book('Review', ['atrium@9.5'])
    await rejoin(ann, bob)
    const [{ id, reason, wish }] = bob.inbox()
    expect(reason).toBe('The room was held by “Call” (ann)')

    const [anchor] = wish.choices[0]
    const revising = { anchor, bookings: [anchor], replaces: () => undefined }
    place(bob.documents.bookings, revisedChoices({ ...anchor, options: [option('atrium@10')] }, revising, ZONE), id)
    await rejoin(bob, ann)
    expect([ann.agenda(), ann.inbox()]).toEqual([['Call atrium@09:00', 'Review atrium@10:00'], []])
  })

  test('what its author went on to move or cancel is not lost with its first slot', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.book('Call', ['atrium@9'])
    for (const title of ['Moved', 'Cancelled', 'Flexible']) {
      bob.book(title, title === 'Flexible' ? ['atrium@9', 'library@9'] : ['atrium@9'])
      if (title === 'Cancelled') bob.cancel(bob.all(title))
      else bob.move(bob.all(title), [title === 'Moved' ? 'atrium@11' : 'atrium@14'])
    }
    await rejoin(ann, bob)
    expect(bob.agenda()).toEqual(['Call atrium@09:00', 'Flexible atrium@14:00', 'Moved atrium@11:00'])
    expect([bob.inbox(), bob.comparison().lost]).toEqual([[], { bookings: 0, changes: 0 }])
  })

  test('a move or cancellation never undoes a change that its author had not seen', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    for (const [title, hour] of Object.entries({ A: 9, B: 10, C: 11 })) ann.book(title, [`atrium@${hour}`])
    await rejoin(ann, bob)
    ann.move(ann.all('A'), ['library@9'])
    ann.move(ann.all('B'), ['library@10'])
    ann.cancel(ann.all('C'))
    bob.move(bob.all('A'), ['studio@9'])
    bob.move(bob.all('A'), ['studio@15'])
    bob.cancel(bob.all('B'))
    bob.move(bob.all('C'), ['studio@11'])
    await rejoin(ann, bob)
    expect(bob.agenda()).toEqual(['A library@09:00', 'B library@10:00'])
    expect(bob.inbox().map(({ reason }) => reason)).toEqual([
      'Someone else changed it meanwhile',
      'Someone else changed it meanwhile',
      'Someone cancelled it meanwhile',
    ])
    expect(sayOutcome(bob.comparison())).toBe('No new bookings, 3 changes not made.')
  })

  test('only its author can close an entry for everyone', async () => {
    const { ann, bob, cat, rejoin } = await team('ann', 'bob', 'cat')
    ann.book('Call', ['atrium@9'])
    ann.book('Lunch', ['atrium@12'])
    bob.book('Review', ['atrium@9', 'library@9'])
    bob.book('Talk', ['atrium@12'])
    await rejoin(ann, bob, cat)
    for (const entry of ann.inbox()) dismiss(ann.documents, ann, entry)
    await rejoin(ann, bob, cat)
    expect([news(ann), news(bob)]).toEqual([[], ['move Review', 'drop Talk']])

    for (const entry of bob.inbox()) dismiss(bob.documents, bob, entry)
    await rejoin(bob, cat)
    expect([news(bob), news(cat)]).toEqual([[], []])
  })
})

test('the guided example moves one booking, drops one and saves one, each time that it is run', async () => {
  const { left, right, rejoin } = await team('left', 'right')
  left.book('Real', ['studio@16'], { date: '2027-03-02' })
  const [here, there] = [left, right].map(({ documents, name }) => new Example(documents.bookings, name, ZONE))
  for (const run of ['one', 'two', 'three']) {
    here.prepare(run, NOW)
    await rejoin(left, right)
    expect(there.dateOf(run)).toBe('2027-03-03')
    here.edit(run, 'left')
    there.edit(run, 'right')
    await rejoin(left, right)
    for (const side of [left, right]) {
      expect(news(side)).toEqual(['move Design review', 'drop Photo shoot'])
      expect(summary(side)).toBe(
        '4 of 5 bookings kept, 1 dropped. First-come order would have lost 2 bookings, so rescheduling saved 1.',
      )
    }
    expect([right.all().length, right.all('Real').length]).toEqual([6, 1])
  }
})

describe('a change that lost to another', () => {
  function edit(person, words) {
    const [anchor] = person.all()
    const form = { ...anchor, ...words, options: [option(`${anchor.slot.room}@9`)] }
    place(person.documents.bookings, revisedChoices(form, { anchor, bookings: [anchor] }, ZONE))
  }

  test('is offered again with all that its author changed, and with the rest of the other', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.book('Earlier', ['atrium@9'])
    ann.book('Review', ['atrium@9', 'library@9'])
    ann.cancel(ann.all('Earlier'))
    await rejoin(ann, bob)
    edit(ann, { notes: 'Agenda' })
    ann.move(ann.all(), ['studio@9'])
    edit(bob, { title: 'Retro' })
    bob.move(bob.all(), ['library@14'])
    await rejoin(ann, bob)

    const [[wanted]] = bob.inbox()[0].wish.choices
    const { bookings } = bob.documents
    expect(partingOf(bookings, wanted)).toMatchObject({ author: 'ann', base: { title: 'Review', notes: '' } })
    expect(rebased(bookings, wanted)).toMatchObject({
      title: 'Retro',
      notes: 'Agenda',
      slot: { room: 'studio', start: Date.parse('2027-03-15T13:00Z') },
    })
  })

  test('names who cancelled the booking', async () => {
    const { ann, bob, rejoin } = await team('ann', 'bob')
    ann.book('Review', ['atrium@9'])
    await rejoin(ann, bob)
    const [{ id }] = ann.all()
    ann.cancel(ann.all())
    bob.move(bob.all(), ['library@9'])
    expect(cancellerOf(bob.documents.bookings, id)).toBeUndefined()
    await rejoin(ann, bob)
    expect(cancellerOf(bob.documents.bookings, id)).toBe('ann')
  })
})
