import { attempt } from '@rejoin/kit'
import type { ComponentChildren, VNode } from 'preact'
import type { Cancellation } from '../bookings/actions'
import { type Booking, revise } from '../bookings/booking'
import { sayChange } from '../bookings/change-wording'
import { cancel, place } from '../bookings/desk'
import { cancellerOf, partingOf, rebased } from '../bookings/lineage'
import { isNew } from '../bookings/requests'
import { timetableOf } from '../bookings/timetable'
import { budgetOf } from '../budget/budget'
import type { Drop, Move } from '../inbox/booking-news'
import type { Revocation } from '../inbox/budget-news'
import { dismiss, type Entry } from '../inbox/inbox'
import { nameOf, renameRoom, roomsOf } from '../rooms/rooms'
import { whenOf } from '../time/when'
import { sayDate, sayWhen } from '../time/wording'
import { count, nthChoice, sentence } from '../words'
import type { BudgetTask } from './budget-dialog'
import { reveal } from './route'
import type { Session } from './session'

export interface EntryActions {
  session: Session
  onRebook(drop: Drop): void
  onSpendAgain(task: BudgetTask): void
}

/** What a card says, and the buttons that it has besides Dismiss. */
interface Content {
  badge: string
  subject: string
  body: ComponentChildren
  buttons: Record<string, (() => void) | false | undefined>
}

export function EntryCard({ entry, ...actions }: { entry: Entry } & EntryActions): VNode {
  const { documents, device, changes } = actions.session
  const { badge, subject, body, buttons } = contentOf(entry, actions)
  function close(): void {
    dismiss(documents, device, entry)
    changes.value++
  }
  const all = { ...buttons, [entry.author === device.name ? 'Dismiss' : 'Hide']: close }
  return (
    <article class={`card entry ${entry.kind}`} aria-label={`${badge}: ${subject}`}>
      <header>
        <h3>
          <span class="badge">{badge}</span> {subject} <span class="hint">{entry.author}</span>
        </h3>
        <div class="row">
          {Object.entries(all).map(
            ([label, act]) =>
              act && (
                <button type="button" key={label} onClick={() => attempt(act)}>
                  {label}
                </button>
              ),
          )}
        </div>
      </header>
      {body}
    </article>
  )
}

function contentOf(entry: Entry, actions: EntryActions): Content {
  const { documents } = actions.session
  switch (entry.kind) {
    case 'move':
      return moveContent(entry, actions.session)
    case 'drop':
      return dropContent(entry, actions)
    case 'revocation':
      return revocationContent(entry, actions)
    case 'name':
      return {
        badge: 'Not renamed',
        subject: entry.name,
        body: <p>Someone else named the room “{nameOf(roomsOf(documents.rooms), entry.room)}” at the same time.</p>,
        buttons: { 'Use this name': () => renameRoom(documents.rooms, entry.room, entry.name) },
      }
    case 'other':
      return {
        badge: 'Not applied',
        subject: `A change to the ${entry.document}`,
        body: <p>{entry.reason}</p>,
        buttons: {},
      }
  }
}

function moveContent({ wish: { choices, shown }, choice }: Move, session: Session): Content {
  const [{ title, slot }] = choices[choice]
  const passed = choices.slice(0, choice).filter(({ length }) => length > 0)
  return {
    badge: 'Moved',
    subject: title,
    body: (
      <p>
        It got its {nthChoice(choice)}: <strong>{sayChoice(choices[choice], session)}</strong>.{' '}
        {choice < shown
          ? 'That had become free.'
          : passed
              .map((bookings) => obstacleTo(bookings, session, choices[choice]) ?? freeAgain(bookings, session))
              .join(' ')}
      </p>
    ),
    buttons: { Show: () => reveal(slot) },
  }
}

