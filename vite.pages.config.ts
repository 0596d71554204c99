import { createHash } from 'node:crypto'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { defineConfig, type Plugin, type UserConfig } from 'vite'

const WORKER = 'service-worker.js'

/** Tells the service worker which files make up this build. */
const listFiles: Plugin = {
  name: 'rejoin-list-files',
  enforce: 'post',
  generateBundle(_options, bundle) {
    const { [WORKER]: worker, 'index.html': page, ...others } = bundle
    if (worker.type !== 'chunk' || page.type !== 'asset') return this.error('The page or its worker is missing.')
    const files = Object.keys(others).sort()
    const id = createHash('sha256').update(page.source).update(files.join()).digest('hex').slice(0, 16)
    worker.code = `const PAGE_BUILD = ${JSON.stringify({ id, files })};\n${worker.code}`
  },
}

/** Builds an application's `src/index.html` into `dist/page`, for any path on a site. */
export function pageConfig(app: string): UserConfig {
  return {
    root: resolve(app, 'src'),
    base: './',
    logLevel: 'warn',
    plugins: [listFiles],
    oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
    build: {
      outDir: resolve(app, 'dist/page'),
      emptyOutDir: true,
      reportCompressedSize: false,
      // A page is kept whole for offline use, so splitting it would save nothing.
      chunkSizeWarningLimit: 2000,
      rolldownOptions: {
        input: {
          page: resolve(app, 'src/index.html'),
          worker: fileURLToPath(new URL('apps/kit/src/service-worker.ts', import.meta.url)),
        },
        output: { entryFileNames: ({ name }) => (name === 'worker' ? WORKER : 'assets/[name]-[hash].js') },
      },
    },
  }
}

export default defineConfig(pageConfig(process.cwd()))
