import { sqlite } from '@rejoin/sqlite'
import { bytesHeldBy, peakMegabytes, timeOf } from '../measure'
import { keyOf, requireCard } from './cards'
import { type Device, fill, openDevice, readCard } from './replicas'

export interface Opening {
  ms: number
  /** What the open replica holds on the heap and in buffers. */
  heldKilobytes: number
  /** Of the whole process, which takes in what SQLite allocates. */
  peakMegabytes: number
}

/** Gives the number of cards that the file then has. */
export async function createFile(path: string, cards: number): Promise<number> {
  const device = await openDevice('laptop', sqlite(path))
  await fill(device, cards)
  const { length } = await device.keys('cards')
  await device.close()
  return length
}

/** `warmUpPath` is opened first: loading the code costs the same for any file, and would hide a difference. */
export async function openFile(path: string, number: number, warmUpPath: string): Promise<Opening> {
  const opened: Device[] = []
  const openAndRead = async (file: string, card: number): Promise<void> => {
    const device = await openDevice('laptop', sqlite(file))
    opened.push(device)
    requireCard(await readCard(device, keyOf(card)), card)
  }
  await openAndRead(warmUpPath, 0)
  const ms = await timeOf(() => openAndRead(path, number))
  const peak = peakMegabytes()
  const held = await bytesHeldBy(() => openAndRead(path, number))
  for (const device of opened) await device.close()
  return { ms, heldKilobytes: held / 1000, peakMegabytes: peak }
}
