// The document maps a room's id to its name.

import type { RoomsDocument } from '../documents'

export interface Room {
  id: string
  name: string
}

export const LONGEST_NAME = 40

/** They are never written, so devices that start apart have nothing to duplicate. */
export const DEFAULT_ROOMS: readonly Room[] = [
  { id: 'atrium', name: 'Atrium' },
  { id: 'library', name: 'Library' },
  { id: 'studio', name: 'Studio' },
]

export function roomsOf({ value }: RoomsDocument): Room[] {
  const names = new Map(DEFAULT_ROOMS.map(({ id, name }) => [id, name]))
  for (const [id, name] of Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) names.set(id, String(name))
  return Array.from(names, ([id, name]) => ({ id, name }))
}

/** A booking may arrive a moment before its room. */
export function nameOf(rooms: readonly Room[], id: string): string {
  return rooms.find((room) => room.id === id)?.name ?? 'Unknown room'
}

export function roomNamed(rooms: readonly Room[], name: string): Room | undefined {
  return rooms.find((room) => tidy(room.name).toLowerCase() === tidy(name).toLowerCase())
}

/** The id comes from the name. Otherwise two people who add the attic while apart could both book it. */
export function addRoom(document: RoomsDocument, given: string): string {
  const rooms = roomsOf(document)
  const name = checked(rooms, given)
  let id = encodeURIComponent(name.toLowerCase())
  while (rooms.some((room) => room.id === id)) id += '+'
  document.change({ [id]: name })
  return id
}

export function renameRoom(document: RoomsDocument, id: string, given: string): void {
  const others = roomsOf(document).filter((room) => room.id !== id)
  document.change({ [id]: checked(others, given) })
}

function checked(others: readonly Room[], given: string): string {
  const name = tidy(given)
  if (!name) throw new Error('A room needs a name.')
  if (name.length > LONGEST_NAME) throw new Error(`A room’s name has ${LONGEST_NAME} characters at most.`)
  if (roomNamed(others, name)) throw new Error(`There is a room called “${name}” already.`)
  return name
}

function tidy(name: string): string {
  return name.toWellFormed().normalize().replace(/\s+/g, ' ').trim()
}
