// The umbrella package `rejoin`, by a git URL: first alone, then with its optional peers.

import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { peersOf } from '../packaging/umbrella-manifest.js'
import { manifestIn, needsOf, ROOT, SCOPE, withNeeds } from '../workspace.js'
import { Project } from './project.js'
import * as trials from './trials.js'

const PREFIX = 'rejoin/'
const { LIBRARIES } = trials
const PEERS = manifestIn(ROOT).peerDependencies ?? {}

/**
 * @param {string} scratch
 * @param {(title: string, trial: () => Promise<unknown>) => Promise<void>} step
 */
export async function fromGit(scratch, step) {
  const project = new Project(join(scratch, 'umbrella'))
  const url = await snapshot(project, join(scratch, 'rejoin.git'))
  const peers = Object.entries(PEERS).map(([name, range]) => `${name}@${range}`)

  await step('rejoin installs', () => project.install(url))
  await step('the example runs in Node', () => trials.runExample(project, PREFIX))
  await step('the example runs through a Vite build', () => trials.bundleExample(project, PREFIX))
  await step('it passes publint', () => trials.lintPackages(project, ['rejoin']))
  await step('a subpath loads what its package would, and the one core', () => traceImports(project))
  await step('a missing peer is named', () => missPeers(project))

  await step('the optional peers install', () => project.install(...peers, '@types/node@20'))
  await step('each subpath loads', () => trials.loadLibraries(project, PREFIX))
  await step('the types compile', () => trials.compileTypes(project, PREFIX))
  await step('rejoin runs', () => trials.runCommand(project, PREFIX))
  await step('rejoin-conformance runs', () => trials.checkStrategy(project, PREFIX))
}

/**
 * Commits the checkout's files to a new repository, so that what is not committed yet is checked too.
 * @param {Project} project
 * @param {string} repository
 * @returns {Promise<string>} Its URL, for npm.
 */
async function snapshot(project, repository) {
  const git = [`--git-dir=${repository}`, `--work-tree=${ROOT}`, '-c', 'user.name=check', '-c', 'user.email=check@test']
  await project.run('git', 'init', '--bare', repository)
  await project.run('git', ...git, 'add', '--all')
  await project.run('git', ...git, 'commit', '--quiet', '--no-verify', '--no-gpg-sign', '--message=Snapshot')
  return `git+${pathToFileURL(repository)}`
}

/** @param {Project} project */
async function traceImports(project) {
  for (const library of LIBRARIES) {
    const { metafile, outputFiles } = await build({
      absWorkingDir: join(project.folder, 'node_modules/rejoin/dist'),
      entryPoints: [`./${library.short}.js`],
      bundle: true,
      packages: 'external',
      format: 'esm',
      treeShaking: false,
      ignoreAnnotations: true,
      metafile: true,
      write: false,
    })
    const allowed = withNeeds([library], LIBRARIES).flatMap(({ manifest }) => Object.keys(needsOf(manifest)))
    const strangers = Object.values(metafile.inputs)
      .flatMap(({ imports }) => imports.filter(({ external }) => external).map(({ path }) => `${path}/`))
      .filter((path) => !path.startsWith('node:') && !allowed.some((name) => path.startsWith(`${name}/`)))
    assert.deepEqual(strangers, [], `${library.short} imports ${strangers}, which ${library.name} does not need`)
    const copies = outputFiles[0].text.match(/^var RejoinError\d* = class/gm)?.length
    assert.equal(copies, 1, `${library.short} loads ${copies ?? 'no'} copies of core`)
  }
}

/** @param {Project} project */
async function missPeers(project) {
  const installed = Object.keys(PEERS).filter((name) => existsSync(join(project.folder, 'node_modules', name)))
  assert.deepEqual(installed, [])
  for (const library of LIBRARIES) {
    const peers = Object.keys(peersOf(library, LIBRARIES))
    const said = await project.evaluate(`
      import { RejoinError } from 'rejoin/core'
      await import('${library.name.replace(SCOPE, PREFIX)}').catch((error) => {
        console.log(error instanceof RejoinError && error.code, error.message)
      })`)
    if (peers.length === 0) assert.equal(said, '')
    for (const peer of peers) assert.match(said, new RegExp(`^missing-package .* npm install .*"${peer}@`))
  }
  assert.equal((await project.command('rejoin', 'replay')).code, 0)
  const hub = await project.command('rejoin', 'hub', 'team.db', '--port=0')
  assert.match(hub.errors, /^[^\n]*npm install "libsql@[^\n]*\n$/)
  const conformance = await project.command('rejoin-conformance', 'subject.js')
  assert.match(conformance.errors, /^[^\n]*npm install "fast-check@[^\n]*\n$/)
}
