import { writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { appsSuite } from './apps/suite'
import { chartAsSvg } from './chart'
import { commitSuite } from './commit/suite'
import { constraintsSuite } from './constraints/suite'
import { federationSuite } from './federation/suite'
import { gossipSuite } from './gossip/suite'
import { hubSuite } from './hub/suite'
import { answerJob, isWorker } from './isolation'
import { jsonSuite } from './json/suite'
import { hasMiss, printReport, type Suite } from './report'
import { scheduleSuite } from './schedule/suite'
import { syncSuite } from './sync/suite'
import { textSuite } from './text/suite'

const SUITES = new Map<string, Suite>([
  ['text', textSuite],
  ['json', jsonSuite],
  ['schedule', scheduleSuite],
  ['constraints', constraintsSuite],
  ['sync', syncSuite],
  ['hub', hubSuite],
  ['gossip', gossipSuite],
  ['commit', commitSuite],
  ['federation', federationSuite],
  ['apps', appsSuite],
])
const USAGE = `Usage: npm run bench -- [${[...SUITES.keys()].join(' | ')}] [--json] [--check] [--svg <file>]`

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    options: { json: { type: 'boolean' }, check: { type: 'boolean' }, svg: { type: 'string' } },
    strict: false,
  })
  const { json, check, svg, ...unknown } = values
  const names = positionals.length > 0 ? positionals : [...SUITES.keys()]
  if (Object.keys(unknown).length > 0 || svg === true || !names.every((name) => SUITES.has(name))) {
    console.error(USAGE)
    return 2
  }
  const reports = []
  for (const name of names) reports.push(await (SUITES.get(name) as Suite).run())
  if (json) console.log(JSON.stringify(reports, undefined, 2))
  else for (const report of reports) console.log(printReport(report))
  for (const { charts } of reports) if (charts && typeof svg === 'string') writeFileSync(svg, chartAsSvg(...charts))
  return check && reports.some(hasMiss) ? 1 : 0
}

if (isWorker) await answerJob((suite, job) => (SUITES.get(suite) as Suite).work(job))
else process.exitCode = await main()
