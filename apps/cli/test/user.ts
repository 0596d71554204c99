// What a user of the command has at hand: a folder, a shell and applications that write stores.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { openReplica } from '@rejoin/core'
import { fields, lww } from '@rejoin/lww'
import { text } from '@rejoin/ot-text'
import { sqlite } from '@rejoin/sqlite'
import { onTestFinished } from 'vitest'
import { scratch } from '../../../testing/scratch'
import { run } from '../src/command'

const ROOT = resolve(import.meta.dirname, '../../..')

export const collections = { notes: lww(), pages: text(), cards: fields({ plays: 'sum' }) }

/** Works in a new folder with these files, for the length of a test. */
export function enter(files = {}) {
  const folder = scratch(files)
  symlinkSync(join(ROOT, 'examples/node_modules'), join(folder, 'node_modules'))
  process.chdir(folder)
  onTestFinished(() => process.chdir(ROOT))
}

export const listing = () => readdirSync('.').filter((name) => name !== 'node_modules')
export const contents = () => Object.fromEntries(listing().map((name) => [name, readFileSync(name, 'hex')]))

const wordsIn = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean))

/** Runs a command line in this process. */
export async function rejoin(line, env = {}) {
  const printed = { out: '', errors: '' }
  const stream = (name) => ({ write: (text) => Object.assign(printed, { [name]: printed[name] + text }) })
  const code = await run(wordsIn(line), { out: stream('out'), errors: stream('errors') }, env)
  return { code, ...printed }
}

export async function rejoinJson(line, env = {}) {
  const { code, out } = await rejoin(['--json', ...wordsIn(line)], env)
  return { code, ...JSON.parse(out) }
}

/** Runs the built command in a process of its own. */
export function launch(line, env = {}) {
  const child = spawn(process.execPath, [join(ROOT, 'apps/cli/dist/main.js'), ...wordsIn(line)], { env })
  const printed = { out: '', errors: '' }
  child.stdout.on('data', (chunk) => Object.assign(printed, { out: printed.out + chunk }))
  child.stderr.on('data', (chunk) => Object.assign(printed, { errors: printed.errors + chunk }))
  const ended = once(child, 'close').then(([code]) => ({ code, ...printed }))
  const firstLine = once(createInterface(child.stdout), 'line').then(([first]) => first)
  const stop = (signal) => {
    child.kill(signal)
    return ended
  }
  onTestFinished(() => stop('SIGKILL'))
  return { ended, firstLine, stop }
}

/** An application called `name` opens the store `<name>.db`, acts and closes it. */
export async function using(name, act, options = {}) {
  const replica = await openReplica({ name, collections, store: sqlite(`${name}.db`), ...options })
  try {
    return await act(replica)
  } finally {
    await replica.close()
  }
}

export function write(name, path, op, time = Date.now()) {
  const [collection, key] = path.split('/')
  return using(name, async (replica) => (await replica.open(collection, key)).change(op), { now: () => time })
}

export function read(name, path) {
  return using(name, async (replica) => (await replica.open(...path.split('/'))).value)
}

export async function meet(one, other) {
  for (const [from, to] of [
    [one, other],
    [other, one],
  ]) {
    const bytes = await using(from, (replica) => replica.export())
    await using(to, (replica) => replica.import(bytes))
  }
}
