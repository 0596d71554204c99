import { attempt, Dialog, FileButton, messageOf } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import { timetableOf } from '../bookings/timetable'
import { type Calendar, DEFAULT_LIMITS, readCalendar } from '../ical'
import { roomsOf } from '../rooms/rooms'
import { carryOut, type Plan, planImport, type Remark } from '../transfer/plan'
import { count } from '../words'
import { Check, RoomOptions } from './form'
import { reveal, roomFilter } from './route'
import type { Session } from './session'

const HEADINGS: Record<Remark['kind'], string> = {
  clash: 'Left out for a clash',
  skipped: 'Skipped',
  kept: 'Kept as it is here',
  cancelled: 'Cancelled by the file',
  updated: 'Changed by the file',
  assumed: 'Assumed',
}

/** Longer lists are folded, and never cut. */
const REMARKS_SHOWN = 20
const DATES_SHOWN = 2

export function ImportDialog({ session, onClose }: { session: Session; onClose(): void }): VNode {
  const { documents, device, zone } = session
  const rooms = roomsOf(documents.rooms)
  const timetable = timetableOf(documents.bookings)
  const [file, setFile] = useState<{ name: string; calendar?: Calendar; problem?: string }>()
  const [room, setRoom] = useState(roomFilter.value ?? rooms[0].id)
  const [splitSeries, setSplitSeries] = useState(false)
  const [overwrite, setOverwrite] = useState(false)
  const [done, setDone] = useState<Plan>()

  const options = { rooms, room, by: device.name, zone, splitSeries, overwrite }
  const plan = useMemo(
    () => done ?? (file?.calendar && planImport(file.calendar, timetable, options)),
    [done, file, timetable, documents.rooms.value, room, splitSeries, overwrite],
  )

  async function read([chosen]: File[]): Promise<void> {
    const { name } = chosen
    setDone(undefined)
    try {
      if (chosen.size > DEFAULT_LIMITS.bytes) {
        throw new Error(`The file is larger than ${DEFAULT_LIMITS.bytes / 1e6} MB. Export a shorter stretch of time.`)
      }
      setFile({ name, calendar: readCalendar(new Uint8Array(await chosen.arrayBuffer()), { zone, now: Date.now() }) })
    } catch (error) {
      setFile({ name, problem: messageOf(error) })
    }
  }

  function run(): void {
    if (!plan) return
    carryOut(documents.bookings, plan)
    setDone(plan)
    if (plan.first) reveal(plan.first.slot)
  }

  const canRun = !done && plan !== undefined && plan.requests.length > 0
  const has = (kind: Remark['kind']): boolean => plan?.remarks.some((remark) => remark.kind === kind) ?? false
  return (
    <Dialog title="Import iCalendar" onClose={onClose}>
      <div class="row spaced">
        <FileButton accept=".ics,.ical,.ifb,text/calendar" onFiles={read}>
          Choose a file
        </FileButton>
        <span class="hint">{file?.name ?? 'You will see what it does before anything is booked.'}</span>
      </div>
      {!done && (
        <label class="field">
          Room, unless an event’s location names one
          <select value={room} onChange={(event) => setRoom(event.currentTarget.value)}>
            <RoomOptions rooms={rooms} />
          </select>
        </label>
      )}
      {!done && (splitSeries || has('clash')) && (
        <Check checked={splitSeries} onChange={setSplitSeries}>
          Book the free dates of a series that clashes
        </Check>
      )}
      {!done && (overwrite || has('kept')) && (
        <Check checked={overwrite} onChange={setOverwrite}>
          Let the file replace what was made, changed or cancelled here
        </Check>
      )}
      {file?.problem && (
        <p class="problem" role="alert">
          {file.problem}
        </p>
      )}
      <p class="tally" role="status">
        {plan && sayTally(plan, done !== undefined)}
      </p>
      {plan && <Remarks remarks={plan.remarks} />}
      <div class="form-end row">
        <button type="button" class="primary" disabled={!plan} onClick={canRun ? () => attempt(run) : onClose}>
          {canRun || !plan ? 'Import' : 'Done'}
        </button>
      </div>
    </Dialog>
  )
}

function Remarks({ remarks }: { remarks: Remark[] }): VNode[] {
  return Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const own = remarks.filter((remark) => remark.kind === kind)
    if (own.length === 0) return []
    return (
      <details key={kind} class={`remarks ${kind}`} open={own.length <= REMARKS_SHOWN}>
        <summary>
          {heading} ({own.length})
        </summary>
        <ul>
          {own.map(({ event, line, message, dates }, index) => (
            <li key={index}>
              {event && <strong>{event}: </strong>}
              {message}
              {line !== undefined && <span class="hint"> (line {line})</span>}
              {dates && <Dates dates={dates} />}
            </li>
          ))}
        </ul>
      </details>
    )
  })
}

function Dates({ dates }: { dates: string[] }): VNode {
  const lines = (some: string[]): VNode[] => some.map((date, index) => <div key={index}>{date}</div>)
  const rest = dates.slice(DATES_SHOWN)
  return (
    <div class="hint">
      {lines(dates.slice(0, DATES_SHOWN))}
      {rest.length > 0 && (
        <details>
          <summary>{rest.length} more</summary>
          {lines(rest)}
        </details>
      )}
    </div>
  )
}

function sayTally({ tally, requests }: Plan, isDone: boolean): string {
  const { added, updated, cancelled, unchanged, leftOut } = tally
  const parts = (counts: [number, string][]): string[] => counts.flatMap(([number, text]) => (number > 0 ? text : []))
  const changes = parts([
    [added, `${isDone ? 'added' : 'add'} ${count(added, 'booking')}`],
    [updated, `${isDone ? 'changed' : 'change'} ${count(updated, 'booking')}`],
    [cancelled, `${isDone ? 'cancelled' : 'cancel'} ${count(cancelled, 'booking')}`],
  ])
  const lead = requests.length === 0 ? 'Nothing to import.' : `This ${isDone ? 'has' : 'will'} ${changes.join(', ')}.`
  const rest = parts([
    [unchanged, `Already in the calendar: ${unchanged}.`],
    [leftOut, `Left out: ${leftOut}.`],
  ])
  return [lead, ...rest].join(' ')
}
