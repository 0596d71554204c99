#!/usr/bin/env node
import { ownTerminal } from '@rejoin/terminal'
import { run } from './command'

const code = await run(process.argv.slice(2), ownTerminal('rejoin'), process.env)
// A config may hold a timer or a database connection that would keep the process alive.
for (const stream of [process.stdout, process.stderr]) await new Promise((drained) => stream.write('', drained))
process.exit(code)
