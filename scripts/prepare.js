// Builds the package `rejoin`, which npm does when it installs this repository by its git URL.

import { basename } from 'node:path'

// pnpm runs `prepare` after each install of the workspace, which has no use for the umbrella. To pack, it runs `prepack`.
const { npm_execpath: manager = '', npm_lifecycle_event: script } = process.env
const isWorkspaceInstall = script === 'prepare' && basename(manager).startsWith('pnpm')

if (!isWorkspaceInstall) await (await import('./packaging/umbrella.js')).buildUmbrella()
