// format-1.db must always open. Never make it again: a new format gets a file of its own.

import { copyFileSync } from 'node:fs'
import { openReplica } from '@rejoin/core'
import { fields } from '@rejoin/lww'
import { text } from '@rejoin/ot-text'
import { sqlite } from '@rejoin/sqlite'
import { expect, test } from 'vitest'
import { newPath } from './helpers'

const collections = { cards: fields(), pages: text() }
const digits = '0123456789'.repeat(10)

test('a store of format 1 opens, takes changes and passes its history on', async () => {
  const path = newPath()
  copyFileSync(new URL('format-1.db', import.meta.url), path)
  const replica = await openReplica({ name: 'laptop', collections, store: sqlite(path) })
  const warnings = []
  replica.on('warning', (warning) => warnings.push(warning))
  const page = await replica.open('pages', 'home/😎')
  expect(page.value).toBe(digits)
  page.change([100, '!'])
  const peer = await openReplica({ name: 'peer', collections })
  await peer.import(await replica.export())
  for (const one of [replica, peer]) {
    expect(await one.keys('cards')).toEqual(['card'])
    expect((await one.open('cards', 'card')).value).toEqual({ title: 'Budget' })
    expect((await one.open('pages', 'home/😎')).value).toBe(`${digits}!`)
    expect(await one.conflicts()).toMatchObject([
      { kind: 'stomp', lost: [{ author: 'laptop', op: { title: 'Plan' } }] },
    ])
  }
  await replica.close()
  expect(warnings).toEqual([])
})
