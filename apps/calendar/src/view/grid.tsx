import { Calendar, type CalendarOptions, type EventApi, type EventInput } from '@fullcalendar/core'
import interaction from '@fullcalendar/interaction'
import list from '@fullcalendar/list'
import timeGrid from '@fullcalendar/timegrid'
import type { VNode } from 'preact'
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks'
import { type Booking, DAY_MS } from '../bookings/booking'
import type { Option } from '../bookings/choices'
import { isFinal } from '../bookings/desk'
import { timetableOf } from '../bookings/timetable'
import { nameOf, roomsOf } from '../rooms/rooms'
import { foreignHoursOf, wallClock, whenOf } from '../time/when'
import { sayHours, sayWhen } from '../time/wording'
import type { Layout, Span } from './layout'
import { goTo, type Route } from './route'
import type { Session } from './session'

export interface GridProps {
  session: Session
  route: Route
  layout: Layout
  /** The only one that is shown. */
  room: string | undefined
  onPick(option: Option): void
  onOpen(booking: Booking): void
  onDrag(booking: Booking, option: Option): void
}

/** What an event in the grid carries. */
interface Tile {
  booking: Booking
  room: string
  hours: string
  status: 'final' | 'tentative'
  label: string
}

const COLOURS = 8
const FIRST_HOUR = 8
const TYPES = { week: 'timeGridWeek', day: 'rooms', list: 'listWeek', budget: 'timeGridWeek' }

/** Draws the document and reports what people do. It keeps nothing itself: a drag springs back until the document agrees. */
export function Grid(props: GridProps): VNode {
  const { session, route, layout, room } = props
  const element = useRef<HTMLDivElement>(null)
  const calendar = useRef<Calendar>(null)
  const drawn = useRef('')
  const latest = useRef(props)
  latest.current = props

  const columns = route.view === 'day' ? JSON.stringify([room, roomsOf(session.documents.rooms)]) : ''
  useLayoutEffect(() => {
    const home = element.current as HTMLElement
    const made = new Calendar(home, optionsFor(latest))
    made.render()
    calendar.current = made
    drawn.current = ''
    const sizes = new ResizeObserver(() => made.updateSize())
    sizes.observe(home)
    return () => {
      sizes.disconnect()
      made.destroy()
    }
  }, [route.view, columns])

  useLayoutEffect(() => {
    calendar.current?.gotoDate(layout.first)
    if (route.hour !== undefined) calendar.current?.scrollToTime({ hours: route.hour })
  }, [route])

  useEffect(() => {
    const events = eventsOf(props)
    const drawing = JSON.stringify(events)
    if (drawing === drawn.current) return
    drawn.current = drawing
    const focused = (document.activeElement as HTMLElement | null)?.dataset.booking
    calendar.current?.setOption('events', events)
    if (focused) element.current?.querySelector<HTMLElement>(`[data-booking="${CSS.escape(focused)}"]`)?.focus()
  })

  return (
    <div class={`grid ${route.view}`} style={{ '--columns': layout.columns }}>
      <div class="sheet">
        <div ref={element} />
      </div>
      {route.view === 'week' && (
        <p class="legend" aria-hidden="true">
          {roomsOf(session.documents.rooms).map(({ id, name }, place) => (
            <span key={id} class={`room-${place % COLOURS}`}>
              {name}
            </span>
          ))}
        </p>
      )}
    </div>
  )
}

