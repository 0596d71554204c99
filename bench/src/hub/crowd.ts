// Many clients in small rooms type at a set rate, however the hub keeps up.

import { setTimeout } from 'node:timers/promises'
import { percentile } from '../measure'
import { seeded, shuffled } from '../random'
import type { Client } from './contender'
import { endsInTime, grownTo } from './letters'
import { rejoin, storedTexts } from './rejoin'
import type { RunningServer } from './server-process'

/** Each edit has a letter of its own, from the 20,992 CJK ideographs that start here. */
const FIRST_LETTER = 0x4e00

export interface Crowd {
  clients: number
  roomSize: number
  editsEach: number
  /** Of all clients together. */
  editsPerSecond: number
}

export interface CrowdResult {
  /** Edits that are missing from the store, or at any client in their room. */
  lost: number
  /** From when an edit was due until another client in the room has it. */
  medianMs: number
  p99Ms: number
  emptyMegabytes: number
  peakMegabytes: number
}

/** Kills the server at the end, and then reads its file at `path`. */
export async function runCrowd(crowd: Crowd, server: RunningServer, path: string): Promise<CrowdResult> {
  const { roomSize, editsEach, editsPerSecond } = crowd
  const roomOf = (client: number): number => Math.floor(client / roomSize)
  const rooms = Array.from({ length: crowd.clients / roomSize }, (_, room) => `room-${room}`)
  const empty = await server.usage()
  const clients: Client[] = []
  for (let at = 0; at < crowd.clients; at++)
    clients.push(await rejoin.join(server.url, { name: `client-${at}`, rooms: [rooms[roomOf(at)]] }))
  const texts = clients.map((client) => client.texts[0])

  const below = seeded(1)
  const authors = shuffled(
    Array.from({ length: texts.length * editsEach }, (_, edit) => edit % texts.length),
    below,
  )
  const start = performance.now()
  const dueAt = (edit: number): number => start + (edit * 1000) / editsPerSecond
  const delays: number[] = []
  for (const [client, text] of texts.entries()) {
    const seen = new Set<number>()
    text.onNews(() => {
      const now = performance.now()
      for (const edit of editsIn(text.read())) {
        if (authors[edit] !== client && !seen.has(edit)) delays.push(now - dueAt(edit))
        seen.add(edit)
      }
    })
  }
  for (const [edit, author] of authors.entries()) {
    while (performance.now() < dueAt(edit)) await setTimeout(dueAt(edit) - performance.now())
    texts[author].insert(below(texts[author].read().length + 1), String.fromCharCode(FIRST_LETTER + edit))
  }
  // No barrier is asked for before the edits have come by themselves, as it would fetch what a push had missed.
  await endsInTime(Promise.all(texts.map((text) => grownTo(text, roomSize * editsEach))))
  const shown = texts.map((text) => text.read())
  if (!(await endsInTime(Promise.all(texts.map((text) => text.acknowledged())))))
    throw new Error('The hub did not acknowledge every edit in time.')
  const { peakMegabytes } = await server.usage()
  await server.kill()
  await Promise.all(clients.map((client) => client.close()))

  const stored = await storedTexts(path, rooms)
  const copies = stored.map((text, room) => [text, ...shown.slice(room * roomSize, (room + 1) * roomSize)])
  const lost = countLost(authors.map(roomOf), copies)
  if (lost === 0 && copies.some((room) => new Set(room).size > 1)) throw new Error('The copies of a text differ.')
  const [medianMs, p99Ms] = [percentile(delays, 50), percentile(delays, 99)]
  return { lost, medianMs, p99Ms, emptyMegabytes: empty.peakMegabytes, peakMegabytes }
}

/** How many edits are missing from some copy of their room's text. */
export function countLost(roomOfEdit: readonly number[], copiesByRoom: readonly string[][]): number {
  const isLost = (room: number, edit: number): boolean =>
    copiesByRoom[room].some((copy) => !copy.includes(String.fromCharCode(FIRST_LETTER + edit)))
  return roomOfEdit.filter(isLost).length
}

function editsIn(text: string): number[] {
  return Array.from(text, (letter) => letter.charCodeAt(0) - FIRST_LETTER)
}
