import { Dialog, notify } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import { type Booking, faultOf, LONGEST, sameContent } from '../bookings/booking'
import { newChoices, type Option, optionOf, revisedChoices } from '../bookings/choices'
import { cancel, place } from '../bookings/desk'
import { rebased } from '../bookings/lineage'
import { type ReadonlyTimetable, timetableOf } from '../bookings/timetable'
import type { BookingsDocument } from '../documents'
import type { Drop } from '../inbox/booking-news'
import { nameOf, roomsOf } from '../rooms/rooms'
import { MOST_REPEATS, type Repeat, RHYTHMS } from '../time/repeat'
import { whenOf } from '../time/when'
import { sayDate, sayWhen } from '../time/wording'
import { count, nthChoice } from '../words'
import { type Availability, ChoiceFields } from './choice-fields'
import { ConfirmButton } from './confirm-button'
import { Form } from './form'
import { isDate, reveal } from './route'
import type { Session } from './session'
import { Standing } from './standing'

export type BookingTask =
  | { kind: 'book'; option: Option }
  /** `booking` is as it was when the form opened. */
  | { kind: 'change'; booking: Booking }
  | { kind: 'rebook'; drop: Drop }

const SCOPES = { one: 'This date only', later: 'This and later dates', all: 'The whole series' }
const TITLES = { book: 'Book a room', change: 'Booking', rebook: 'Rebook' }

export function BookingDialog({
  session,
  task,
  onClose,
}: {
  session: Session
  task: BookingTask
  onClose(): void
}): VNode {
  const { documents, device, zone } = session
  const timetable = timetableOf(documents.bookings)
  const rooms = roomsOf(documents.rooms)
  // The form holds only what was typed. The rest follows the calendar, so saving undoes no one else's change.
  const offered = useMemo(() => offeredFor(task, documents.bookings), [task, timetable])
  const anchor: Booking | undefined = offered[0]?.[0]
  const present = task.kind === 'change' ? timetable.get(task.booking.id) : undefined
  const series = present?.series ? timetable.list((other) => other.series === present.series) : []

  const [chosenScope, setScope] = useState<keyof typeof SCOPES>('one')
  const [typedTitle, setTitle] = useState<string>()
  const [typedNotes, setNotes] = useState<string>()
  const [typedOptions, setOptions] = useState<Option[]>()
  const [repeat, setRepeat] = useState<Repeat>()
  const scope = series.length > 1 ? chosenScope : 'one'
  const title = typedTitle ?? anchor?.title ?? ''
  const notes = typedNotes ?? anchor?.notes ?? ''
  const options =
    typedOptions ?? (task.kind === 'book' ? [task.option] : offered.map(([{ slot }]) => optionOf(slot, zone)))

  function affected(): Booking[] {
    if (!present || scope === 'one') return offered[0] ?? []
    return series.filter(({ slot }) => scope === 'all' || slot.start >= present.slot.start)
  }

  function choicesFor(words: { title: string; notes: string }): Booking[][] {
    const form = { ...words, options }
    if (!anchor) return newChoices({ ...form, repeat, by: device.name }, zone)
    return revisedChoices(form, { anchor, bookings: affected(), replaces: ({ id }) => timetable.get(id) }, zone)
  }

  // The words make no difference to what is free.
  const preview = useMemo(() => {
    const isWhole = options.every(({ date, from, to }) => isDate(date) && from && to) && isInRange(repeat)
    return isWhole ? choicesFor({ title: '?', notes: '' }) : []
  }, [offered, typedOptions, repeat, scope])

  function save(): void {
    const choices = choicesFor({ title, notes })
    const before = affected()
    const isUntouched = present && choices[0].every((booking, at) => sameContent(booking, before[at]))
    if (!isUntouched) {
      const choice = place(documents.bookings, choices, task.kind === 'rebook' ? task.drop.id : undefined)
      const { slot } = choices[choice].find(({ id }) => id === anchor?.id) ?? choices[choice][0]
      if (choice > 0) notify(`It got its ${nthChoice(choice)}: ${nameOf(rooms, slot.room)}, ${sayWhen(slot, zone)}.`)
      reveal(slot)
    }
    onClose()
  }

  function cancelAffected(): void {
    cancel(documents.bookings, affected())
    onClose()
    notify(scope === 'one' ? `“${anchor?.title}” is cancelled.` : `${count(affected().length, 'date')} cancelled.`)
  }

  const cancelling = scope === 'one' ? 'the booking' : count(affected().length, 'date')
  const lastDate = repeat && preview[0]?.at(-1)
  return (
    <Dialog title={TITLES[task.kind]} onClose={onClose}>
      {task.kind === 'change' && <Standing session={session} opened={task.booking} />}
      <Form
        verb={present ? 'Save' : 'Book'}
        onSubmit={save}
        beside={
          present && (
            <ConfirmButton key={scope} question={`Really cancel ${cancelling}?`} onConfirm={cancelAffected}>
              {`Cancel ${cancelling}`}
            </ConfirmButton>
          )
        }
      >
        <label class="field">
          Title
          <input
            required
            autofocus
            maxLength={LONGEST.title}
            value={title}
            onInput={(event) => setTitle(event.currentTarget.value)}
          />
        </label>
        {series.length > 1 && (
          <label class="field">
            Apply to
            <select value={scope} onChange={(event) => setScope(event.currentTarget.value as typeof scope)}>
              <Entries of={SCOPES} />
            </select>
          </label>
        )}
        <ChoiceFields
          {...{ options, rooms }}
          availability={preview.map((bookings) => availabilityOf(timetable, bookings, zone))}
          onChange={setOptions}
        />
        {task.kind === 'book' && <RepeatFields repeat={repeat} onChange={setRepeat} />}
        {preview[0]?.length > 1 && (
          <p class="hint">
            All {preview[0].length} dates are booked, or none.
            {lastDate && ` The last is ${sayDate(whenOf(lastDate.slot, zone).date)}.`}
          </p>
        )}
        <label class="field">
          Notes
          <textarea
            rows={2}
            maxLength={LONGEST.notes}
            value={notes}
            onInput={(event) => setNotes(event.currentTarget.value)}
          />
        </label>
      </Form>
    </Dialog>
  )
}

