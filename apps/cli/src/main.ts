#!/usr/bin/env node
import { ownTerminal } from '@rejoin/terminal'
import { run } from './command'

process.exitCode = await run(process.argv.slice(2), ownTerminal('start'))
