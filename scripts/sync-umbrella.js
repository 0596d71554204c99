// Brings the root's package.json in step with the public packages.

import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { umbrellaFields } from './packaging/umbrella-manifest.js'
import { manifestIn, ROOT, workspacePackages } from './workspace.js'

const manifest = { ...manifestIn(ROOT), ...umbrellaFields(workspacePackages()) }
writeFileSync(join(ROOT, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`)
