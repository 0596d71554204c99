// Fills tarballs/ with the public packages.

import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { packInto } from './packaging/pack.js'
import { ROOT } from './workspace.js'

const folder = join(ROOT, 'tarballs')
rmSync(folder, { recursive: true, force: true })
for (const path of packInto(folder).values()) console.log(path)