function dropContent(drop: Drop, { session, onRebook }: EntryActions): Content {
  const document = session.documents.bookings
  const timetable = timetableOf(document)
  const { choices, cancellations } = drop.wish
  const [wanted] = choices
  const standing = cancellations.flatMap(({ id }) => timetable.get(id) ?? [])
  if (wanted.length === 0) {
    return {
      badge: 'Not cancelled',
      subject: standing[0].title,
      body: (
        <p>
          {sayRival(cancellations, session) ?? sentence(drop.reason)} It stays at {sayChoice(standing, session)}.
        </p>
      ),
      buttons: {
        'Cancel anyway': () => {
          cancel(document, standing)
          document.resolve(drop.id)
        },
      },
    }
  }

  const present = timetable.get(wanted[0].id)
  const again = wanted.map((booking) => rebased(document, booking))
  const clashing = new Set(timetable.clashes(again).map(({ booking }) => booking))
  const free = again.filter((booking) => !clashing.has(booking))
  const bookFree = (): number =>
    place(document, [free.map((booking) => revise(timetable.get(booking.id), booking))], drop.id)
  return {
    badge: present && !isNew(wanted[0]) ? 'Not changed' : 'Dropped',
    subject: wanted[0].title,
    body: (
      <p>
        {sayRequest(drop, session)} {sayRival(wanted, session) ?? sayObstacles(drop, session)}
        {wanted.length > 1 && ' A series is all or nothing.'}
        {present && ` It stays at ${sayChoice([present], session)}.`}
        {standing.length > 0 &&
          ` The ${count(standing.length, 'cancellation')} that came with it did not happen either.`}
      </p>
    ),
    buttons: {
      Rebook: () => onRebook(drop),
      [`Book the ${count(free.length, 'free date')}`]: free.length > 0 && clashing.size > 0 && bookFree,
    },
  }
}

function revocationContent({ id, expense, reason, rivals }: Revocation, actions: EntryActions): Content {
  const { money } = budgetOf(actions.session.documents.budget)
  if (!expense) return { badge: 'Refused', subject: 'A change to the budget', body: <p>{reason}</p>, buttons: {} }
  const others = rivals.map(({ what, cents, by }) => `“${what}” (${money(cents)}, ${by})`)
  return {
    badge: 'Revoked',
    subject: `${expense.what}, ${money(expense.cents)}`,
    body: (
      <p>
        {reason} {others.length > 0 && `Spent meanwhile: ${others.join(', ')}.`}
      </p>
    ),
    buttons: {
      'Try again': () => actions.onSpendAgain({ kind: 'expense', pot: expense.pot, again: { expense, conflict: id } }),
    },
  }
}

function sayChoice(bookings: readonly Booking[], { documents, zone }: Session): string {
  const [{ slot }] = bookings
  const others = bookings.length > 1 ? `, and ${count(bookings.length - 1, 'more date')}` : ''
  return `${nameOf(roomsOf(documents.rooms), slot.room)}, ${sayWhen(slot, zone)}${others}`
}

/** Of a change that lost to another, it tells just what was to change. */
function sayRequest({ wish: { choices } }: Drop, session: Session): string {
  const { documents, zone } = session
  const [wanted] = choices
  const base = partingOf(documents.bookings, wanted[0])?.base
  const change = base && sayChange(base, wanted[0], roomsOf(documents.rooms), zone)
  const others = choices.length > 1 ? `, or ${count(choices.length - 1, 'alternative')}` : ''
  return change ? `It was to change ${change}${others}.` : `It asked for ${sayChoice(wanted, session)}${others}.`
}

/** Who got to one of these bookings first, and what they did. */
function sayRival(bookings: readonly Cancellation[], { documents, zone }: Session): string | undefined {
  const which = bookings.length > 1 ? 'one of its dates' : 'it'
  for (const booking of bookings) {
    const canceller = booking.revisions.length > 1 && cancellerOf(documents.bookings, booking.id)
    if (canceller) return `${canceller} cancelled ${which} meanwhile.`
    const parting = partingOf(documents.bookings, booking)
    const change = parting && sayChange(parting.base, parting.present, roomsOf(documents.rooms), zone)
    if (change) return `${parting.author} changed ${which} meanwhile: ${change}.`
  }
  return undefined
}

function sayObstacles({ wish: { choices }, reason }: Drop, session: Session): string {
  const obstacles = choices.map((bookings) => obstacleTo(bookings, session))
  if (!obstacles.some(Boolean)) return sentence(reason)
  return obstacles.map((obstacle, index) => obstacle ?? `Its ${nthChoice(index)} is free now.`).join(' ')
}

/** Who holds the slot now. The date is left out if it is that of `named`, which the reader has just been told. */
function obstacleTo(bookings: readonly Booking[], { documents, zone }: Session, named = bookings): string | undefined {
  const [clash] = timetableOf(documents.bookings).clashes(bookings)
  if (!clash) return undefined
  const { slot } = clash.booking
  const { date } = whenOf(slot, zone)
  const on = bookings.length > 1 || date !== whenOf(named[0].slot, zone).date ? ` on ${sayDate(date)}` : ''
  return `${nameOf(roomsOf(documents.rooms), slot.room)} went to “${clash.rival.title}” (${clash.rival.by})${on}.`
}

function freeAgain(bookings: readonly Booking[], session: Session): string {
  return `${sayChoice(bookings, session)} was needed for another booking, and is free again.`
}
