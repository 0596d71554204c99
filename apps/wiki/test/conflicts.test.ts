import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { tourOf } from '../src/tour'
import { inbox, outline, retype, team, teamWith, textOf } from './team'

describe('text', () => {
  test.each([
    ['ann', 'Thursday'],
    ['bob', 'Monday'],
    ['merged', 'ThursdayMonday'],
  ])('choosing %s settles the collision and keeps both clean edits of the same line', async (choice, day) => {
    const { ann, bob, cy, rejoin } = await teamWith({ P: '😀 Teh team meets on Friday at ten.' })
    await retype(ann, 'P', 'Friday', 'Thursday')
    await retype(ann, 'P', 'Teh', 'The')
    await retype(bob, 'P', 'ten', 'noon')
    await retype(bob, 'P', 'Friday', 'Monday')
    await rejoin()
    const cards = await inbox(cy)
    expect(cards).toMatchObject([{ base: 'Friday', ann: 'Thursday', bob: 'Monday', now: 'ThursdayMonday' }])
    await cards[0].use(choice)
    await rejoin()
    expect([await textOf(ann, 'P'), await inbox(ann)]).toEqual([`😀 The team meets on ${day} at noon.`, []])
  })

  test.each([
    ['ann', 'One.\n\nThree.'],
    ['bob', 'One.\n\nA very long paragraph.\n\nThree.'],
  ])('a paragraph that was deleted and edited is offered whole: %s', async (choice, text) => {
    const { ann, bob, rejoin } = await teamWith({ P: 'One.\n\nA long paragraph.\n\nThree.' })
    await retype(ann, 'P', 'A long paragraph.\n\n', '')
    ;(await bob.body('P')).change([8, 'very '])
    await rejoin()
    const [card] = await inbox(ann)
    expect(card).toMatchObject({ base: 'A long paragraph.\n\n', ann: '', bob: 'A very long paragraph.\n\n' })
    await card.use(choice)
    expect(await textOf(ann, 'P')).toBe(text)
  })

  test('what is typed after the card was drawn stays', async () => {
    const { ann, bob, rejoin } = await teamWith({ P: 'It costs 100' })
    await retype(ann, 'P', '100', '200')
    await retype(bob, 'P', '100', '105')
    await rejoin()
    const [card] = await inbox(ann)
    await ann.setText('P', 'Note: It costs 200105 euros')
    await card.use('bob')
    expect(await textOf(ann, 'P')).toBe('Note: It costs 105 euros')
  })

  test('words that were changed with Backspace, and only in part, are shown whole', async () => {
    const { ann, bob, rejoin } = await teamWith({ P: 'On Monday.' })
    for (const [wiki, typed] of [
      [ann, 'Tues'],
      [bob, 'Fri'],
    ]) {
      const body = await wiki.body('P')
      for (const at of [5, 4, 3]) body.change([at, { d: 1 }])
      for (const [index, key] of [...typed].entries()) body.change([3 + index, key])
    }
    await rejoin()
    expect(await inbox(ann)).toMatchObject([{ base: 'Monday', ann: 'Tuesday', bob: 'Friday', now: 'TuesFriday' }])
  })

  test('equal replacements are left once, and a third person’s later edit stays', async () => {
    const { ann, bob, cy, rejoin } = await teamWith({ P: 'one two red. End' })
    await retype(ann, 'P', 'red', 'blue')
    await retype(bob, 'P', 'red', 'blue')
    await retype(ann, 'P', 'two ', 'two (')
    await rejoin()
    await retype(cy, 'P', 'one', 'zero')
    await rejoin()
    await (await inbox(ann))[0].use('bob')
    expect(await textOf(ann, 'P')).toBe('zero two blue. End')
  })

  test('the cards of a page are in the order of its text', async () => {
    const words = ['one', 'two', 'three', 'four', 'five', 'six']
    const { ann, bob, rejoin } = await teamWith({ P: words.join(', and ') })
    for (const word of ['four', 'one', 'six', 'two', 'five', 'three']) {
      await retype(ann, 'P', word, 'A')
      await retype(bob, 'P', word, 'B')
    }
    await rejoin()
    expect((await inbox(ann)).map(({ base }) => base)).toEqual(words)
  })

  test('three sides are three choices', async () => {
    const { ann, bob, cy, rejoin } = await teamWith({ P: 'Paint it red.' })
    for (const [wiki, colour] of [
      [ann, 'blue'],
      [bob, 'green'],
      [cy, 'pink'],
    ])
      await retype(wiki, 'P', 'red', colour)
    await rejoin()
    const cards = await inbox(ann)
    expect(cards).toMatchObject([{ base: 'red', ann: 'blue', bob: 'green', cy: 'pink' }])
    await cards[0].use('cy')
    expect([await textOf(ann, 'P'), await inbox(ann)]).toEqual(['Paint it pink.', []])
  })

  test('one edit that collides in two places is settled in both', async () => {
    const { ann, bob, rejoin } = await teamWith({ P: 'red door\nplain wall\nred roof' })
    await ann.setText('P', 'blue door\nplain wall\nblue roof')
    await bob.setText('P', 'green door\nbrick wall\ngreen roof')
    await rejoin()
    const [card] = await inbox(ann)
    await card.use('ann')
    expect(await textOf(ann, 'P')).toBe('blue door\nbrick wall\nblue roof')
  })

  test('a side on which two people worked together is compared by the line', async () => {
    const { ann, bob, cy, meet, rejoin } = await teamWith({ P: 'first\nMeet on Friday.\nlast' })
    await retype(bob, 'P', 'first', 'top')
    await retype(cy, 'P', 'last', 'end')
    await meet(bob, cy)
    await retype(bob, 'P', 'Friday', 'Monday')
    await retype(ann, 'P', 'Friday', 'Sunday')
    await rejoin()
    const [card] = await inbox(ann)
    expect(card).toMatchObject({ base: 'Meet on Friday.', ann: 'Meet on Sunday.', bob: 'Meet on Monday.' })
    await card.use('ann')
    expect(await textOf(ann, 'P')).toBe('top\nMeet on Sunday.\nend')
  })

  test('opposite choices made apart are a conflict again, and neither word is lost', async () => {
    const { ann, bob, rejoin } = await teamWith({ P: 'Paint it red.' })
    await retype(ann, 'P', 'red', 'blue')
    await retype(bob, 'P', 'red', 'green')
    await rejoin()
    await (await inbox(ann))[0].use('ann')
    await (await inbox(bob))[0].use('bob')
    await rejoin()
    expect(await inbox(ann)).toMatchObject([{ ann: 'blue', bob: 'green' }])
  })

  test('always choosing one side gives its word wherever both changed one, and every other edit', async () => {
    const changes = fc.array(fc.tuple(fc.boolean(), fc.boolean()), { minLength: 1, maxLength: 8 })
    await fc.assert(
      fc.asyncProperty(changes, fc.constantFrom(' ', '\n', ' 😀 ', '.\n\n'), async (words, gap) => {
        const { ann, bob, rejoin } = await teamWith({ P: words.map((_, n) => `old${n}`).join(gap) })
        for (const [n, [hers, his]] of words.entries()) {
          if (hers) await retype(ann, 'P', `old${n}`, `a𝒶${n}`)
          if (his) await retype(bob, 'P', `old${n}`, `b${n}`)
        }
        await rejoin()
        for (const card of await inbox(ann)) await card.use('bob')
        const wanted = words.map(([hers, his], n) => (his ? 'b' : hers ? 'a𝒶' : 'old') + n)
        expect([await textOf(ann, 'P'), await inbox(ann)]).toEqual([wanted.join(gap), []])
      }),
    )
  })

  test('whatever three people type and whenever they meet, a choice leaves the page reading as that side', async () => {
    // Here a third person's edit reaches across two passages.
    const across = [
      [0, 0, 0, ''],
      [1, 0, 0, ''],
      [0, 0, 0, 'meet'],
      [1, 15, 2, ''],
      [2, 16, 0, 'new word'],
      [0, 12, 2, ''],
      [1, 0, 1, ''],
      [0, 4, 0, 'new word'],
      [2, 0, 0, 'x'],
    ]
    const act = fc.tuple(fc.nat(2), fc.nat(30), fc.nat(6), fc.constantFrom('', 'x', 'new word', '\n', '😀', 'meet'))
    await fc.assert(
      fc.asyncProperty(fc.array(act, { minLength: 6, maxLength: 20 }), fc.nat(5), async (acts, pick) => {
        const { ann, bob, cy, meet, rejoin } = await teamWith({ P: 'one two three\nfour five\n\nsix' })
        const wikis = [ann, bob, cy]
        for (const [who, place, count, typed] of acts) {
          const body = await wikis[who].body('P')
          const { length } = [...body.value]
          const at = place % (length + 1)
          if (typed === 'meet') await meet(wikis[who], wikis[(who + 1) % 3])
          else body.change([at, { d: Math.min(count, length - at) }, typed])
        }
        await rejoin()
        for (let cards = await inbox(ann); cards.length > 0; ) {
          const [{ sides, merged, use }] = cards
          const side = sides[pick % sides.length] ?? merged
          const sizeOf = ({ excerpts }) => excerpts.map(({ text }) => text).join('').length
          const before = await textOf(ann, 'P')
          await use(side.key)
          const after = await textOf(ann, 'P')
          for (const { text } of side.excerpts) expect(after).toContain(text)
          expect(after.length - before.length).toBe(sizeOf(side) - sizeOf(merged))
          const left = await inbox(ann)
          expect(left.length).toBeLessThan(cards.length)
          cards = left
        }
      }),
      { examples: [[across, 0]] },
    )
  })

  test('a conflict without sides, as another program may cause, is shown and can be dismissed', async () => {
    const { ann, bob, rejoin } = await teamWith({ P: 'old' })
    ;(await ann.body('P')).delete()
    await bob.setText('P', 'old and new')
    await rejoin()
    const [card] = await inbox(bob)
    expect(card).toMatchObject({ sides: [], lost: [{ author: 'ann' }] })
    await card.use('merged')
    expect([await textOf(bob, 'P'), await inbox(bob)]).toEqual(['old and new', []])
  })
})

