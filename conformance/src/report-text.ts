// Reports for a terminal.

import { counted, printable } from '@rejoin/terminal'
import type { Failure, Report, Verdict } from './check'

export const MARKS: Record<Verdict['status'], string> = { passed: 'ok', failed: 'FAIL', undeclared: '-', untested: '?' }
export const LEGEND = '- the capability is not declared. ? no story gave the law anything to check.'

export interface Finding {
  /** One fault, such as a throw, can break many laws in the same story. */
  verdicts: Verdict[]
  failure: Failure
}

export function findingsOf({ verdicts }: Report): Finding[] {
  const findings = new Map<string, Finding>()
  for (const verdict of verdicts) {
    const { failure } = verdict
    if (!failure) continue
    const finding = findings.get(JSON.stringify(failure)) ?? { verdicts: [], failure }
    findings.set(JSON.stringify(failure), finding)
    finding.verdicts.push(verdict)
  }
  return [...findings.values()]
}

export function headingOf(name: string, verdicts: readonly Verdict[]): string {
  const laws = verdicts.map(({ law }) => law).join(', ')
  return `${name} breaks ${laws}${verdicts.length === 1 ? `: ${verdicts[0].statement}.` : ''}`
}

export function flagsFor({ verdicts, failure }: Finding): string {
  return `--seed=${failure.seed} --runs=1 --law=${verdicts[0].law}`
}

export function failureText(name: string, verdicts: readonly Verdict[], failure: Failure, replay: string): string {
  const story = failure.story.map((line, i) => `${String(i + 1).padStart(2)}. ${line}`)
  const blocks = [story, failure.problem.split('\n'), failure.graph, [`Replay it with ${replay}`]]
  const indented = blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => `  ${printable(line)}`).join('\n'))
  return [printable(headingOf(name, verdicts)), ...indented].join('\n\n')
}

export function summaryOf(reports: readonly Report[]): string {
  const [{ runs, seed }] = reports
  const failed = reports.filter(({ passed }) => !passed).map(({ name }) => name)
  return `${counted(runs, 'run')} from seed ${seed}: ${failed.length > 0 ? `${failed.join(', ')} failed` : 'no law is broken'}.`
}

export function reportText(reports: readonly Report[]): string {
  const rows = [
    ['Law', ...reports.map(({ name }) => printable(name))],
    ...reports[0].verdicts.map(({ law }, i) => [law, ...reports.map(({ verdicts }) => MARKS[verdicts[i].status])]),
  ]
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)))
  const table = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  )
  const failures = reports.flatMap((report) =>
    findingsOf(report).map((finding) => failureText(report.name, finding.verdicts, finding.failure, flagsFor(finding))),
  )
  return `${[...failures, table.join('\n'), `${LEGEND}\n${printable(summaryOf(reports))}`].join('\n\n')}\n`
}
