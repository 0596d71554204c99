import type { VNode } from 'preact'
import type { Room } from '../rooms/rooms'
import { addDays } from '../time/when'
import { sayDate, sayDates } from '../time/wording'
import { RoomOptions } from './form'
import type { Layout } from './layout'
import { goTo, hashOf, isDate, type Route, roomFilter, today, VIEWS } from './route'

export function ViewLinks({ route }: { route: Route }): VNode {
  return (
    <nav class="views" aria-label="Views">
      {(Object.keys(VIEWS) as Route['view'][]).map((view) => (
        <a key={view} href={hashOf({ ...route, view })} aria-current={view === route.view ? 'page' : undefined}>
          {VIEWS[view]}
        </a>
      ))}
    </nav>
  )
}

export interface DateBarProps {
  route: Route
  layout: Layout
  rooms: readonly Room[]
  room: string | undefined
}

export function DateBar({ route, layout, rooms, room }: DateBarProps): VNode {
  const [unit, days] = route.view === 'day' ? (['day', 1] as const) : (['week', 7] as const)
  function show(date: string): void {
    if (isDate(date)) goTo({ date })
  }
  return (
    <div class="date-bar">
      <button type="button" aria-label={`Previous ${unit}`} onClick={() => show(addDays(route.date, -days))}>
        ‹
      </button>
      <button type="button" onClick={() => show(today())}>
        Today
      </button>
      <button type="button" aria-label={`Next ${unit}`} onClick={() => show(addDays(route.date, days))}>
        ›
      </button>
      <div class="date">
        <h1 aria-live="polite">{unit === 'day' ? sayDate(route.date) : sayDates(layout.first, layout.last)}</h1>
        <input
          type="date"
          aria-label="Go to"
          value={route.date}
          onChange={(event) => show(event.currentTarget.value)}
        />
      </div>
      <select
        aria-label="Rooms to show"
        value={room ?? ''}
        onChange={(event) => {
          roomFilter.value = event.currentTarget.value || undefined
        }}
      >
        <option value="">All rooms</option>
        <RoomOptions rooms={rooms} />
      </select>
    </div>
  )
}
