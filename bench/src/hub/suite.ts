// The hub benchmark. docs/benchmarks.md has the method.

import { join } from 'node:path'
import { inOwnProcess } from '../isolation'
import { median } from '../measure'
import { compareRates, type Row, type Suite, thisMachine, within } from '../report'
import { inScratchFolder } from '../scratch'
import type { Crowd, CrowdResult } from './crowd'
import { type Job, type Throughput, work } from './jobs'
import type { Typing } from './typing'

const WRITERS = 50
const TURNS = 3
export const TYPINGS: Record<string, Typing> = {
  'A text each, one edit in flight': { writers: WRITERS, texts: 'own', pace: 'waiting', editsEach: 300 },
  'A text each, free-running': { writers: WRITERS, texts: 'own', pace: 'free', editsEach: 500 },
  'The same, ten times as long': { writers: WRITERS, texts: 'own', pace: 'free', editsEach: 5000 },
  'One text, one edit in flight': { writers: WRITERS, texts: 'shared', pace: 'waiting', editsEach: 40 },
  'One text, free-running': { writers: WRITERS, texts: 'shared', pace: 'free', editsEach: 100 },
}
const CROWD: Crowd = { clients: 1000, roomSize: 10, editsEach: 6, editsPerSecond: 200 }

export const hubSuite: Suite = {
  work: (job) => work(job as Job),
  async run() {
    const rows: Row[] = []
    for (const [name, typing] of Object.entries(TYPINGS)) rows.push(...(await typingRows(name, typing)))
    rows.push(...(await inScratchFolder(crowdRows)))
    const input = `one-letter inserts at seeded places, by ${WRITERS} writers over loopback WebSockets`
    return { suite: 'hub', input, machine: thisMachine(), rows }
  },
}

function measure<Result>(job: Job): Promise<Result> {
  console.error(`hub: ${JSON.stringify(job)}`)
  return inOwnProcess('hub', job)
}

async function typingRows(work: string, typing: Typing): Promise<Row[]> {
  const samples: Throughput[][] = [[], []]
  for (let turn = 0; turn < TURNS; turn++)
    for (const [at, entrant] of (['rejoin', 'sharedb'] as const).entries())
      samples[at].push(await measure({ kind: 'type', entrant, typing }))
  const medians = (figure: keyof Throughput): number[] => samples.map((runs) => median(runs.map((run) => run[figure])))
  const [[ours, theirs], [ourCost, theirCost]] = [medians('editsPerSecond'), medians('serverMicroseconds')]
  const [must, goal] = [compareRates(ours, 'ShareDB', theirs), compareRates(ours, 'ShareDB', theirs, 3)]
  return [
    { work, unit: 'edits/s', ours, must, goal, peers: { ShareDB: theirs } },
    { work: "  the server's processor time per edit", unit: 'µs', ours: ourCost, peers: { ShareDB: theirCost } },
  ]
}

async function crowdRows(folder: string): Promise<Row[]> {
  const result = await measure<CrowdResult>({ kind: 'crowd', crowd: CROWD, path: join(folder, 'hub.db') })
  const row = (work: string, unit: Row['unit'], ours: number): Row => ({ work, unit, ours, peers: {} })
  return [
    { ...row('1,000 clients on SQLite: lost', 'edits', result.lost), must: within(result.lost, 'nothing', 0) },
    row('  median delay', 'ms', result.medianMs),
    row('  p99 delay', 'ms', result.p99Ms),
    row("  the hub's memory before they come", 'MB', result.emptyMegabytes),
    row("  the hub's peak memory", 'MB', result.peakMegabytes),
  ]
}
