import type { Document } from '@rejoin/core'
import { type Device, Signal } from '@rejoin/kit'
import type { CalendarCollections, Documents } from '../documents'

/** What every view needs. */
export interface Session {
  device: Device<CalendarCollections>
  documents: Documents
  zone: string
  /** Goes up whenever something that is shown may have changed. */
  changes: Signal<number>
}

export function openSession(device: Device<CalendarCollections>, documents: Documents, zone: string): Session {
  const changes = new Signal(0)
  const changed = (): void => void changes.value++
  for (const document of [documents.rooms, documents.read]) document.subscribe(changed)
  for (const document of [documents.bookings, documents.budget]) followDecisions(document, changed)
  for (const event of ['conflict', 'resolved'] as const) device.replica.on(event, changed)
  return { device, documents, zone, changes }
}

/** A decision that changes no value calls no subscriber, and yet it makes a booking final. */
function followDecisions(document: Pick<Document, 'heads' | 'settled' | 'subscribe'>, changed: () => void): void {
  let isQueued = false
  function awaitDecision(): void {
    isQueued = false
    // It rejects only once the replica is closed, and then there is nothing left to show.
    for (const head of document.heads) document.settled(head).then(changed, () => {})
  }
  document.subscribe(() => {
    changed()
    if (!isQueued) queueMicrotask(awaitDecision)
    isQueued = true
  })
  awaitDecision()
}
