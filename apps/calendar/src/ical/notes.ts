import type { Note } from './types'

const MOST_NOTES = 1000

export type Place = Pick<Note, 'event' | 'line'>

/** Something in the file that cannot be read. The message is a clause, for a note to end with. */
export class Unreadable extends Error {}

/** The result of `read`, or nothing after `report` has been given the cause. */
export function unlessUnreadable<T>(read: () => T, report: (cause: string) => void): T | undefined {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
    report(error.message)
    return undefined
  }
}

export class Notes {
  private readonly notes = new Map<string, Note>()
  private unlisted = 0

  skipped(message: string, place: Place = {}): void {
    this.add({ kind: 'skipped', message }, place)
  }

  assumed(message: string, place: Place = {}): void {
    this.add({ kind: 'assumed', message }, place)
  }

  /** Notes on the whole file, then the others by line. */
  list(): Note[] {
    const notes = [...this.notes.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
    if (this.unlisted === 0) return notes
    return [...notes, { kind: 'skipped', message: `${counted(this.unlisted, 'more note')} did not fit in this list.` }]
  }

  private add(note: Note, { event, line }: Place): void {
    const key = `${line} ${note.message}`
    if (this.notes.has(key)) return
    // Notes on single lines must not crowd out the few that sum up the file.
    if (this.notes.size >= (line ? MOST_NOTES : 2 * MOST_NOTES)) this.unlisted++
    else this.notes.set(key, { ...note, ...(event && { event }), ...(line && { line }) })
  }
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`
}

export function quoted(text: string): string {
  return `“${text.length > 60 ? `${text.slice(0, 60).toWellFormed()}…` : text}”`
}
