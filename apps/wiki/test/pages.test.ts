import { createHash } from 'node:crypto'
import { memoryStore, openReplica } from '@rejoin/core'
import { insertOp, removeOp } from '@rejoin/ot-json'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { collections } from '../src'
import { Backlinks } from '../src/model/backlinks'
import { lineageOf, subtreeOf } from '../src/model/catalog'
import { placeAfterStep, placeAt } from '../src/model/places'
import { Search, tagQuery } from '../src/model/search'
import { WELCOME } from '../src/model/welcome'
import { Wiki } from '../src/model/wiki'
import { inbox, outline, team, teamWith, textOf } from './team'

const remove = (wiki, id) => wiki.delete(subtreeOf(wiki.catalog.get(id)))

test('devices that start apart share one welcome page, with the edits of each', async () => {
  const { ann, bob, cy, rejoin } = await team()
  await ann.setText('welcome', `Hi. ${WELCOME.text}`)
  await bob.setText('welcome', `${WELCOME.text}Bye.`)
  await rejoin()
  expect([await outline(cy), await textOf(cy, 'welcome')]).toEqual(['Welcome', `Hi. ${WELCOME.text}Bye.`])
  expect(await inbox(cy)).toEqual([])
})

test('the welcome page is as it was released, since another wording would be added beside it', () => {
  expect(createHash('sha256').update(JSON.stringify(WELCOME)).digest('hex').slice(0, 16)).toBe('b08046643ed7c97a')
})

test('a new device does not bring back a deleted welcome page', async () => {
  const { ann, bob, rejoin } = await team()
  await remove(ann, 'welcome')
  await rejoin()
  expect([await outline(bob), await inbox(bob)]).toEqual(['', []])
})

test('pages, their order and the trash last over a restart', async () => {
  const store = memoryStore()
  const before = await Wiki.open(await openReplica({ name: 'ann', collections, store }))
  await before.create('B', { parent: await before.create('A'), text: 'Bee' })
  await remove(before, 'welcome')
  await before.replica.close()
  const after = await Wiki.open(await openReplica({ name: 'ann', collections, store }))
  expect([await outline(after), after.catalog.trash.map(({ title }) => title)]).toEqual(['A(B)', ['Welcome']])
})

test('typing leaves the catalog alone', async () => {
  const { ann } = await teamWith({ A: 'a' })
  const { catalog } = ann
  await ann.setText('A', 'ab')
  expect(await ann.current()).toBe(catalog)
})

test('a title is one line, and not empty', async () => {
  const { ann } = await team()
  await ann.create('  Two\n lines \ud800')
  expect(await outline(ann)).toBe('Welcome, Two lines \ufffd')
  await expect(ann.create(' \t')).rejects.toThrow('needs a title')
  expect(() => ann.rename('welcome', '')).toThrow('needs a title')
})

test('links outlast renames, also one that loses to a concurrent rename', async () => {
  const { ann, bob, rejoin } = await teamWith({ Plan: '', Old: '[[plan]]', Code: '`[[Plan]]`', File: '[x](a/Plan.md)' })
  ann.rename('Plan', 'Roadmap')
  await ann.create('Hers', { text: '[[Roadmap|the map]]' })
  bob.rename('Plan', 'Goals')
  await bob.create('His', { text: '[goals](#/page/Plan)' })
  await rejoin()
  const titles = (await new Backlinks(ann).to('Plan')).map(({ title }) => title)
  expect([ann.catalog.get('Plan').title, titles.sort()]).toEqual(['Goals', ['File', 'Hers', 'His', 'Old']])
})

test('backlinks follow edits', async () => {
  const { ann } = await teamWith({ A: '', B: '[[A]]' })
  const backlinks = new Backlinks(ann)
  expect(await backlinks.to('A')).toHaveLength(1)
  await ann.setText('B', 'No more')
  expect(await backlinks.to('A')).toEqual([])
})

test('of pages with one title, a link finds the nearest, and a title before a former one', async () => {
  const { ann } = await teamWith({ A: '', B: '', Notes: '' })
  ann.rename('Notes', 'Other')
  const [inA, inB] = [await ann.create('Notes', { parent: 'A' }), await ann.create('Notes', { parent: 'B' })]
  expect(['A', 'B', 'Notes'].map((from) => ann.catalog.find('notes', from).id)).toEqual([inA, inB, inA])
})

test('search finds words, beginnings, typos, tags and unspaced scripts, and follows changes', async () => {
  const { ann } = await teamWith({ Lunch: 'The Café serves zucchini.', Zucchini: 'A plant', Tokyo: '東京の天気は晴れ' })
  const search = new Search(ann)
  const find = async (query) => (await search.find(query)).hits.map(({ page }) => page.id)
  ann.setNames('Lunch', 'tags', ['Food', 'to do'])
  expect(await find('zucchini')).toEqual(['Zucchini', 'Lunch'])
  for (const query of ['cafe', 'serv zuc', 'servs', '#food', '#"to do" zucchini']) {
    expect(await find(query), query).toEqual(['Lunch'])
  }
  expect([await find('天気'), await find('(.*'), await find('#none')]).toEqual([['Tokyo'], [], []])
  expect((await search.find('cafe')).hits[0].snippet).toEqual({
    before: 'The ',
    match: 'Café',
    after: ' serves zucchini.',
  })

  await ann.setText('Lunch', 'Soup')
  await remove(ann, 'Zucchini')
  expect([await find('zucchini'), await find('soup')]).toEqual([[], ['Lunch']])
})

