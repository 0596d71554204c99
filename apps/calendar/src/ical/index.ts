export { DEFAULT_LIMITS } from './limits'
export { readCalendar } from './read'
export type { Calendar, CalendarEvent, Entry, Limits, Note, Occurrence, ReadOptions, WriteOptions } from './types'
export { writeCalendar } from './write'
