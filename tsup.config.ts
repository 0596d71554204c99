import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'tsup'

// Runs in each package's folder: `index` is a library's entry, `main` a program's, `worker` that of its child.
const [library, ...programs] = ['src/index.ts', 'src/main.ts', 'src/worker.ts']

export default defineConfig({
  entry: [library, ...programs].filter(existsSync),
  tsconfig: fileURLToPath(new URL('tsconfig.base.json', import.meta.url)),
  format: 'esm',
  dts: existsSync(library) && { entry: library },
  sourcemap: true,
  clean: true,
})
