import { evict, prune } from '@rejoin/commit'
import { sync } from '@rejoin/sync'
import { expect, test } from 'vitest'
import { headsAt, layOut } from '../src/history/graph'
import { inbox, outline, retype, teamWith, textOf } from './team'

test('pruning leaves the trash, the history view and every kind of conflict usable', async () => {
  const { ann, bob } = await teamWith({ Text: 'It is red', Gone: 'one', Both: 'one', A: '', B: '' })
  const rejoin = () => sync(ann.replica, bob.replica)
  for (const id of ['Text', 'Gone', 'Both']) for (let n = 0; n < 20; n++) await retype(ann, id, 'e', 'e')
  for (let n = 0; n < 20; n++) {
    ann.rename('Text', `Title ${n}`)
    ann.move('A', { after: n % 2 ? null : undefined })
  }
  ann.move('A', { after: 'Both' })
  await evict(ann.replica, 'cy')
  await rejoin()
  await ann.delete([ann.catalog.get('Gone')])
  await ann.delete([ann.catalog.get('Both')])
  await retype(bob, 'Both', 'one', 'two')
  for (const [wiki, word, from, to] of [
    [ann, 'blue', 'A', 'B'],
    [bob, 'green', 'B', 'A'],
  ]) {
    await retype(wiki, 'Text', 'red', word)
    wiki.rename('Text', word)
    wiki.move(from, { parent: to })
  }
  await rejoin()
  await rejoin()
  expect((await prune(ann.replica)).documents).toBe(5)
  await rejoin()

  const texts = []
  for (const id of ['Text', 'Both']) {
    const body = await bob.body(id)
    texts.push(layOut(body.history(), body.heads).map((row) => body.at(headsAt(row))))
  }
  expect(texts).toEqual([['It is bluegreen', 'It is green', 'It is blue', 'It is red'], ['two']])
  const cards = await inbox(bob)
  expect(cards).toHaveLength(4)
  for (const card of cards) await card.use('bob')
  expect([await outline(bob), await textOf(bob, 'Text')]).toEqual(['Welcome, green, Both, A(B)', 'It is green'])
})
