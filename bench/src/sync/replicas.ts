import { openReplica, type Replica, type Store } from '@rejoin/core'
import { lww } from '@rejoin/lww'
import { type Card, cardOf, keyOf } from './cards'

/** A card is replaced whole, as a PouchDB document is. */
const collections = { cards: lww<Card>() }
const LOAD_BATCH = 1000

export type Device = Replica<typeof collections>

export function openDevice(name: string, store: Store): Promise<Device> {
  return openReplica({ name, collections, store })
}

export async function fill(device: Device, cards: number): Promise<void> {
  for (let from = 0; from < cards; from += LOAD_BATCH) {
    const keys = Array.from({ length: Math.min(LOAD_BATCH, cards - from) }, (_, at) => keyOf(from + at))
    const documents = await Promise.all(keys.map((key) => device.open('cards', key)))
    for (const [at, document] of documents.entries()) document.change(cardOf(from + at))
    await device.flush()
  }
}

export async function writeCard(device: Device, key: string, card: Card): Promise<void> {
  const document = await device.open('cards', key)
  document.change(card)
}

export async function readCard(device: Device, key: string): Promise<Card | undefined> {
  return (await device.open('cards', key)).value
}
