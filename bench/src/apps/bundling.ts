// Builds the programs in pages/ as an application would be: by Vite, with its defaults.

import { join } from 'node:path'
import type { Plugin, Rolldown } from 'vite'
import { HOME } from '../home'

/** By file name. The first is the entry. */
export type Scripts = Map<string, string>

export interface BundleOptions {
  plugins?: Plugin[]
  /** Names the script that a module goes into. */
  groupOf?(module: string): string
}

export async function bundle(program: string, { plugins, groupOf }: BundleOptions = {}): Promise<Scripts> {
  // Loaded late, so that it weighs on no other benchmark's processes.
  const { build } = await import('vite')
  const input = join(HOME, 'src/apps/pages', `${program}.ts`)
  const groups = groupOf && [{ name: groupOf, includeDependenciesRecursively: false }]
  const output = groups && { codeSplitting: { groups }, chunkFileNames: '[name]' }
  const result = (await build({
    root: HOME,
    configFile: false,
    logLevel: 'error',
    plugins,
    build: { write: false, rolldownOptions: { input, output } },
  })) as Rolldown.RolldownOutput
  const chunks = result.output.filter((file) => file.type === 'chunk')
  return new Map(chunks.sort((a, b) => +b.isEntry - +a.isEntry).map(({ fileName, code }) => [fileName, code]))
}