function optionsFor(latest: { current: GridProps }): CalendarOptions {
  const { session, route, layout } = latest.current
  const byRoom = route.view === 'day'
  const tileOf = (event: EventApi): Tile => event.extendedProps.tile
  const isShade = (event: EventApi): boolean => event.display === 'background'
  const isInOneColumn = ({ start, end }: Span): boolean => Math.floor(+start / DAY_MS) === Math.ceil(+end / DAY_MS) - 1
  const pick = (span: Span): void => {
    const { layout, room, onPick } = latest.current
    onPick(layout.optionAt(span, room ?? roomsOf(session.documents.rooms)[0].id))
  }
  const pickHour = (start: Date, allDay: boolean): void =>
    pick({ start, end: new Date(+start + (allDay ? DAY_MS : DAY_MS / 24)), allDay })
  return {
    plugins: [timeGrid, list, interaction],
    views: {
      rooms: {
        type: 'timeGrid',
        duration: { days: layout.columns },
        dateAlignment: 'day',
        dayHeaderContent: ({ date }) => ({ domNodes: [drawHeading(latest.current.layout.roomAt(date)?.name ?? '')] }),
      },
      timeGridWeek: { dayHeaderFormat: { weekday: 'short', day: 'numeric' }, nowIndicator: true },
    },
    initialView: TYPES[route.view],
    initialDate: layout.first,
    timeZone: 'UTC',
    now: () => `${wallClock(Date.now(), session.zone)}Z`,
    locale: navigator.language,
    firstDay: 1,
    headerToolbar: false,
    navLinks: route.view === 'week',
    navLinkDayClick: (date) => goTo({ view: 'day', date: date.toISOString().slice(0, 10) }),
    height: '100%',
    scrollTime: { hours: route.hour ?? FIRST_HOUR },
    scrollTimeReset: false,
    // With a finer `snapDuration` than this, a drag straight across can slip by one step.
    slotDuration: { minutes: 30 },
    slotLabelFormat: { hour: 'numeric', minute: '2-digit' },
    slotEventOverlap: false,
    eventMinHeight: 20,
    dayMaxEvents: 4,
    allDayText: 'All day',
    noEventsText: 'Nothing is booked this week.',
    eventOrder: route.view === 'list' ? 'start,place' : 'place,start',
    eventOrderStrict: true,
    forceEventDuration: true,
    eventInteractive: true,
    selectable: true,
    selectMinDistance: 5,
    longPressDelay: 400,
    selectAllow: (span) => !byRoom || isInOneColumn(span),
    eventAllow: (span) => !byRoom || isInOneColumn(span),
    select(span) {
      span.view.calendar.unselect()
      pick(span)
    },
    dateClick: ({ date, allDay }) => pickHour(date, allDay),
    eventClick: ({ event, jsEvent }) => {
      // Or the Enter that opens the dialog would go on to submit it.
      jsEvent.preventDefault()
      latest.current.onOpen(tileOf(event).booking)
    },
    eventChange({ event, revert }) {
      const { booking } = tileOf(event)
      const span = { start: event.start as Date, end: event.end as Date, allDay: event.allDay }
      revert()
      latest.current.onDrag(booking, latest.current.layout.optionAt(span, booking.slot.room))
    },
    eventContent({ event, isMirror, timeText }) {
      if (isShade(event)) return { domNodes: [] }
      const tile = tileOf(event)
      // A mirror is the copy that follows a drag.
      return { domNodes: [draw(isMirror ? { ...tile, hours: timeText } : tile)] }
    },
    eventDidMount({ el, event }) {
      if (isShade(event)) return
      const { booking, label } = tileOf(event)
      const control = el.querySelector<HTMLElement>('.fc-list-event-title') ?? el
      Object.assign(control, { title: label, ariaLabel: label, role: 'button', tabIndex: 0 })
      control.dataset.booking = booking.id
      // FullCalendar gives its keys to a link, which a list's row of our own content lacks.
      if (control !== el)
        control.addEventListener('keydown', (key) => ['Enter', ' '].includes(key.key) && press(control, key))
    },
  }
}

function press(control: HTMLElement, key: KeyboardEvent): void {
  key.preventDefault()
  control.click()
}

function eventsOf({ session: { documents, zone }, layout, room }: GridProps): EventInput[] {
  const rooms = roomsOf(documents.rooms)
  // Wide enough for any zone. The layout then takes what it shows.
  const [from, until] = [Date.parse(layout.first) - 2 * DAY_MS, Date.parse(layout.last) + 3 * DAY_MS]
  const near = timetableOf(documents.bookings).list(
    ({ slot }) => slot.start < until && slot.end > from && (room === undefined || slot.room === room),
  )
  // Or the room would look free on the day before or after, and booked twice on the day itself.
  const shades = near.flatMap(({ slot }): EventInput[] => {
    const hours = foreignHoursOf(slot, zone)
    const span = hours && layout.spanOf(hours)
    const colour = `room-${rooms.findIndex(({ id }) => id === slot.room) % COLOURS}`
    return span ? [{ start: span.start, end: span.end, display: 'background', classNames: [colour] }] : []
  })
  const tiles = near.flatMap((booking): EventInput[] => {
    const { title, by, slot } = booking
    const span = layout.spanOf(slot)
    if (!span) return []
    const place = rooms.findIndex(({ id }) => id === slot.room)
    const status = isFinal(documents.bookings, booking) ? 'final' : 'tentative'
    const name = nameOf(rooms, slot.room)
    const label = `${title}, ${name}, ${sayWhen(slot, zone)}, by ${by}, ${status}`
    const tile: Tile = { booking, room: name, hours: sayHours(whenOf(slot, zone)), status, label }
    const { isWhole, ...times } = span
    const classNames = [status, `room-${place % COLOURS}`]
    return [{ ...times, editable: isWhole, classNames, extendedProps: { tile, place } }]
  })
  return [...shades, ...tiles]
}

function drawHeading(name: string): HTMLElement {
  return Object.assign(document.createElement('span'), { className: 'room-name', textContent: name, title: name })
}

/** As nodes, so that what people typed stays text. */
function draw({ booking, room, hours, status }: Tile): HTMLElement {
  const part = (className: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement('span'), { className, textContent })
  const tile = part('tile', '')
  tile.append(part('title', booking.title), part('state', status), part('room', room), part('hours', hours))
  tile.append(part('by', booking.by))
  return tile
}
