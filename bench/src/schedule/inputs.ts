import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Clustering, figureOne, planted } from './bookings'
import type { Instance } from './instance'
import { type ENCODINGS, generatedEvents, programme, readEvents } from './programmes'
import { stock } from './stock'
import { readTimetable, timetable } from './timetables'

/** Names an instance, so that each process can build its own. A programme without a file is generated. */
export type Input =
  | { kind: 'figure' }
  | { kind: 'planted'; count: number; clustering: Clustering }
  | { kind: 'programme'; file?: string; encoding: keyof typeof ENCODINGS }
  | { kind: 'timetable'; file: string }
  | { kind: 'stock'; count: number; products: number; seed: number }

const SEED = 1

export function instanceOf(input: Input): Instance {
  switch (input.kind) {
    case 'figure':
      return figureOne()
    case 'planted':
      return planted(input.count, input.clustering, SEED)
    case 'programme':
      return programme(input.file ? readEvents(read(input.file)) : generatedEvents(1000, SEED), input.encoding, SEED)
    case 'timetable':
      return timetable(readTimetable(read(input.file)), SEED)
    case 'stock':
      return stock(input.count, input.products, input.seed)
  }
}

export function scheduleFile(folder: string, name: string): string {
  return join(folder, 'schedules', name)
}

function read(file: string): string {
  return readFileSync(file, 'utf8')
}
