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

/**
 * Renames rooms, by id, and adds one, in one change or not at all. So two rooms can swap their names. Returns the new id.
 *
 * That comes from the name. Otherwise two people who add the attic while apart could both book it.
 */
export function changeRooms(
  document: RoomsDocument,
  names: ReadonlyMap<string, string>,
  added?: string,
): string | undefined {
  const rooms = roomsOf(document).map(({ id, name }) => ({ id, name: names.get(id) ?? name }))
  const others = (id: string): Room[] => rooms.filter((room) => room.id !== id)
  const changes = Array.from(names, ([id, name]) => [id, checked(others(id), name)])
  let id: string | undefined
  if (added !== undefined) {
    const name = checked(rooms, added)
    id = encodeURIComponent(name.toLowerCase())
    while (rooms.some((room) => room.id === id)) id += '+'
    changes.push([id, name])
  }
  if (changes.length > 0) document.change(Object.fromEntries(changes))
  return id
}

export function renameRoom(document: RoomsDocument, id: string, name: string): void {
  changeRooms(document, new Map([[id, name]]))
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
