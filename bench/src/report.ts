// What every benchmark gives back, and how it is printed.

import { cpus } from 'node:os'
import { type Chart, chartAsText } from './chart'

/** `ratio` is ours over the peer's, so less is better, except for a rate. */
export interface Comparison {
  peer: string
  theirs: number
  /** Absent where the target is a figure of its own. */
  ratio?: number
  /** As in `< 1` or `≤ 0.5`. */
  target: string
  met: boolean
}

export interface Row {
  work: string
  unit:
    | 'ms'
    | 'µs'
    | 'edits/s'
    | 'decisions/s'
    | 'edits'
    | 'bytes'
    | 'kB'
    | 'MB'
    | 'dropped'
    | '% short'
    | 'utility'
    | 'cases'
  ours: number
  /** Absent for a figure that is only reported. */
  must?: Comparison
  goal?: Comparison
  /** Every peer that did the same work. */
  peers: Record<string, number>
}

export interface Report {
  suite: string
  input: string
  machine: string
  rows: Row[]
  charts?: Chart[]
}

export interface Suite {
  run(): Promise<Report>
  /** Does one job of `run`, in a process of its own. */
  work(job: unknown): Promise<unknown>
}

/** Without `atMost`, ours must be below the peer's. */
export function compare(ours: number, peer: string, theirs: number, atMost?: number): Comparison {
  const ratio = ours / theirs
  const met = ratio > 0 && (atMost === undefined ? ratio < 1 : ratio <= atMost)
  return { peer, theirs, ratio, target: atMost === undefined ? '< 1' : `≤ ${Number(atMost.toPrecision(3))}`, met }
}

/** For a rate, where more is better. Without `atLeast`, ours must be above the peer's. */
export function compareRates(ours: number, peer: string, theirs: number, atLeast?: number): Comparison {
  const ratio = ours / theirs
  const met = Number.isFinite(ratio) && (atLeast === undefined ? ratio > 1 : ratio >= atLeast)
  return { peer, theirs, ratio, target: atLeast === undefined ? '> 1' : `≥ ${atLeast}`, met }
}

/** A target that is a plain figure. `what` says where it comes from. */
export function within(ours: number, what: string, most: number): Comparison {
  return { peer: what, theirs: most, target: `≤ ${most}`, met: ours <= most }
}

export function hasMiss({ rows }: Report): boolean {
  return rows.some(({ must }) => must?.met === false)
}

export function thisMachine(): string {
  return `${cpus().length} × ${cpus()[0]?.model.trim()}, Node ${process.versions.node}`
}

export function printReport({ suite, input, machine, rows, charts = [] }: Report): string {
  const cells = (comparison: Comparison | undefined): string[] => {
    if (!comparison) return ['', '', '']
    const { peer, theirs, ratio, target, met } = comparison
    const against = ratio === undefined ? [peer, ''] : [`${peer} ${figure(theirs)}`, figure(ratio)]
    return [...against, `${target} ${met ? 'met' : 'MISSED'}`]
  }
  const peers = [...new Set(rows.flatMap((row) => Object.keys(row.peers)))]
  const lead = ({ work, unit, ours }: Row): string[] => [`${work}, ${unit}`, figure(ours)]
  const targets = rows.map((row) => [...lead(row), ...cells(row.must), ...cells(row.goal)])
  const figures = rows.map((row) => [
    ...lead(row),
    ...peers.map((peer) => (peer in row.peers ? figure(row.peers[peer]) : '-')),
  ])
  return [
    `Benchmark "${suite}" on ${machine}\nInput: ${input}`,
    table([['Work', 'Ours', 'Peer', 'Ratio', 'Must', 'Peer', 'Ratio', 'Goal'], ...targets]),
    ...(peers.length > 0 ? [table([['Work', 'Ours', ...peers], ...figures])] : []),
    ...charts.flatMap((chart) => [chartAsText(chart), table(chartCells(chart))]),
  ].join('\n\n')
}

function chartCells({ xLabel, xs, series }: Chart): string[][] {
  return [
    [xLabel, ...xs.map(String)],
    ...Object.entries(series).map(([name, ys]) => [name, ...xs.map((_, i) => ys[i]?.toFixed(1) ?? '-')]),
  ]
}

function figure(value: number): string {
  return value.toLocaleString('en-US', value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 2 })
}

function table(rows: readonly string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)))
  const pad = (cell: string, column: number): string => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column])
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n')
}
