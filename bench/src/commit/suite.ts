// The commit benchmark. docs/benchmarks.md has the method.

import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { startEtcd, startPostgres } from '@rejoin/servers'
import type { Setup } from '../hub/contender'
import type { Job as HubJob, Throughput } from '../hub/jobs'
import { TYPINGS } from '../hub/suite'
import { inOwnProcess } from '../isolation'
import { median } from '../measure'
import { compareRates, type Row, type Suite, thisMachine, within } from '../report'
import { inScratchFolder } from '../scratch'
import type { Deciding, Load } from './deciding'
import type { Overwrites, Sizes } from './history'
import { type Job, work } from './jobs'

const TURNS = 3
const FULL: Load = { clients: 10, documentsEach: 50, writesEach: 20 }
const LIGHT: Load = { clients: 20, documentsEach: 1, writesEach: 50 }
const OVERWRITES: Record<string, Overwrites> = {
  'One field of 100 bytes': { count: 100_000, documents: 1, valueBytes: 100 },
  '1,000 documents of 1,000 bytes': { count: 100_000, documents: 1000, valueBytes: 1000 },
  '1,000 documents of 100 bytes': { count: 100_000, documents: 1000, valueBytes: 100 },
}
const FIXED_OVERHEAD = 4096

export const commitSuite: Suite = {
  work: (job) => work(job as Job),
  async run() {
    const rows = await inScratchFolder(async (folder) => {
      const file = (): string => join(folder, `${randomUUID()}.db`)
      return [...(await logRows(file)), ...(await typingRows(file)), ...(await historyRows(file))]
    })
    const input = 'one-letter inserts and overwrites of a field, over loopback WebSockets'
    return { suite: 'commit', input, machine: thisMachine(), rows }
  },
}

function measure<Result>(suite: string, job: Job | HubJob, what: string): Promise<Result> {
  console.error(`commit: ${what}`)
  return inOwnProcess(suite, job)
}

const row = (work: string, unit: Row['unit'], ours: number): Row => ({ work, unit, ours, peers: {} })

async function logRows(file: () => string): Promise<Row[]> {
  const rows = await decidingRows('SQLite', async () => [{ path: file() }])
  const postgres = await startPostgres()
  try {
    for (const [name, length] of Object.entries({ 'PostgreSQL, one hub': 1, 'PostgreSQL, two hubs': 2 }))
      rows.push(
        ...(await decidingRows(name, async () => Array(length).fill({ postgres: await postgres.createDatabase() }))),
      )
  } finally {
    await postgres.remove()
  }
  let cluster: Awaited<ReturnType<typeof startEtcd>> | undefined
  const onEtcd = async (): Promise<Setup[]> => {
    await cluster?.stop()
    cluster = await startEtcd()
    return [{ path: file(), etcd: cluster.endpoints }]
  }
  return [...rows, ...(await decidingRows('etcd', onEtcd).finally(() => cluster?.stop()))]
}

/** `fresh` gives hubs on an empty store and log. */
async function decidingRows(name: string, fresh: () => Promise<Setup[]>): Promise<Row[]> {
  const runs = async (load: Load, windowMs?: number): Promise<(figure: keyof Deciding) => number> => {
    const results: Deciding[] = []
    for (let turn = 0; turn < TURNS; turn++) {
      const hubs = (await fresh()).map((setup) => ({ ...setup, authority: { windowMs } }))
      results.push(await measure('commit', { kind: 'decide', hubs, load }, name))
    }
    return (figure) => median(results.map((result) => result[figure]))
  }
  const [full, light] = [await runs(FULL, 0), await runs(LIGHT)]
  return [
    row(`${name}: at full load`, 'decisions/s', full('decisionsPerSecond')),
    row('  p99 time to commit then', 'ms', full('p99Ms')),
    row('  median time to commit at light load', 'ms', light('medianMs')),
    row('  p99 then', 'ms', light('p99Ms')),
  ]
}

async function typingRows(file: () => string): Promise<Row[]> {
  const rows: Row[] = []
  for (const [name, typing] of Object.entries(TYPINGS)) {
    const rates: number[][] = [[], []]
    for (let turn = 0; turn < TURNS; turn++) {
      for (const [at, authority] of ([{}, false] as const).entries()) {
        const job: HubJob = { kind: 'type', entrant: 'rejoin', typing, setup: { path: file(), authority } }
        rates[at].push((await measure<Throughput>('hub', job, name)).editsPerSecond)
      }
    }
    const [ours, plain] = rates.map(median)
    rows.push({ ...row(`On SQLite. ${name}`, 'edits/s', ours), must: compareRates(ours, 'no authority', plain, 0.5) })
  }
  return rows
}

async function historyRows(file: () => string): Promise<Row[]> {
  const rows: Row[] = []
  for (const [name, overwrites] of Object.entries(OVERWRITES)) {
    const sizes = await measure<Sizes>('commit', { kind: 'history', overwrites, path: file() }, name)
    const bounded = (work: string, bytes: number): Row => ({
      ...row(work, 'bytes', bytes),
      must: within(bytes, '3 × live + 4 KiB', 3 * sizes.live + FIXED_OVERHEAD),
    })
    rows.push(
      row(`${name}: live`, 'bytes', sizes.live),
      row('  stored before pruning', 'bytes', sizes.storedBefore),
      bounded('  stored after', sizes.stored),
      bounded('  exported after', sizes.exported),
      row('  the file after', 'bytes', sizes.file),
      row('  pruning', 'ms', sizes.pruneMs),
    )
  }
  return rows
}
