import { attempt, Frame, useSubscription } from '@rejoin/kit'
import type { VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import type { Booking } from '../bookings/booking'
import { type Option, revisedChoices } from '../bookings/choices'
import { place } from '../bookings/desk'
import { inboxOf } from '../inbox/inbox'
import { roomsOf } from '../rooms/rooms'
import { wallClock } from '../time/when'
import { BookingDialog, type BookingTask } from './booking-dialog'
import { BudgetDialog, type BudgetTask } from './budget-dialog'
import { BudgetView } from './budget-view'
import { ExportDialog } from './export-dialog'
import { Grid } from './grid'
import { ImportDialog } from './import-dialog'
import { InboxView } from './inbox-view'
import { dayLayout, weekLayout } from './layout'
import { RoomsDialog } from './rooms-dialog'
import { roomFilter, route } from './route'
import type { Session } from './session'
import { DateBar, ViewLinks } from './toolbar'

const TOOLS = { Rooms: RoomsDialog, Import: ImportDialog, Export: ExportDialog }

export function App({ session }: { session: Session }): VNode {
  const { device, documents, zone } = session
  const changes = useSubscription(session.changes).value
  const shown = useSubscription(route).value
  const room = useSubscription(roomFilter).value
  const [task, setTask] = useState<BookingTask>()
  const [budgetTask, setBudgetTask] = useState<BudgetTask>()
  const [tool, setTool] = useState<keyof typeof TOOLS>()

  const sections = useMemo(() => inboxOf(documents, device), [changes])
  const rooms = roomsOf(documents.rooms)
  const shownRooms = rooms.filter(({ id }) => room === undefined || id === room)
  const layout = shown.view === 'day' ? dayLayout(shown.date, shownRooms, zone) : weekLayout(shown.date, zone)

  const book = (option: Option): void => setTask({ kind: 'book', option })
  function drag(booking: Booking, option: Option): void {
    const form = { title: booking.title, notes: booking.notes, options: [option] }
    void attempt(() => place(documents.bookings, revisedChoices(form, { anchor: booking, bookings: [booking] }, zone)))
  }

  const Tool = tool && TOOLS[tool]
  const inbox = (
    <InboxView
      {...{ session, sections }}
      onRebook={(drop) => setTask({ kind: 'rebook', drop })}
      onSpendAgain={setBudgetTask}
    />
  )
  return (
    <Frame
      device={device}
      title="Calendar"
      inbox={inbox}
      inboxCount={sections.flatMap(({ entries }) => entries).length}
    >
      <div class="toolbar">
        <ViewLinks route={shown} />
        <div class="tools">
          {(['Rooms', 'Import', 'Export'] as const).map((name) => (
            <button type="button" class="quiet" key={name} onClick={() => setTool(name)}>
              {name}
            </button>
          ))}
        </div>
        <button type="button" class="primary" onClick={() => book(nextHour(shown.date, shownRooms[0].id, zone))}>
          Book
        </button>
        {shown.view !== 'budget' && <DateBar route={shown} {...{ layout, rooms, room }} />}
      </div>
      <main class="view">
        {shown.view === 'budget' ? (
          <BudgetView session={session} />
        ) : (
          <Grid
            route={shown}
            {...{ session, layout, room }}
            onPick={book}
            onOpen={(booking) => setTask({ kind: 'change', booking })}
            onDrag={drag}
          />
        )}
      </main>
      {task && <BookingDialog session={session} task={task} onClose={() => setTask(undefined)} />}
      {budgetTask && <BudgetDialog session={session} task={budgetTask} onClose={() => setBudgetTask(undefined)} />}
      {Tool && <Tool session={session} onClose={() => setTool(undefined)} />}
    </Frame>
  )
}

/** The coming hour if `date` is today, and otherwise the first of the working day. */
function nextHour(date: string, room: string, zone: string): Option {
  const [today, time] = wallClock(Date.now(), zone).split('T')
  const hour = date === today ? Math.min(23, Number.parseInt(time, 10) + 1) : 9
  const [from, to] = [hour, (hour + 1) % 24].map((one) => `${String(one).padStart(2, '0')}:00`)
  return { room, date, days: 0, from, to, allDay: false }
}