describe('properties', () => {
  test.each([
    ['ann', 'Plan'],
    ['bob', 'Budget'],
    ['cy', 'Goals'],
  ])('three titles are one card: %s', async (choice, title) => {
    const { ann, bob, cy, rejoin } = await teamWith({ Draft: '' })
    for (const [wiki, name] of [
      [ann, 'Plan'],
      [bob, 'Budget'],
      [cy, 'Goals'],
    ])
      wiki.rename('Draft', name)
    await rejoin()
    const cards = await inbox(ann)
    expect(cards).toMatchObject([{ base: 'Draft', ann: 'Plan', bob: 'Budget', cy: 'Goals' }])
    await cards[0].use(choice)
    await rejoin()
    expect([await outline(bob), await inbox(bob)]).toEqual([`Welcome, ${title}`, []])
  })

  test('tags and different properties merge, and a removal can be chosen', async () => {
    const { ann, bob, rejoin } = await teamWith({ P: '' })
    ann.setCustom('P', 'owner', 'sales')
    await rejoin()
    ann.setNames('P', 'tags', ['a'])
    ann.setCustom('P', 'owner', undefined)
    bob.setNames('P', 'tags', ['b'])
    bob.setCustom('P', 'owner', 'legal')
    bob.setCustom('P', '__proto__', 'x')
    await rejoin()
    const cards = await inbox(ann)
    expect(cards).toMatchObject([{ base: 'sales', ann: '', bob: 'legal' }])
    await cards[0].use('ann')
    const { tags, custom } = ann.catalog.get('P')
    expect([tags, Object.entries(custom)]).toEqual([['a', 'b'], [['__proto__', 'x']]])
  })
})