test('a tag is kept once and without its #, and is found by its badge or by its beginning', async () => {
  const { ann } = await teamWith({ A: '', B: '' })
  const search = new Search(ann)
  const find = async (query) => (await search.find(query)).hits.map(({ page }) => page.id)
  ann.setNames('A', 'tags', ['Plan', '#plan', ' #c#', '#', 'say "hi" now'])
  ann.setNames('B', 'tags', ['planning'])
  const { tags } = (await ann.current()).get('A')
  expect(tags).toEqual(['Plan', 'c#', 'say "hi" now'])
  for (const tag of tags) expect(await find(tagQuery(tag)), tag).toEqual(['A'])
  for (const query of ['#', '#pla']) expect(await find(query), query).toEqual(['A', 'B'])
})

test('a page moves by steps and to places, with the pages inside it', async () => {
  const { ann } = await teamWith({ A: '', B: '', 'B/C': '' })
  const step = (id, way) => {
    ann.move(id, placeAfterStep(ann.tree.value, ann.catalog, ann.catalog.get(id), way))
    return outline(ann)
  }
  expect(await step('B', 'up')).toBe('Welcome, B(C), A')
  expect(await step('B', 'down')).toBe('Welcome, A, B(C)')
  expect(await step('B', 'in')).toBe('Welcome, A(B(C))')
  expect(await step('C', 'out')).toBe('Welcome, A(B, C)')
  ann.move('welcome', placeAt(ann.tree.value, 'C', 'before'))
  expect(await outline(ann)).toBe('A(B, Welcome, C)')
  expect(() => ann.move('A', { parent: 'C' })).toThrow('into itself')
})

test('a deleted page is restored to its place with what went with it, and once if two restore it', async () => {
  const { ann, bob, rejoin } = await teamWith({ A: 'text', 'A/B': '', 'A/C': '', D: '' })
  await remove(ann, 'C')
  await remove(ann, 'A')
  await rejoin()
  expect(await outline(bob)).toBe('Welcome, D')
  await Promise.all([ann.restore('A'), bob.restore('A')])
  await rejoin()
  expect([await outline(bob), await textOf(bob, 'A'), await inbox(bob)]).toEqual(['Welcome, A(B), D', 'text', []])
})

test('pages that are put inside a deleted one take its place', async () => {
  const { ann, bob, rejoin } = await teamWith({ A: '', 'A/B': '', C: '' })
  await remove(ann, 'B')
  bob.move('C', { parent: 'B' })
  await bob.create('D', { parent: 'B' })
  await rejoin()
  expect(await outline(ann)).toBe('Welcome, A(C, D)')
})

test('what another program stored hides no page, and the pages can still be moved', async () => {
  const { ann } = await teamWith({ A: '', B: '' })
  ann.tree.change(removeOp([1]))
  for (const node of [7, { id: 'B' }, { id: 'ghost', children: 'none' }]) ann.tree.change(insertOp([0], node))
  ann.properties('B').change({ title: 5, tags: [null], deletions: ['yes'] })
  expect(await outline(ann)).toBe('Untitled, Welcome, A')
  ann.move('B', { parent: 'A' })
  expect(await outline(ann)).toBe('Welcome, A(Untitled)')
})

test('whatever devices do apart, each page is once in the outline or the trash, and any choice empties the inbox', async () => {
  const kinds = ['move', 'move', 'move', 'create', 'twin', 'delete', 'restore', 'edit', 'rename', 'meet', 'resolve']
  const act = fc.tuple(fc.constantFrom(...kinds), fc.nat(2), fc.nat(50), fc.nat(50))
  await fc.assert(
    fc.asyncProperty(fc.array(act, { minLength: 8, maxLength: 30 }), async (acts) => {
      const { ann, bob, cy, meet, rejoin } = await teamWith({ A: 'a', B: 'b', 'B/C': 'c' })
      const wikis = [ann, bob, cy]
      const ids = new Set(['welcome', 'A', 'B', 'C'])
      const choose = (card, n) => card.use(card.sides.length ? card.sides[n % card.sides.length].key : 'merged')
      for (const [step, [kind, who, one, other]] of acts.entries()) {
        const wiki = wikis[who]
        const { pages, trash } = await wiki.current()
        const [page, target] = [one, other].map((n) => pages[n % pages.length])
        if (kind === 'meet') await meet(wiki, wikis[(who + 1) % 3])
        if (kind === 'restore' && trash.length) await wiki.restore(trash[one % trash.length].id)
        if (kind === 'create') ids.add(await wiki.create(`P${step}`, { id: `P${step}`, parent: page?.id }))
        if (kind === 'twin') {
          await wiki.add([{ id: 'T', parent: page?.id, title: 'T', text: 't', tags: [], aliases: [], custom: {} }])
          ids.add('T')
        }
        if (kind === 'resolve') for (const card of await inbox(wiki)) await choose(card, one)
        if (!page) continue
        if (kind === 'delete') await remove(wiki, page.id)
        if (kind === 'edit') await wiki.setText(page.id, `${page.id}${step}`)
        if (kind === 'rename') wiki.rename(page.id, `R${step}`)
        if (kind === 'move' && !lineageOf(target).includes(page)) {
          wiki.move(page.id, placeAt(wiki.tree.value, target.id, ['inside', 'before', 'after'][step % 3]))
        }
      }
      await rejoin()
      expect([...ann.catalog.pages, ...ann.catalog.trash].map(({ id }) => id).sort()).toEqual([...ids].sort())
      for (const wiki of [bob, cy]) expect(await outline(wiki)).toBe(await outline(ann))
      for (let round = 0; round < 3; round++) for (const card of await inbox(ann)) await choose(card, acts[0][2])
      await rejoin()
      expect(await inbox(bob)).toEqual([])
    }),
  )
})
