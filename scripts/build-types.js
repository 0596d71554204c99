// Writes each library's dist/index.d.ts.

import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { declarationsOf } from './packaging/declarations.js'
import { isLibrary, workspacePackages } from './workspace.js'

for (const [{ folder }, text] of await declarationsOf(workspacePackages().filter(isLibrary))) {
  mkdirSync(join(folder, 'dist'), { recursive: true })
  writeFileSync(join(folder, 'dist/index.d.ts'), text)
}
