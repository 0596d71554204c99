// Installs and builds the named packages and what they need. With no names: everything, and the type declarations.
// It runs before anything is installed, and writes only to standard error, so that a script's output can be piped.

import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { manifestIn, ROOT, SCOPE, workspacePackages } from './workspace.js'

const MODULES = join(ROOT, 'node_modules')
/** Says what the last install was for, as even one with nothing to do takes seconds. */
const RECEIPT = join(MODULES, '.rejoin-installed')
const IS_WINDOWS = process.platform === 'win32'

const [major, minor] = process.versions.node.split('.').map(Number)
if (major < 20 || (major === 20 && minor < 19)) fail(`Rejoin needs Node 20.19 or later, not ${process.version}.`)

const filters = process.argv.slice(2).map((name) => `--filter=${SCOPE}${name}...`)
// A plain `npm install` lays the folder out in its own way, and takes away what pnpm had put there.
if (existsSync(join(MODULES, '.package-lock.json'))) rmSync(MODULES, { recursive: true })

const order = digestOfOrder()
const isInstalled = existsSync(RECEIPT) && readFileSync(RECEIPT, 'utf8') === order
// After a failure or a Ctrl-C there is no receipt, so the next run mends the install.
rmSync(RECEIPT, { force: true })
if (!isInstalled) install()
build()
writeFileSync(RECEIPT, order)

// Scripts start a program with `exec`, so that npm's signals reach it and not a shell. cmd.exe has no such command.
if (IS_WINDOWS) writeFileSync(join(MODULES, '.bin/exec.cmd'), '@%*\r\n')

/** @returns {string} */
function digestOfOrder() {
  const settings = ['package.json', 'pnpm-lock.yaml', 'pnpm-workspace.yaml'].map((name) =>
    readFileSync(join(ROOT, name), 'utf8'),
  )
  const packages = workspacePackages().map(({ folder, manifest }) => [folder, manifest])
  return createHash('sha256')
    .update(JSON.stringify([filters, settings, packages]))
    .digest('hex')
}

function install() {
  console.error('Installing the dependencies…')
  // Without a lockfile of its own, a later `npm install` would start from pnpm's links, and crash on them.
  const npmLock = join(ROOT, 'package-lock.json')
  if (!existsSync(npmLock)) writeFileSync(npmLock, '{ "lockfileVersion": 3, "packages": {} }\n')

  const args = ['install', '--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false']
  if (filters.length > 0) args.push('--filter=rejoin', ...filters)
  // The installed pnpm needs no network, but it may be missing, or half there after a Ctrl-C.
  if (existsSync(join(MODULES, '.bin/pnpm')) && run('pnpm', args).status === 0) return
  must('install the dependencies', run('npx', ['--yes', String(manifestIn(ROOT).packageManager), ...args]))
}

function build() {
  console.error('Building what has changed…')
  const tasks = filters.length > 0 ? ['build', ...filters] : ['build', 'types']
  must('build', run('turbo', ['run', ...tasks, '--output-logs=errors-only', '--concurrency=100%']))
}

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {import('node:child_process').SpawnSyncReturns<string>}
 */
function run(program, args) {
  const env = {
    ...process.env,
    PATH: `${join(MODULES, '.bin')}${delimiter}${process.env.PATH}`,
    TURBO_TELEMETRY_DISABLED: '1',
    // `npm run -s` would pass its silence on, and a failure would have no cause.
    npm_config_loglevel: 'warn',
    npm_config_update_notifier: 'false',
  }
  return spawnSync(program, args, { cwd: ROOT, env, encoding: 'utf8', maxBuffer: Infinity, shell: IS_WINDOWS })
}

/**
 * @param {string} what
 * @param {import('node:child_process').SpawnSyncReturns<string>} result
 */
function must(what, { status, error, stdout, stderr }) {
  if (status !== 0) fail(`${error?.message ?? stdout + stderr}\nCould not ${what}. The cause is above.`)
}

/** @param {string} message */
function fail(message) {
  writeFileSync(process.stderr.fd, `${message}\n`)
  process.exit(1)
}