function RepeatFields({ repeat, onChange }: { repeat?: Repeat; onChange(repeat?: Repeat): void }): VNode {
  const choose = (rhythm: Repeat['rhythm'] | ''): void =>
    onChange(rhythm ? { rhythm, count: repeat?.count ?? 10 } : undefined)
  return (
    <div class="pair">
      <label class="field">
        Repeat
        <select
          value={repeat?.rhythm ?? ''}
          onChange={(event) => choose(event.currentTarget.value as Repeat['rhythm'])}
        >
          <Entries of={{ '': 'Never', ...RHYTHMS }} />
        </select>
      </label>
      {repeat && (
        <label class="field">
          Times
          <input
            type="number"
            required
            min={2}
            max={MOST_REPEATS}
            value={repeat.count || ''}
            onInput={(event) => onChange({ ...repeat, count: Number(event.currentTarget.value) })}
          />
        </label>
      )}
    </div>
  )
}

function Entries({ of }: { of: Record<string, string> }): VNode[] {
  return Object.entries(of).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ))
}

/** The bookings that the form starts from, by choice. */
function offeredFor(task: BookingTask, document: BookingsDocument): Booking[][] {
  if (task.kind === 'book') return []
  if (task.kind === 'change') return [[timetableOf(document).get(task.booking.id) ?? task.booking]]
  const choices = task.drop.wish.choices.filter(({ length }) => length > 0)
  return choices.map((bookings) => bookings.map((booking) => rebased(document, booking)))
}

function isInRange(repeat: Repeat | undefined): boolean {
  return !repeat || (Number.isInteger(repeat.count) && repeat.count >= 2 && repeat.count <= MOST_REPEATS)
}

function availabilityOf(timetable: ReadonlyTimetable, bookings: Booking[], zone: string): Availability {
  const fault = bookings.map(faultOf).find(Boolean)
  const isBackwards = bookings.some(({ slot }) => slot.end < slot.start && !slot.dates)
  if (fault) return { isFree: false, text: isBackwards ? `${fault}. Past midnight, use “Several days”` : fault }
  const clashes = timetable.clashes(bookings)
  if (clashes.length === 0) return { isFree: true, text: 'Free' }
  const [{ booking, rival }] = clashes
  if (bookings.includes(rival)) return { isFree: false, text: 'Its dates overlap each other' }
  const date = bookings.length > 1 ? ` on ${sayDate(whenOf(booking.slot, zone).date)}` : ''
  const others = clashes.length > 1 ? `, and taken on ${count(clashes.length - 1, 'more date')}` : ''
  return { isFree: false, text: `Held by “${rival.title}”${date}${others}` }
}
