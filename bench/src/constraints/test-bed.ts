// The test bed of Mikael Asplund and Simin Nadjm-Tehrani, "Post-Partition Reconciliation Protocols for Maintaining
// Consistency": eight numbers, five constraints `a + c < b`, and three partitions that add, multiply and divide.

import type { Constraint, Profile, ReconcileOptions, Transaction } from '@rejoin/p4'
import { type Random, seeded } from '../random'

type Operator = 'add' | 'multiply' | 'divide'

export interface Write {
  action: Operator
  args: { key: string; by: number }
  weight: number
}

export type State = Record<string, number>

export interface TestBed {
  initial: State
  gaps: { low: string; high: string; gap: number }[]
  logs: Write[][]
}

const KEYS = [...'abcdefgh']
const CONSTRAINTS = 5
const PARTITIONS = 3
const OPERANDS = Array.from({ length: 20 }, (_, i) => (i < 10 ? i - 10 : i - 9))
const PROFILED_WRITES = 10_000
/** Numbers that are multiplied for long leave the range of a double, so the profile is taken in runs of this length. */
const PROFILED_RUN = 100
const OPERATORS: Record<Operator, (value: number, by: number) => number> = {
  add: (value, by) => value + by,
  multiply: (value, by) => value * by,
  divide: (value, by) => value / by,
}

const actionFor =
  (operator: Operator) =>
  (tx: Transaction, { key, by }: Write['args']): void =>
    tx.set(key, OPERATORS[operator](tx.get(key) as number, by))
const actions = { add: actionFor('add'), multiply: actionFor('multiply'), divide: actionFor('divide') }

/** Each log has `length` writes that its partition accepted. */
export function testBed(seed: number, length: number): TestBed {
  const below = diceFor(seed)
  const initial = Object.fromEntries(KEYS.map((key) => [key, 200 * fraction(below) - 100]))
  const gaps: TestBed['gaps'] = []
  while (gaps.length < CONSTRAINTS) {
    const [low, high, gap] = [KEYS[below(KEYS.length)], KEYS[below(KEYS.length)], 200 * fraction(below) - 100]
    if (low !== high && initial[low] + gap < initial[high]) gaps.push({ low, high, gap })
  }
  const logs = Array.from({ length: PARTITIONS }, () => {
    const log: Write[] = []
    for (let state = initial; log.length < length; ) {
      const write = randomWrite(below)
      const next = written({ gaps }, state, write)
      if (next) log.push(write)
      state = next ?? state
    }
    return log
  })
  return { initial, gaps, logs }
}

/** The state after a write, or `undefined` if that breaks a constraint. */
export function written({ gaps }: Pick<TestBed, 'gaps'>, state: State, { action, args }: Write): State | undefined {
  const next = { ...state, [args.key]: OPERATORS[action](state[args.key], args.by) }
  return gaps.every(({ low, high, gap }) => next[low] + gap < next[high]) ? next : undefined
}

/** How often each operation broke a constraint in runs without a partition. They share no write with the logs. */
export function profileOf(bed: TestBed, seed: number): Profile<typeof actions> {
  const below = diceFor(seed + 1_000_003)
  const counts = new Map<string, { write: Write; tries: number; failures: number }>()
  let state = bed.initial
  for (let i = 0; i < PROFILED_WRITES; i++) {
    if (i % PROFILED_RUN === 0) state = bed.initial
    const write = randomWrite(below)
    const name = JSON.stringify([write.action, write.args])
    const count = counts.get(name) ?? { write, tries: 0, failures: 0 }
    counts.set(name, count)
    const next = written(bed, state, write)
    count.tries++
    if (!next) count.failures++
    state = next ?? state
  }
  const risksOf = (operator: Operator): { args: unknown; risk: number }[] =>
    [...counts.values()]
      .filter(({ write }) => write.action === operator)
      .map(({ write, tries, failures }) => ({ args: write.args, risk: failures / tries }))
  return { add: risksOf('add'), multiply: risksOf('multiply'), divide: risksOf('divide') }
}

export function problemOf({ initial, gaps, logs }: TestBed): ReconcileOptions<typeof actions> {
  const constraints = gaps.map(({ low, high, gap }, i): [string, Constraint<typeof actions>] => [
    `gap ${i}`,
    { check: (view) => (view.get(low) as number) + gap < (view.get(high) as number) },
  ])
  return { initial, actions, constraints: Object.fromEntries(constraints), logs }
}

/** The least weight that any interleaving drops, by trying them all. It shares no code with what it measures. */
export function leastLoss(bed: TestBed): number {
  const known = new Map<string, number>()
  const from = (state: State, cursors: readonly number[]): number => {
    const name = `${cursors} ${Object.values(state)}`
    if (known.has(name)) return known.get(name) as number
    const losses = bed.logs.flatMap((log, i) => {
      const write = log[cursors[i]]
      if (!write) return []
      const [next, further] = [written(bed, state, write), cursors.with(i, cursors[i] + 1)]
      return [write.weight + from(state, further), ...(next ? [from(next, further)] : [])]
    })
    known.set(name, losses.length > 0 ? Math.min(...losses) : 0)
    return known.get(name) as number
  }
  return from(
    bed.initial,
    bed.logs.map(() => 0),
  )
}

function randomWrite(below: Random): Write {
  const action = (['add', 'multiply', 'divide'] as const)[below(3)]
  const args = { key: KEYS[below(KEYS.length)], by: OPERANDS[below(OPERANDS.length)] }
  // Twelve uniform numbers add up to nearly a normal one, with a deviation of 1.
  const normal = Array.from({ length: 12 }, () => fraction(below)).reduce((sum, part) => sum + part, -6)
  return { action, args, weight: 1 + 0.1 * normal }
}

/** The first numbers from neighbouring seeds are alike, so they are thrown away. */
function diceFor(seed: number): Random {
  const below = seeded(seed)
  for (let i = 0; i < 8; i++) below(2)
  return below
}

function fraction(below: Random): number {
  return below(1_000_000) / 1_000_000
}
