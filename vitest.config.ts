import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const HOMES = [
  'packages',
  'packages/strategies',
  'packages/replication',
  'packages/stores',
  'packages/editors',
  'apps',
  '.',
]

/** Tests run on the source, so a single one can be run without a build. */
export function sourceOf(specifier: string): string | undefined {
  const name = /^@rejoin\/([\w-]+)$/.exec(specifier)?.[1]
  if (!name) return undefined
  return HOMES.map((home) => fileURLToPath(new URL(`${home}/${name}/src/index.ts`, import.meta.url))).find(existsSync)
}

export default defineConfig({
  plugins: [{ name: 'rejoin-source', enforce: 'pre', resolveId: sourceOf }],
  test: {
    include: ['{packages,conformance,apps,bench,scripts,docs}/**/*.test.ts'],
    setupFiles: ['testing/seed.ts'],
    testTimeout: 120_000,
  },
})
