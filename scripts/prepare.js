// Builds the package `rejoin`, which npm does when it installs this repository by its git URL.

import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { ROOT } from './workspace.js'

// pnpm runs `prepare` after each install of the workspace, which has no use for the umbrella. To pack, it runs `prepack`.
const { npm_execpath: manager = '', npm_lifecycle_event: script } = process.env
if (script === 'prepare' && basename(manager).startsWith('pnpm')) process.exit()

if (!existsSync(join(ROOT, 'node_modules/esbuild'))) {
  console.error(`Rejoin cannot be built, as npm has not installed its build tools. It leaves them out for a folder,
with --omit=dev in a checkout, and with --global. These work:

  In a checkout    npm start
  In a project     npm install <git URL>
  For the command  npm pack <git URL>, then npm install --global <the tarball> libsql`)
  process.exit(1)
}

const { buildUmbrella } = await import('./packaging/umbrella.js')
await buildUmbrella()
