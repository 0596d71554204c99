// The packages one by one, as a registry would give them.

import { join } from 'node:path'
import { packInto } from '../packaging/pack.js'
import { SCOPE, withNeeds } from '../workspace.js'
import { Project } from './project.js'
import * as trials from './trials.js'

/**
 * @param {string} scratch
 * @param {(title: string, trial: () => Promise<unknown>) => Promise<void>} step
 */
export async function fromTarballs(scratch, step) {
  const tarballs = packInto(join(scratch, 'tarballs'))
  const project = new Project(join(scratch, 'packages'))
  const needed = withNeeds(trials.readmeExample().imported, trials.LIBRARIES).map(({ name }) => `${tarballs.get(name)}`)

  await step("what the README's example imports installs", () => project.install(...needed))
  await step('the example runs in Node', () => trials.runExample(project, SCOPE))
  await step('the example runs through a Vite build', () => trials.bundleExample(project, SCOPE))

  await step(`all ${tarballs.size} install`, () => project.install(...tarballs.values(), '@types/node@20'))
  await step('each passes publint', () => trials.lintPackages(project, [...tarballs.keys()]))
  await step('each library loads', () => trials.loadLibraries(project, SCOPE))
  await step('the types compile', () => trials.compileTypes(project, SCOPE))
  await step('rejoin runs', () => trials.runCommand(project, SCOPE))
  await step('rejoin-conformance runs', () => trials.checkStrategy(project, SCOPE))
}
