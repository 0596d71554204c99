// Finds the command that is called for, runs it, and turns what it throws into a message and an exit code.

import { readFileSync } from 'node:fs'
import type { Terminal } from '@rejoin/terminal'
import { Call, type Command, type Environment } from './call'
import { check } from './commands/check'
import { conflicts } from './commands/conflicts'
import { exportCommand } from './commands/export'
import { hub } from './commands/hub'
import { importCommand } from './commands/import'
import { knowledge } from './commands/knowledge'
import { log } from './commands/log'
import { membersCommand } from './commands/members'
import { replay } from './commands/replay'
import { syncCommand } from './commands/sync'
import { Exit, exitFor, failureFrom, usage } from './failure'
import { helpFor, overview, synopsis } from './help'
import { Output } from './output'

const COMMANDS = [
  hub,
  syncCommand,
  knowledge,
  exportCommand,
  importCommand,
  log,
  conflicts,
  membersCommand,
  check,
  replay,
]

export async function run(args: string[], terminal: Terminal, env: Environment): Promise<Exit> {
  // `--help` and `--json` hold even in a call that cannot be read, and may come before the command.
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args
  const at = args.findIndex((arg) => !['--help', '-h', '--json', 'help'].includes(arg))
  const name: string | undefined = args[at]
  const command = COMMANDS.find((known) => known.name === name)
  const output = new Output(terminal, flags.includes('--json'), args)
  if (flags.includes('--help') || flags.includes('-h') || args[0] === 'help') {
    terminal.out.write(command ? helpFor(command) : overview(COMMANDS))
    return Exit.success
  }
  if (name === '--version') {
    const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'))
    output.result({ version }, () => [version])
    return Exit.success
  }
  try {
    if (!command) throw usage(name === undefined ? 'Give a command.' : `There is no command "${name}".`)
    return await command.run(new Call(command, args.toSpliced(at, 1), env), output)
  } catch (thrown) {
    const failure = failureFrom(thrown)
    output.fail(failure, ...(failure.code === 'usage' ? adviceOn(command) : []))
    return exitFor(failure)
  }
}

function adviceOn(command: Command | undefined): string[] {
  if (!command) return ['', ...overview(COMMANDS).trimEnd().split('\n')]
  return [`Usage: ${synopsis(command)} [options]. See rejoin ${command.name} --help.`]
}
