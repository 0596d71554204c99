// The address says what is on screen, as in #/week/2027-03-22.

import { Signal } from '@rejoin/kit'
import type { Slot } from '../bookings/booking'
import { dateAt, localZone, whenOf } from '../time/when'

export const VIEWS = { week: 'Week', day: 'Day', list: 'List', budget: 'Budget' }

export interface Route {
  view: keyof typeof VIEWS
  date: string
  /** Where to scroll. It is not part of the address. */
  hour?: number
}

export const today = (): string => dateAt(Date.now(), localZone())

export const route = new Signal(routeOf(location.hash))
export const roomFilter = new Signal<string | undefined>(undefined)

addEventListener('hashchange', () => {
  if (location.hash !== hashOf(route.value)) route.value = routeOf(location.hash)
})

export function hashOf({ view, date }: Route): string {
  return `#/${view}/${date}`
}

/** Leafing through weeks does not fill the browser's history. */
export function goTo(change: Partial<Route>): void {
  route.value = { ...route.value, hour: undefined, ...change }
  history.replaceState(null, '', hashOf(route.value))
}

export function reveal(slot: Slot): void {
  const { date, from, allDay } = whenOf(slot, localZone())
  const { view } = route.value
  // At the very edge, a drag would start to scroll.
  const hourBefore = Math.max(0, Number.parseInt(from, 10) - 1)
  if (roomFilter.value !== slot.room) roomFilter.value = undefined
  goTo({ view: view === 'budget' ? 'week' : view, date, hour: allDay ? undefined : hourBefore })
}

export function isDate(text: string): boolean {
  return /^(19|2\d)\d\d-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true
}

function routeOf(hash: string): Route {
  const [, view, date = ''] = hash.split('/')
  // A week of several rooms does not fit on a phone.
  const usual = matchMedia('(max-width: 480px)').matches ? 'day' : 'week'
  return { view: Object.hasOwn(VIEWS, view) ? (view as Route['view']) : usual, date: isDate(date) ? date : today() }
}
