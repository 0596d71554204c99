// The sync benchmark. docs/benchmarks.md has the method.

import { join } from 'node:path'
import { inOwnProcess } from '../isolation'
import { median } from '../measure'
import { seeded } from '../random'
import { compare, type Row, type Suite, thisMachine, within } from '../report'
import { inScratchFolder } from '../scratch'
import type { Past } from './idle'
import { type Entrant, type Job, work } from './jobs'
import type { Opening } from './opening'
import type { Settings } from './pouchdb'
import type { UpdateTimes } from './replication'

const CARDS = 10_000
const SIZES = [1000, 100_000]
const TURNS = 3
const UPDATES = 501
const OPENINGS = 9
const MOST_IDLE_BYTES = 999

/** One checkpoint is the least with which a later round need not start over. */
const TUNED: Settings = { batch_size: 1000, checkpoint: 'target' }

export const syncSuite: Suite = {
  work: (job) => work(job as Job),
  async run() {
    const rows = [await replicating(), ...(await updating()), ...(await idling()), ...(await inScratchFolder(opening))]
    return { suite: 'sync', input: 'generated cards of about 100 bytes', machine: thisMachine(), rows }
  },
}

function measure<Result>(job: Job): Promise<Result> {
  console.error(`sync: ${JSON.stringify(job)}`)
  return inOwnProcess('sync', job)
}

async function replicating(): Promise<Row> {
  const entrants: Entrant[] = ['rejoin', TUNED, {}]
  const samples = entrants.map((): number[] => [])
  for (let turn = 0; turn < TURNS; turn++)
    for (const [at, entrant] of entrants.entries())
      samples[at].push(await measure({ kind: 'replicate', entrant, cards: CARDS }))
  const [ours, tuned, untuned] = samples.map(median)
  const best = Math.min(tuned, untuned)
  return {
    work: 'Replicate 10,000 documents',
    unit: 'ms',
    ours,
    must: compare(ours, 'PouchDB', best, 1 / 3),
    goal: compare(ours, 'PouchDB', best, 1 / 10),
    peers: { PouchDB: tuned, 'PouchDB, defaults': untuned },
  }
}

async function updating(): Promise<Row[]> {
  const times = (entrant: Entrant): Promise<UpdateTimes> =>
    measure({ kind: 'update', entrant, sizes: SIZES, updates: UPDATES })
  const [mine, theirs] = [await times('rejoin'), await times(TUNED)]
  return (['round', 'live'] as const).flatMap((way): Row[] => {
    const [[few, many], [theirFew, theirMany]] = [mine[way], theirs[way]]
    const row = (among: string, ours: number, PouchDB: number): Row => ({
      work: `One update among ${among}, ${way === 'live' ? 'live' : 'by a round'}`,
      unit: 'ms',
      ours,
      peers: { PouchDB },
    })
    return [
      row('1,000', few, theirFew),
      { ...row('100,000', many, theirMany), must: compare(many, 'PouchDB', theirMany) },
      { work: '  the same', unit: 'ms', ours: many, must: compare(many, 'ours among 1,000', few, 1.5), peers: {} },
    ]
  })
}

async function idling(): Promise<Row[]> {
  const pasts: Record<string, Past> = {
    'An idle round': { cards: CARDS, restarts: 1, online: true },
    '  after 3 × 1,000 restarts, online': { cards: CARDS, restarts: 1000, online: true },
    '  after 3 × 1,000 restarts, offline': { cards: CARDS, restarts: 1000, online: false },
  }
  const rows: Row[] = []
  for (const [work, past] of Object.entries(pasts)) {
    const ours = await measure<number>({ kind: 'idle', past })
    rows.push({ work, unit: 'bytes', ours, must: within(ours, 'under 1 kB', MOST_IDLE_BYTES), peers: {} })
  }
  return rows
}

async function opening(folder: string): Promise<Row[]> {
  const pathOf = (cards: number): string => join(folder, `${cards}.db`)
  for (const cards of [1, ...SIZES])
    if ((await measure({ kind: 'create', path: pathOf(cards), cards })) !== cards)
      throw new Error(`The store of ${cards} cards is not complete.`)
  const below = seeded(1)
  const samples = SIZES.map((): Opening[] => [])
  for (let turn = 0; turn < OPENINGS; turn++)
    for (const [at, cards] of SIZES.entries())
      samples[at].push(await measure({ kind: 'open', path: pathOf(cards), card: below(cards), warmUpPath: pathOf(1) }))
  const row = (work: string, unit: Row['unit'], figure: keyof Opening): Row => {
    const [few, many] = samples.map((openings) => median(openings.map((each) => each[figure])))
    return { work, unit, ours: many, must: compare(many, 'ours of 1,000', few, 2), peers: {} }
  }
  return [
    row('Open 100,000 in SQLite and read one', 'ms', 'ms'),
    row('  memory held', 'kB', 'heldKilobytes'),
    row('  peak memory of the process', 'MB', 'peakMegabytes'),
  ]
}
