/** One stretch of time that an event takes. */
export interface Occurrence {
  /** The same on every import, in any zone, also after an exception has moved the occurrence. */
  id: string
  /** Milliseconds since 1970. */
  start: number
  /** Exclusive. It equals `start` if the file gives the event no length. */
  end: number
  /** If so, `start` and `end` are midnights in the reader's zone. */
  allDay: boolean
  title: string
  location: string
  description: string
  status: 'tentative' | 'confirmed'
  /** The file says that it blocks no time (`TRANSP:TRANSPARENT`). */
  free: boolean
}

/** A single event, or a series with its exceptions applied. */
export interface CalendarEvent {
  uid: string
  title: string
  location: string
  /** A name, else an address, else empty. */
  organizer: string
  /** In order of start. If there are none, some are cancelled or a note says why. */
  occurrences: Occurrence[]
  /** The ids of occurrences that the file cancels or excludes. An earlier import may have brought them. */
  cancelled: string[]
  /** The file cancels all from this instant on, except those in `occurrences`. `-Infinity` for the whole event. */
  cancelledFrom?: number
  /** `occurrences` are all that the event has: no limit cut it, and the file holds more than exceptions to it. */
  complete: boolean
}

/** Something that was left out, repaired or assumed. */
export interface Note {
  /** `skipped`: the file has something that the result lacks. `assumed`: the result rests on a repair or a default. */
  kind: 'skipped' | 'assumed'
  /** The title of the event that it concerns. */
  event?: string
  line?: number
  message: string
}

export interface Calendar {
  events: CalendarEvent[]
  notes: Note[]
}

export interface ReadOptions {
  /** The IANA zone of all-day events, and of times for which the file names no zone. */
  zone: string
  /** Milliseconds since 1970. A series too long to list whole is listed from this day. */
  now: number
  limits?: Partial<Limits>
}

export interface Limits {
  bytes: number
  /** Occurrences of one series. */
  perSeries: number
  /** Occurrences in all. */
  total: number
  /** How far from `now` a series too long to list whole is followed. */
  daysAhead: number
}

/** What `writeCalendar` takes. Every `Occurrence` is one. */
export type Entry = Pick<Occurrence, 'id' | 'start' | 'end' | 'title'> &
  Partial<Occurrence> & {
    /** Entries with the same `series` are read back as one event. */
    series?: string
  }

export interface WriteOptions {
  /** The IANA zone in which all-day entries begin at midnight. */
  zone: string
  /** Milliseconds since 1970, for `DTSTAMP`. */
  now: number
  /** What other programs call the calendar. */
  name?: string
}
