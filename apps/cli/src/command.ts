import { parseArgs } from 'node:util'
import { printable, type Terminal } from '@rejoin/terminal'
import { TraceError } from '@rejoin/traces'
import { replayExample } from './example'
import { replayTrace } from './replay-trace'

const USAGE = `Usage: rejoin replay [trace]

  rejoin replay          Three replicas edit apart and rejoin. Prints the values, version graphs and conflicts.
  rejoin replay <trace>  Plays a recorded session (.json or .json.gz) with one replica per author.
`

/** Returns the exit code: 1 if a trace is unreadable or ends in another text, 2 for a wrong call. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: { help: { type: 'boolean', short: 'h' } }, strict: false })
  const { help, ...unknown } = values
  if (help) {
    terminal.out.write(USAGE)
    return 0
  }
  const fault = faultIn(positionals, Object.keys(unknown))
  if (fault) {
    terminal.errors.write(`rejoin: ${printable(fault)}\n\n${USAGE}`)
    return 2
  }

  const path = positionals.at(1)
  try {
    const agree = path === undefined ? await replayExample(terminal) : await replayTrace(path, terminal)
    return agree ? 0 : 1
  } catch (thrown) {
    if (!(thrown instanceof TraceError)) throw thrown
    terminal.errors.write(`rejoin: ${printable(`Cannot replay ${path}: ${thrown.message}`)}\n`)
    return 1
  }
}

function faultIn([command, ...paths]: string[], options: string[]): string | undefined {
  if (options.length > 0) return `There is no option "${options[0]}".`
  if (command !== 'replay') return command === undefined ? 'Give a command.' : `There is no command "${command}".`
  return paths.length > 1 ? 'Give one trace at a time.' : undefined
}