describe('the tree', () => {
  test.each([
    ['ann', 'Welcome, A(C), B'],
    ['bob', 'Welcome, A, B(C)'],
  ])('a page moved to two places: %s', async (choice, tree) => {
    const { ann, bob, rejoin } = await teamWith({ A: '', B: '', C: '' })
    ann.move('C', { parent: 'A' })
    bob.move('C', { parent: 'B' })
    await rejoin()
    const [card] = await inbox(ann)
    expect(card).toMatchObject({ pageId: 'C', base: 'at the top', ann: 'in A', bob: 'in B' })
    await card.use(choice)
    await rejoin()
    expect([await outline(bob), await inbox(bob)]).toEqual([tree, []])
  })

  test.each([
    ['ann', 'Welcome, B(A)'],
    ['bob', 'Welcome, A(B)'],
  ])('two pages moved into each other: %s', async (choice, tree) => {
    const { ann, bob, rejoin } = await teamWith({ A: '', B: '' })
    ann.move('A', { parent: 'B' })
    bob.move('B', { parent: 'A' })
    await rejoin()
    const [card] = await inbox(ann)
    expect(card).toMatchObject({ base: 'at the top | at the top', ann: 'in B | at the top', bob: 'at the top | in A' })
    await card.use(choice)
    await rejoin()
    expect([await outline(bob), await inbox(bob)]).toEqual([tree, []])
  })
})

