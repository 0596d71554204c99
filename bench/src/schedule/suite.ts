// The scheduling benchmark. docs/benchmarks.md has the method.

import { dataFolder } from '../data'
import { inOwnProcess } from '../isolation'
import { compare, type Row, type Suite, thisMachine, within } from '../report'
import { type Input, scheduleFile } from './inputs'
import { type Job, type NewRequest, type Solved, type Solver, work } from './jobs'

type Field = Record<Solver, Solved>

const STOCKS = [
  { count: 100, products: 5 },
  { count: 300, products: 20 },
  { count: 1000, products: 100 },
]
const STOCK_SEEDS = [11, 12, 13]

export const scheduleSuite: Suite = {
  work: (job) => work(job as Job),
  async run() {
    const folder = dataFolder()
    const rows = [
      droppedRow('Figure 1', await field({ kind: 'figure' })),
      ...(await plantedRows()),
      ...(await programmeRows(folder)),
      ...(folder ? await timetableRows(folder) : []),
      ...(await stockRows()),
      ...(await strategyRows()),
    ]
    const input = folder
      ? 'generated requests, two conference programmes and seven timetables'
      : 'generated requests alone, as there is no data folder'
    return { suite: 'schedule', input, machine: thisMachine(), rows }
  },
}

async function field(input: Input): Promise<Field> {
  console.error(`schedule: ${Object.values(input).join(' ')}`)
  const solve = (solver: Solver): Promise<Solved> => inOwnProcess('schedule', { solver, input })
  return { ours: await solve('ours'), 'first come': await solve('first come'), HiGHS: await solve('HiGHS') }
}

function row(work: string, unit: Row['unit'], figureOf: (solver: Solver) => number): Row {
  return {
    work,
    unit,
    ours: figureOf('ours'),
    peers: { 'first come': figureOf('first come'), HiGHS: figureOf('HiGHS') },
  }
}

function droppedRow(work: string, solved: Field): Row {
  const must = within(solved.ours.dropped, 'the optimum', solved.HiGHS.dropped)
  return { ...row(work, 'dropped', (solver) => solved[solver].dropped), must }
}

function timeRow(work: string, solved: Field): Row {
  return row(work, 'ms', (solver) => solved[solver].ms)
}

async function plantedRows(): Promise<Row[]> {
  const few = await field({ kind: 'planted', count: 1000, clustering: 'one' })
  const many = await field({ kind: 'planted', count: 10_000, clustering: 'one' })
  const small = await field({ kind: 'planted', count: 10_000, clustering: 'small' })
  const large = await field({ kind: 'planted', count: 100_000, clustering: 'small' })
  const againstHighs = ({ ours, HiGHS }: Field, most?: number): Row['must'] => compare(ours.ms, 'HiGHS', HiGHS.ms, most)
  const work = '100,000 in small clusters'
  return [
    droppedRow('1,000 in one cluster', few),
    { ...timeRow('1,000 in one cluster', few), goal: againstHighs(few) },
    droppedRow('10,000 in one cluster', many),
    { ...timeRow('10,000 in one cluster', many), must: againstHighs(many, 3), goal: againstHighs(many) },
    timeRow('10,000 in small clusters', small),
    droppedRow(work, large),
    { ...timeRow(work, large), must: againstHighs(large, 0.2), goal: againstHighs(large, 0.05) },
    {
      ...timeRow(`${work}, growth`, large),
      must: compare(large.ours.ms, 'ours for 10,000', small.ours.ms, 15),
      peers: {},
    },
    { ...row(work, 'MB', (solver) => large[solver].megabytes), must: within(large.ours.megabytes, '', 1000) },
  ]
}

async function programmeRows(folder: string | undefined): Promise<Row[]> {
  const rows: Row[] = []
  for (const name of folder ? ['36c3', 'fosdem-2021'] : ['A generated programme']) {
    for (const encoding of ['minutes', 'scan', 'list'] as const) {
      const solved = await field({ kind: 'programme', file: folder && scheduleFile(folder, `${name}.csv`), encoding })
      rows.push(droppedRow(`${name} by ${encoding}`, solved), timeRow(`${name} by ${encoding}`, solved))
    }
  }
  return rows
}

async function timetableRows(folder: string): Promise<Row[]> {
  const fields: Field[] = []
  for (let i = 1; i <= 7; i++)
    fields.push(await field({ kind: 'timetable', file: scheduleFile(folder, `comp0${i}.ctt`) }))
  const total = (unit: 'dropped' | 'ms'): Row =>
    row('comp01 to comp07', unit, (solver) => fields.reduce((sum, solved) => sum + solved[solver][unit], 0))
  const dropped = total('dropped')
  return [{ ...dropped, must: within(dropped.ours, '', 2), goal: within(dropped.ours, '', 0) }, total('ms')]
}

async function stockRows(): Promise<Row[]> {
  const rows: Row[] = []
  for (const size of STOCKS) {
    const fields: Field[] = []
    for (const seed of STOCK_SEEDS) fields.push(await field({ kind: 'stock', ...size, seed }))
    const work = `Stock, ${size.count.toLocaleString('en-US')} requests, worst of ${fields.length}`
    const worst = (unit: Row['unit'], figureOf: (solved: Field, solver: Solver) => number): Row =>
      row(work, unit, (solver) => Math.max(...fields.map((solved) => figureOf(solved, solver))))
    const gap = worst('% short', (solved, solver) => 100 * (1 - solved[solver].weight / solved.HiGHS.weight))
    rows.push(
      { ...gap, must: within(gap.ours, '', 1), goal: within(gap.ours, '', 0) },
      worst('ms', (solved, solver) => solved[solver].ms),
    )
  }
  return rows
}

async function strategyRows(): Promise<Row[]> {
  console.error('schedule: one new request')
  const times = await inOwnProcess<NewRequest>('schedule', { solver: 'strategy', counts: [1000, 100_000] })
  return Object.entries(times).map(([kind, [few, many]]) => ({
    work: `One ${kind} request on 100,000`,
    unit: 'ms',
    ours: many,
    must: compare(many, 'ours on 1,000', few, 3),
    goal: compare(many, 'ours on 1,000', few, 1.2),
    peers: {},
  }))
}
