import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'tsup'

// Runs in each package's folder: `index` is a library's entry, `main` a program's, `worker` that of its child.
export default defineConfig({
  entry: ['src/index.ts', 'src/main.ts', 'src/worker.ts'].filter(existsSync),
  tsconfig: fileURLToPath(new URL('tsconfig.base.json', import.meta.url)),
  format: 'esm',
  sourcemap: true,
  removeNodeProtocol: false,
  // The declarations come from scripts/build-types.js, which may be running.
  clean: ['!index.d.ts'],
})
