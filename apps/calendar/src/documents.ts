import type { Document, DocumentOf, Replica } from '@rejoin/core'
import type { collections } from '.'

export type CalendarCollections = typeof collections
export type BookingsDocument = DocumentOf<CalendarCollections['calendar.bookings']>
export type RoomsDocument = DocumentOf<CalendarCollections['calendar.rooms']>
export type BudgetDocument = DocumentOf<CalendarCollections['calendar.budget']>

export interface Documents {
  /** One for all rooms and weeks, as an alternative or a series may span them. */
  bookings: BookingsDocument
  rooms: RoomsDocument
  budget: BudgetDocument
  /** The news of moves that their authors have read. A move is no conflict, so it cannot be resolved. */
  read: DocumentOf<CalendarCollections['calendar.read']>
}

export async function openDocuments(replica: Replica<CalendarCollections>): Promise<Documents> {
  return {
    bookings: await replica.open('calendar.bookings', 'team'),
    rooms: await replica.open('calendar.rooms', 'team'),
    budget: await replica.open('calendar.budget', 'team'),
    read: await replica.open('calendar.read', 'team'),
  }
}

/** Makes a change, in the place of what a conflict lost if `instead` names one. */
export function write<Op>(document: Document<Op>, op: Op, instead: string | undefined): void {
  if (instead === undefined) document.change(op)
  else if (document.conflicts.some(({ id }) => id === instead)) document.resolve(instead, op)
  else throw new Error('Someone else has dealt with this meanwhile.')
}

/** `crypto.randomUUID` is missing on plain HTTP. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, '0')).join('')
}
