// Each job loads only the code that it measures.

import type { Contender } from './contender'
import type { Past } from './idle'
import type { Settings } from './pouchdb'
import { replicate, updateOne } from './replication'

/** Ours, or PouchDB with these settings. */
export type Entrant = 'rejoin' | Settings

export type Job =
  | { kind: 'replicate'; entrant: Entrant; cards: number }
  | { kind: 'update'; entrant: Entrant; sizes: number[]; updates: number }
  | { kind: 'idle'; past: Past }
  | { kind: 'create'; path: string; cards: number }
  | { kind: 'open'; path: string; card: number; warmUpPath: string }

export async function work(job: Job): Promise<unknown> {
  switch (job.kind) {
    case 'replicate':
      return replicate(await load(job.entrant), job.cards)
    case 'update':
      return updateOne(await load(job.entrant), job.sizes, job.updates)
    case 'idle':
      return (await import('./idle')).idleBytes(job.past)
    case 'create':
      return (await import('./opening')).createFile(job.path, job.cards)
    case 'open':
      return (await import('./opening')).openFile(job.path, job.card, job.warmUpPath)
  }
}

async function load(entrant: Entrant): Promise<Contender> {
  return entrant === 'rejoin' ? (await import('./rejoin')).rejoin : (await import('./pouchdb')).pouchdb(entrant)
}
