import { attempt, Dialog, notify } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import { type Booking, faultOf, LONGEST, sameContent } from '../bookings/booking'
import { newChoices, type Option, optionOf, revisedChoices } from '../bookings/choices'
import { cancel, isFinal, place } from '../bookings/desk'
import { type ReadonlyTimetable, timetableOf } from '../bookings/timetable'
import type { Drop } from '../inbox/booking-news'
import { nameOf, roomsOf } from '../rooms/rooms'
import { MOST_REPEATS, type Repeat, RHYTHMS } from '../time/repeat'
import { whenOf } from '../time/when'
import { sayDate, sayWhen } from '../time/wording'
import { count, nthChoice } from '../words'
import { type Availability, ChoiceFields } from './choice-fields'
import { Form, StatusBadge } from './form'
import { isDate, reveal } from './route'
import type { Session } from './session'

export type BookingTask =
  | { kind: 'book'; option: Option }
  /** `booking` is as its editor saw it, so saving fails if someone else has changed it since. */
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
  const anchor =
    task.kind === 'change' ? task.booking : task.kind === 'rebook' ? task.drop.wish.choices[0][0] : undefined

  const [series] = useState(() => (anchor?.series ? timetable.list((other) => other.series === anchor.series) : []))
  const [scope, setScope] = useState<keyof typeof SCOPES>('one')
  const [title, setTitle] = useState(anchor?.title ?? '')
  const [notes, setNotes] = useState(anchor?.notes ?? '')
  const [options, setOptions] = useState(() => optionsFor(task, zone))
  const [repeat, setRepeat] = useState<Repeat>()

  function affected(): Booking[] {
    if (task.kind !== 'change') return task.kind === 'rebook' ? task.drop.wish.choices[0] : []
    if (scope === 'one') return [task.booking]
    return series.filter(({ slot }) => scope === 'all' || slot.start >= task.booking.slot.start)
  }

  function choicesFor(words: { title: string; notes: string }): Booking[][] {
    const form = { ...words, options }
    if (!anchor) return newChoices({ ...form, repeat, by: device.name }, zone)
    const replaces = task.kind === 'rebook' ? ({ id }: Booking) => timetable.get(id) : undefined
    return revisedChoices(form, { anchor, bookings: affected(), replaces }, zone)
  }

  // The words make no difference to what is free.
  const preview = useMemo(() => {
    const isWhole = options.every(({ date, from, to }) => isDate(date) && from && to) && isInRange(repeat)
    return isWhole ? choicesFor({ title: '?', notes: '' }) : []
  }, [options, repeat, scope])

  function save(): void {
    const choices = choicesFor({ title, notes })
    const before = affected()
    const isUntouched = task.kind === 'change' && choices[0].every((booking, at) => sameContent(booking, before[at]))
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

  const lastDate = repeat && preview[0]?.at(-1)
  return (
    <Dialog title={TITLES[task.kind]} onClose={onClose}>
      {task.kind === 'change' && (
        <p class="hint standing">
          <StatusBadge isFinal={isFinal(documents.bookings, task.booking)} /> Booked by {task.booking.by}.{' '}
          {isFinal(documents.bookings, task.booking)
            ? 'No rejoin can take it away.'
            : 'Until the hub has decided, a rejoin may move or drop it.'}
        </p>
      )}
      <Form
        verb={task.kind === 'change' ? 'Save' : 'Book'}
        onSubmit={save}
        beside={
          task.kind === 'change' && (
            <CancelButton
              key={scope}
              what={scope === 'one' ? 'the booking' : count(affected().length, 'date')}
              onConfirm={cancelAffected}
            />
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
        {task.kind === 'change' && series.length > 1 && (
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

/** It asks first, as someone else may take the room the moment that it is free. */
function CancelButton({ what, onConfirm }: { what: string; onConfirm(): void }): VNode {
  const [isAsking, setAsking] = useState(false)
  function press({ detail }: MouseEvent): void {
    if (!isAsking) setAsking(true)
    // The second click of a double click is no answer.
    else if (detail < 2) void attempt(onConfirm)
  }
  return (
    <button type="button" class="danger" aria-live="polite" onClick={press} onBlur={() => setAsking(false)}>
      {isAsking ? `Really cancel ${what}?` : `Cancel ${what}`}
    </button>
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

function optionsFor(task: BookingTask, zone: string): Option[] {
  if (task.kind === 'book') return [task.option]
  const bookings = task.kind === 'change' ? [task.booking] : task.drop.wish.choices.flatMap((choice) => choice[0] ?? [])
  return bookings.map(({ slot }) => optionOf(slot, zone))
}

function isInRange(repeat: Repeat | undefined): boolean {
  return !repeat || (Number.isInteger(repeat.count) && repeat.count >= 2 && repeat.count <= MOST_REPEATS)
}

function availabilityOf(timetable: ReadonlyTimetable, bookings: Booking[], zone: string): Availability {
  const fault = bookings.map(faultOf).find(Boolean)
  if (fault) return { isFree: false, text: fault }
  const clashes = timetable.clashes(bookings)
  if (clashes.length === 0) return { isFree: true, text: 'Free' }
  const [{ booking, rival }] = clashes
  if (bookings.includes(rival)) return { isFree: false, text: 'Its dates overlap each other' }
  const date = bookings.length > 1 ? ` on ${sayDate(whenOf(booking.slot, zone).date)}` : ''
  const others = clashes.length > 1 ? `, and taken on ${count(clashes.length - 1, 'more date')}` : ''
  return { isFree: false, text: `Held by “${rival.title}”${date}${others}` }
}
