// The text benchmark's rows and targets. docs/benchmarks.md has the method.

import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { dataFolder } from '../data'
import { inOwnProcess } from '../isolation'
import { type Comparison, compare, type Report, type Row, type Suite, thisMachine } from '../report'
import { GENERATED_PAIR, GENERATED_SOLO } from './inputs'
import { type Figures, type Job, LIBRARIES, type Library, perform, SCATTERED_EDITS } from './jobs'

type Figure = keyof Figures
type Results = Map<Library, Figures>
/** The peer, and the highest ratio that will do if being below it is not enough. */
type Target = [peer: Library, atMost?: number]

const SCATTERED = `2 × ${SCATTERED_EDITS.toLocaleString('en-US')} scattered edits`

/** The others would take many minutes. */
const AT_TENFOLD: Library[] = ['ours', 'diamond-types', 'Loro']

const ROWS: Record<Figure, { work: string; unit: Row['unit']; must: Target; goal: Target }> = {
  type: { work: 'Type', unit: 'ms', must: ['Loro', 0.5], goal: ['diamond-types'] },
  load: { work: 'Import and read', unit: 'ms', must: ['Yjs'], goal: ['diamond-types'] },
  open: { work: 'Open and read', unit: 'ms', must: ['Yjs', 0.2], goal: ['Loro'] },
  merge: { work: 'Merge', unit: 'ms', must: ['Loro'], goal: ['diamond-types'] },
  live: { work: 'Play live', unit: 'ms', must: ['Loro'], goal: ['Yjs'] },
  size: { work: 'Exported size of', unit: 'kB', must: ['Loro'], goal: ['diamond-types'] },
  memory: { work: 'Memory of', unit: 'kB', must: ['Yjs'], goal: ['Loro'] },
}

export const textSuite: Suite = {
  work: (job) => perform(job as Job),
  async run() {
    const scratch = await mkdtemp(join(tmpdir(), 'rejoin-bench-'))
    try {
      return await runIn(scratch)
    } finally {
      await rm(scratch, { recursive: true })
    }
  },
}

async function runIn(scratch: string): Promise<Report> {
  const folder = dataFolder()
  const solos = folder ? ['automerge-paper', 'seph-blog1', 'sveltecomponent'] : [GENERATED_SOLO]
  const sessions = folder ? ['friendsforever', 'clownschool'] : [GENERATED_PAIR]
  const measure = async (work: Job['work'], trace: string, scale = 1, only?: Library): Promise<Results> => {
    const results: Results = new Map()
    for (const library of only ? [only] : scale === 1 ? LIBRARIES : AT_TENFOLD) {
      console.error(`${work}: ${trace}${scale > 1 ? ` × ${scale}` : ''}, ${library}`)
      const job: Job = { library, work, trace, scale, file: join(scratch, `${library}-${trace}-${scale}`) }
      results.set(library, await inOwnProcess('text', job))
    }
    return results
  }

  const rows: Row[] = []
  const growth: Row[] = []
  for (const trace of solos) {
    const results = await measure('solo', trace)
    rows.push(...(['type', 'load', 'open'] as const).map((figure) => rowOf(figure, trace, results)))
    for (const way of ['transact', 'change'] as const) {
      const { ours } = figuresOf('type', await measure(way, trace, 1, 'ours'))
      const { Yjs } = figuresOf('type', results)
      const work = `Type ${trace} through yjs(), by ${way}`
      rows.push({ work, unit: 'ms', ours, must: compare(ours, 'Yjs', Yjs, 1.5), peers: { Yjs } })
    }
    if (trace === solos[0]) {
      const tenfold = await measure('solo', trace, 10)
      rows.push(rowOf('size', trace, results))
      growth.push(...(['type', 'load', 'open'] as const).map((figure) => growthRow(figure, trace, results, tenfold)))
    }
    rows.push(rowOf('memory', trace, await measure('memory', trace)))
  }
  const merges = await measure('merge', SCATTERED)
  rows.push(rowOf('merge', SCATTERED, merges))
  growth.push(growthRow('merge', SCATTERED, merges, await measure('merge', SCATTERED, 10)))
  for (const trace of sessions) rows.push(rowOf('live', trace, await measure('live', trace)))

  const input = folder
    ? 'recorded traces'
    : 'GENERATED edits, as there is no data folder; set REJOIN_DATA for real ones'
  return { suite: 'text', input, machine: thisMachine(), rows: [...rows, ...growth] }
}

function figuresOf(figure: Figure, results: Results): Record<string, number> {
  return Object.fromEntries(Array.from(results, ([library, figures]) => [library, figures[figure] as number]))
}

function rowOf(figure: Figure, input: string, results: Results): Row {
  const { work, unit, must, goal } = ROWS[figure]
  const { ours, ...peers } = figuresOf(figure, results)
  const against = ([peer, atMost]: Target): Comparison => compare(ours, peer, peers[peer], atMost)
  return { work: `${work} ${input}`, unit, ours, must: against(must), goal: against(goal), peers }
}

function growthRow(figure: Figure, input: string, once: Results, tenfold: Results): Row {
  const { ours, ...peers } = figuresOf(figure, tenfold)
  const [must, goal] = [15, 10].map((atMost) => compare(ours, 'ours at 1 ×', figuresOf(figure, once).ours, atMost))
  return { work: `10 ×: ${ROWS[figure].work} ${input}`, unit: 'ms', ours, must, goal, peers }
}
