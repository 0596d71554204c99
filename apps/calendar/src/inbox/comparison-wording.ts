import { count } from '../words'
import type { Comparison, Losses } from './rejoins'

export function sayOutcome({ asked, lost }: Comparison): string {
  const kept = asked === 0 ? 'No new bookings' : `${asked - lost.bookings} of ${count(asked, 'booking')} kept`
  const dropped = lost.bookings > 0 ? `, ${lost.bookings} dropped` : ''
  return `${kept}${dropped}${lost.changes > 0 ? `, ${count(lost.changes, 'change')} not made` : ''}.`
}

export function sayFirstCome({ lost, lostFirstCome }: Comparison): string {
  const start = `First-come order would have lost ${sayLosses(lostFirstCome)}`
  const saved = lostFirstCome.bookings - lost.bookings
  if (saved > 0) return `${start}, so rescheduling saved ${saved}.`
  if (saved === 0)
    return lostFirstCome.changes === lost.changes ? `${start} ${isNone(lost) ? 'either' : 'too'}.` : `${start}.`
  const cause = lostFirstCome.changes > lost.changes ? 'More changes were kept instead, or what' : 'What'
  return `${start}. ${cause} reached the hub first was final by then, and could not give way.`
}

const isNone = ({ bookings, changes }: Losses): boolean => bookings + changes === 0

function sayLosses({ bookings, changes }: Losses): string {
  const lost = bookings === 0 ? 'no bookings' : count(bookings, 'booking')
  return changes === 0 ? lost : `${lost} and ${count(changes, 'change')}`
}
