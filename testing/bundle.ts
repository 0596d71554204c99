// For tests that run programs in pages and in child processes.

import { fileURLToPath } from 'node:url'
import { build } from 'vite'

/** One module with all that `entry` imports from our source. For Node, libsql stays an import. */
export async function bundle(entry: URL, target: 'browser' | 'node'): Promise<string> {
  const rolldownOptions = { input: fileURLToPath(entry), output: { codeSplitting: false } }
  const result = await build({
    configFile: fileURLToPath(new URL('../vitest.config.ts', import.meta.url)),
    logLevel: 'error',
    ssr: { noExternal: true, external: ['libsql'] },
    build: { ssr: target === 'node', write: false, minify: false, modulePreload: false, rolldownOptions },
  })
  return result.output[0].code
}
