import { Temporal } from 'temporal-polyfill'

export const MOST_REPEATS = 260

export const RHYTHMS = {
  daily: 'Every day',
  weekdays: 'Monday to Friday',
  weekly: 'Every week',
  fortnightly: 'Every two weeks',
  monthly: 'Every month',
}

export interface Repeat {
  rhythm: keyof typeof RHYTHMS
  count: number
}

/** Counts in dates, not in hours, so a series keeps its time on the clock over daylight saving. */
export function datesOf(first: string, { rhythm, count }: Repeat): string[] {
  if (!Number.isInteger(count) || count < 2 || count > MOST_REPEATS) {
    throw new Error(`A series has from 2 to ${MOST_REPEATS} dates.`)
  }
  const start = Temporal.PlainDate.from(first)
  const days = rhythm === 'weekly' ? 7 : rhythm === 'fortnightly' ? 14 : 1
  const dates: string[] = []
  for (let step = 0; dates.length < count; step++) {
    // Always from the start, so that the 31st is back after a shorter month.
    const date = start.add(rhythm === 'monthly' ? { months: step } : { days: step * days })
    if (rhythm !== 'weekdays' || date.dayOfWeek <= 5) dates.push(date.toString())
  }
  return dates
}
