import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { storeSuite } from '@rejoin/conformance'
import { sqlite } from '@rejoin/sqlite'
import { afterAll, describe, test } from 'vitest'

describe('in a file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'rejoin-test-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  storeSuite({ test, factory: (name) => sqlite(join(folder, name)) })
})

describe('in memory', () => {
  const stores = new Map()
  storeSuite({ test, factory: (name) => stores.get(name) ?? stores.set(name, sqlite(':memory:')).get(name) })
})