describe('a delete', () => {
  const changes = {
    text: [(wiki) => wiki.setText('P', 'new words'), 'old', 'new'],
    title: [(wiki) => wiki.rename('P', 'Q'), 'P', 'Q'],
    tags: [(wiki) => wiki.setNames('P', 'tags', ['urgent']), '', 'urgent'],
  }
  test.each(Object.keys(changes))('that meets a change of %s leaves the page, and asks', async (what) => {
    const [change, before, after] = changes[what]
    for (const choice of ['ann', 'bob']) {
      const { ann, bob, cy, rejoin } = await teamWith({ P: 'old words' })
      await ann.delete([ann.catalog.get('P')])
      await change(bob)
      await rejoin()
      const cards = await inbox(ann)
      expect(ann.catalog.get('P').isDeleted).toBe(false)
      expect(cards).toMatchObject([{ base: before, ann: 'Delete the page', bob: `Keep the page | ${after}` }])
      await cards[0].use(choice)
      await rejoin()
      expect([cy.catalog.get('P').isDeleted, await inbox(cy)]).toEqual([choice === 'ann', []])
    }
  })

  test('that one confirms while another keeps the page is a conflict again', async () => {
    const { ann, bob, rejoin } = await teamWith({ P: 'old' })
    await ann.delete([ann.catalog.get('P')])
    await bob.setText('P', 'new')
    await rejoin()
    await (await inbox(ann))[0].use('ann')
    await (await inbox(bob))[0].use('bob')
    await rejoin()
    expect(await outline(ann)).toBe('Welcome, P')
    expect(await inbox(ann)).toMatchObject([{ ann: 'Delete the page', bob: 'Keep the page' }])
  })

  test('by both is no conflict, also if one had edited first', async () => {
    const { ann, bob, rejoin } = await teamWith({ P: 'old' })
    await bob.setText('P', 'new')
    for (const wiki of [ann, bob]) await wiki.delete([wiki.catalog.get('P')])
    await rejoin()
    expect([await outline(ann), await inbox(ann)]).toEqual(['Welcome', []])
  })
})

test('the guided example has one collision and two clean edits, each time', async () => {
  const { ann, bob, rejoin } = await team()
  const [left, right] = [ann, bob].map((wiki) => tourOf(wiki, () => {}))
  for (const run of ['one', 'two']) {
    await left.prepare(run)
    await rejoin()
    await left.edit(run, 'left')
    await right.edit(run, 'right')
    await rejoin()
    const cards = await inbox(bob)
    expect(cards).toMatchObject([{ base: 'Friday', ann: 'Thursday', bob: 'Saturday' }])
    await cards[0].use('bob')
    expect(await textOf(bob, `example-${run}`)).toMatch(/on Saturday at.*map and boots.*lunch for six/s)
  }
  expect(await outline(bob)).toBe('Welcome, Team outing, Team outing 2')
})
