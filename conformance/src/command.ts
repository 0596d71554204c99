import { mkdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { printable, progressOn, type Terminal } from '@rejoin/terminal'
import { DEFAULT_RUNS, DEFAULT_SEED, lawsOf } from './check'
import type { Job, Result } from './job'
import type { LawName } from './laws'
import { reportHtml } from './report-html'
import { reportText } from './report-text'
import { supervise, Trouble } from './supervisor'
import { messageOf } from './values'

const DEFAULT_TIMEOUT = 20
/** In seconds. A timer holds little more. */
const LONGEST_TIMEOUT = 2_000_000

const USAGE = `Usage: rejoin-conformance <module>... [options]

  A module's default export is { name, strategy, operations }, or an array of those.

  --runs <n>          How many stories to play (${DEFAULT_RUNS})
  --seed <n>          The seed of the first story (${DEFAULT_SEED})
  --law <name>        Check only this law. It may be given more than once.
  --json              Print the report as JSON
  --html <file>       Also write the report as a page
  --vectors <folder>  Also write portable vectors, a file for each strategy that passes
  --timeout <s>       Take this long a silence for a hang (${DEFAULT_TIMEOUT})

  Exits with 1 if a law is broken, and with 2 if a module cannot be checked.
`

const OPTIONS = {
  runs: { type: 'string', default: `${DEFAULT_RUNS}` },
  seed: { type: 'string', default: `${DEFAULT_SEED}` },
  timeout: { type: 'string', default: `${DEFAULT_TIMEOUT}` },
  law: { type: 'string', multiple: true },
  json: { type: 'boolean' },
  html: { type: 'string' },
  vectors: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const

interface Call {
  modules: string[]
  options: Required<Pick<Job, 'runs' | 'seed'>> & Pick<Job, 'laws'>
  patience: number
  json?: boolean
  html?: string
  vectors?: string
  help?: boolean
}

function callFrom(args: string[]): Call {
  const { values, positionals: modules } = parseArgs({ args, options: OPTIONS, allowPositionals: true })
  const [runs, seed, patience] = [values.runs, values.seed, values.timeout].map((text) =>
    Number(text.trim() || Number.NaN),
  )
  const options = { runs, seed, laws: values.law as LawName[] | undefined }
  lawsOf(options)
  if (!(patience > 0)) throw new Error('The timeout must be a number of seconds above 0.')
  if (modules.length === 0 && !values.help) throw new Error('Give a module.')
  return { ...values, modules, patience: Math.min(patience, LONGEST_TIMEOUT), options }
}

/** Returns the exit code. */
export async function run(args: string[], { out, errors }: Terminal): Promise<number> {
  const complain = (message: string): unknown =>
    errors.write(`rejoin-conformance: ${message.split('\n').map(printable).join('\n')}\n`)
  let call: Call
  try {
    call = callFrom(args)
  } catch (thrown) {
    complain(`${messageOf(thrown)}\n\n${USAGE}`)
    return 2
  }
  if (call.help) {
    out.write(USAGE)
    return 0
  }

  try {
    const results = await checkAll(call, errors)
    const reports = results.map(({ report }) => report)
    const passed = reports.every((report) => report.passed)
    out.write(call.json ? `${JSON.stringify({ passed, reports }, undefined, 2)}\n` : reportText(reports))
    if (call.html !== undefined) save(call.html, reportHtml(reports))
    for (const { report, vectors } of results) {
      if (vectors && call.vectors !== undefined) save(join(call.vectors, `${fileNameOf(report.name)}.json`), vectors)
    }
    return passed ? 0 : 1
  } catch (thrown) {
    if (!(thrown instanceof Trouble)) throw thrown
    complain(thrown.message)
    return 2
  }
}

async function checkAll({ modules, options, patience, vectors }: Call, errors: Terminal['errors']): Promise<Result[]> {
  const missing = modules.find((module) => !statSync(module, { throwIfNoEntry: false })?.isFile())
  if (missing !== undefined) throw new Trouble(`Cannot check ${missing}: there is no such file.`)
  const results: Result[] = []
  const display = progressOn(errors)
  for (const [place, module] of modules.entries()) {
    const job = { ...options, module: resolve(module), wantsVectors: vectors !== undefined }
    const ofModule = await supervise(job, patience, ({ subject, subjects, progress }) => {
      display((place + (subject + progress.run / options.runs) / subjects) / modules.length)
    }).catch((thrown) => {
      if (errors.isTTY) errors.write('\n')
      throw new Trouble(`Cannot check ${module}. ${messageOf(thrown)}`)
    })
    results.push(...ofModule)
  }
  display(1)
  const names = results.map(({ report }) => fileNameOf(report.name))
  if (vectors !== undefined && new Set(names).size < names.length)
    throw new Trouble('For vectors, give each subject a name of its own.')
  return results
}

function fileNameOf(name: string): string {
  return name.replace(/[^\p{L}\p{N}_-]+/gu, '-')
}

function save(path: string, content: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content)
  } catch (thrown) {
    throw new Trouble(`Cannot write ${path}: ${messageOf(thrown)}`)
  }
}
