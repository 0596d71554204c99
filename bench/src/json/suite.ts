// The JSON benchmark. docs/benchmarks.md has the method.

import { type Document, openReplica, type Replica } from '@rejoin/core'
import { type JsonOp, json } from '@rejoin/ot-json'
import { type JSONOp, type as library } from 'ot-json1'
import { inOwnProcess } from '../isolation'
import { median, medianTime } from '../measure'
import { seeded } from '../random'
import { compare, type Suite, thisMachine } from '../report'
import { type Board, editorFor, essenceOf, startingBoard } from './board'

const EDITS = 2000
const [SHORT, LONG] = [1000, 100_000]
const SAMPLES = 2001

interface Side {
  replica: Replica
  doc: Document<JsonOp, Board>
  edit(): JsonOp
}

interface Merged {
  ms: number
  essence: string
}

const JOBS = { ours, pairwise, remoteEdit }

export const jsonSuite: Suite = {
  work: (job) => JOBS[job as keyof typeof JOBS](),
  async run() {
    const measure = <Result>(job: keyof typeof JOBS): Promise<Result> => {
      console.error(`json: ${job}`)
      return inOwnProcess('json', job)
    }
    const [mine, theirs] = [await measure<Merged>('ours'), await measure<Merged>('pairwise')]
    if (mine.essence !== theirs.essence) throw new Error('The two merges reached different boards.')
    const [short, long] = await measure<number[]>('remoteEdit')
    const [edits, few, many] = [EDITS, SHORT, LONG].map((count) => count.toLocaleString('en-US'))
    const merging = compare(mine.ms, 'pairwise ot-json1', theirs.ms, 0.1)
    const importing = compare(long, `ours after ${few}`, short, 1.2)
    return {
      suite: 'json',
      input: 'generated edits to a board of 300 cards',
      machine: thisMachine(),
      rows: [
        { work: `Merge 2 × ${edits} edits`, unit: 'ms', ours: mine.ms, must: merging, peers: {} },
        { work: `One remote edit after ${many}`, unit: 'ms', ours: long, must: importing, peers: {} },
      ],
    }
  },
}

/** The sides share a clock that ticks at each edit, so that their edits alternate in the order of application. */
async function twoSides(): Promise<Side[]> {
  let time = 0
  const collections = { boards: json({ initial: startingBoard }) }
  const sideOf = async (name: 'left' | 'right', seed: number): Promise<Side> => {
    const replica = await openReplica({ name, collections, now: () => time++ })
    const doc = await replica.open('boards', 'team')
    const next = editorFor(name, seeded(seed))
    const edit = (): JsonOp => {
      const op = next(doc.value)
      doc.change(op)
      return op
    }
    return { replica, doc, edit }
  }
  return [await sideOf('left', 1), await sideOf('right', 2)]
}

async function diverged(): Promise<{ sides: Side[]; ops: JsonOp[][] }> {
  const sides = await twoSides()
  const rounds = Array.from({ length: EDITS }, () => sides.map((side) => side.edit()))
  return { sides, ops: sides.map((_, side) => rounds.map((round) => round[side])) }
}

async function ours(): Promise<Merged> {
  let board = startingBoard
  const ms = await medianTime(async () => {
    const [left, right] = (await diverged()).sides
    const update = await right.replica.export()
    return async () => {
      await left.replica.import(update)
      board = left.doc.value
    }
  })
  return { ms, essence: essenceOf(board) }
}

/** One sample, as it takes a minute or so. */
async function pairwise(): Promise<Merged> {
  const { sides, ops } = await diverged()
  const [left, right] = ops as JSONOp[][]
  let board = sides[0].doc.value
  const start = performance.now()
  for (let op of right) {
    for (const [i, other] of left.entries()) {
      left[i] = library.transform(other, op, 'left') ?? null
      op = library.transform(op, other, 'right') ?? null
    }
    board = library.apply(board, op) as Board
  }
  return { ms: performance.now() - start, essence: essenceOf(board) }
}

/** Both histories are timed in turn in one process, so that they meet the same noise and the same warm code. */
async function remoteEdit(): Promise<number[]> {
  const round = async ([left, right]: Side[], editsEach: number): Promise<number> => {
    for (let i = 0; i < editsEach; i++) for (const side of [left, right]) side.edit()
    const update = await right.replica.export({ since: await left.replica.knowledge() })
    const start = performance.now()
    await left.replica.import(update)
    const board = left.doc.value
    const ms = performance.now() - start
    await right.replica.import(await left.replica.export({ since: await right.replica.knowledge() }))
    if (JSON.stringify(board) !== JSON.stringify(right.doc.value)) throw new Error('The replicas differ.')
    return ms
  }
  const withHistory = async (length: number): Promise<Side[]> => {
    const sides = await twoSides()
    for (let made = 0; made < length; made += 20) await round(sides, 10)
    return sides
  }
  const long = await withHistory(LONG)
  // The samples lengthen a history too, so there are many short ones, each used for a few rounds.
  const shorts: Side[][] = []
  const roundsEach = SHORT / 10
  while (shorts.length * roundsEach < SAMPLES) shorts.push(await withHistory(SHORT))
  // Otherwise the short ones would be timed while they are still in the young generation.
  globalThis.gc?.()
  const samples: number[][] = [[], []]
  for (let i = 0; i < SAMPLES; i++) {
    samples[0].push(await round(shorts[Math.floor(i / roundsEach)], 1))
    samples[1].push(await round(long, 1))
  }
  return samples.map(median)
}
