import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { startHub } from '@rejoin/hub'
import { text } from '@rejoin/ot-text'
import { describe, expect, onTestFinished, test } from 'vitest'
import { bundle } from '../../../../testing/bundle'
import { executablePath } from '../../../../testing/chromium'
import { usePages } from '../../../../testing/pages'

/** It is written to examples/, from where its imports can be found. */
async function readmeExample() {
  const file = new URL(`../../../../examples/codemirror-${process.pid}.js`, import.meta.url)
  writeFileSync(
    file,
    readFileSync(new URL('../README.md', import.meta.url), 'utf8').match(/(?<=```js\n).*?(?=```)/s)[0],
  )
  return bundle(file, 'browser').finally(() => rmSync(file))
}

describe.skipIf(!executablePath)('in Chromium', () => {
  const { server, newProfile } = usePages({
    '/pair': () => bundle(new URL('page.ts', import.meta.url), 'browser'),
    '/readme': readmeExample,
  })
  const visit = async (path) => (await newProfile({ permissions: ['clipboard-read', 'clipboard-write'] }))(path)

  /** Ann has the keyboard, with her cursor at `anchor`. */
  async function pair(initial, anchor, theirName?) {
    const page = await visit('/pair')
    await page.evaluate((given) => start(...given), [initial, theirName])
    await page.locator('#ann .cm-content').focus()
    await page.evaluate((anchor) => ann.view.dispatch({ selection: { anchor } }), anchor)
    const session = await page.context().newCDPSession(page)
    const frame = () => page.evaluate(() => new Promise(requestAnimationFrame))
    return {
      page,
      session,
      async press(...keys) {
        for (const key of keys) await page.keyboard.press(key)
      },
      async compose(text) {
        await session.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length })
        await frame()
      },
      commit: (text) => session.send('Input.insertText', { text }),
      async bobEdits(changes) {
        await page.evaluate(async (changes) => {
          await rejoin()
          bob.view.dispatch({ changes })
          await rejoin()
        }, changes)
        await frame()
      },
      /** Both editors, and both documents. */
      async expectAll(value) {
        await expect.poll(() => page.evaluate(() => rejoin()), { timeout: 10_000 }).toEqual(Array(4).fill(value))
      },
    }
  }

  test("the README's example edits one page from two browsers", async () => {
    const hub = await startHub({ collections: { pages: text() }, server, path: '/sync' })
    onTestFinished(() => hub.close())
    const [here, there] = [await visit('/readme'), await visit('/readme')]
    await here.locator('.cm-content').press('End')
    await here.keyboard.type(' Meow.')
    await there.getByText('A cat. Meow.').waitFor()
    expect(await there.locator('.cm-peerName').textContent()).toBe('Ann')
  })

  test('keys step over emoji, type beside them and delete them', async () => {
    const { press, commit, expectAll } = await pair('😀👩‍👩‍👧🇳🇱 end', 0)
    await press('ArrowRight', 'a', 'ArrowRight', 'b')
    await commit('🎉')
    await expectAll('😀a👩‍👩‍👧b🎉🇳🇱 end')
    await press('Backspace', 'Delete', 'Home', 'Delete')
    await expectAll('a👩‍👩‍👧b end')
  })

  test('the others see each step of a composition, and one undo takes it back', async () => {
    const { press, compose, commit, expectAll } = await pair('😀 .', 3)
    for (const step of ['n', 'に', 'にほ', 'にほん']) {
      await compose(step)
      await expectAll(`😀 ${step}.`)
    }
    await commit('𠮷日本')
    await expectAll('😀 𠮷日本.')
    await press('Control+z')
    await expectAll('😀 .')
  })

  test('a composition that is given up leaves nothing', async () => {
    const { compose, expectAll } = await pair('😀 .', 3)
    await compose('にほ')
    await compose('')
    await expectAll('😀 .')
  })

  // The text is `one\nab にほ cd\ntwo` when Bob edits.
  test.each([
    ['a line above', { from: 0, insert: '🎉\n' }, '🎉\none\nab 日本 cd\ntwo'],
    ['a line below', { from: 13, to: 16 }, 'one\nab 日本 cd\n'],
    ['earlier in the line', { from: 5, insert: '🎉' }, 'one\na🎉b 日本 cd\ntwo'],
    ['later in the line', { from: 11, insert: '🎉' }, 'one\nab 日本 c🎉d\ntwo'],
    ['by deleting just before', { from: 4, to: 7 }, 'one\n日本 cd\ntwo'],
    ['just before', { from: 7, insert: '🎉' }, 'one\nab 🎉日本 cd\ntwo'],
    ['just after', { from: 9, insert: '🎉' }, 'one\nab 日本🎉 cd\ntwo'],
    ['by splitting the line before', { from: 6, insert: '\n' }, 'one\nab\n 日本 cd\ntwo'],
    ['by splitting the line after', { from: 10, insert: '\n' }, 'one\nab 日本 \ncd\ntwo'],
    ['by joining the lines', { from: 3, to: 4 }, 'oneab 日本 cd\ntwo'],
  ])('a composition goes on when somebody edits %s', async (_, changes, result) => {
    const { compose, commit, bobEdits, expectAll } = await pair('one\nab  cd\ntwo', 7)
    await compose('に')
    await compose('にほ')
    await bobEdits(changes)
    await compose('にほん')
    await commit('日本')
    await expectAll(result)
  })

  test.each([
    ['types into', { from: 4, insert: '🎉' }, 'ab 日本🎉 cd'],
    ['deletes', { from: 1, to: 7 }, 'a日本d'],
  ])('nothing is lost or doubled when somebody %s what is being composed', async (_, changes, result) => {
    const { compose, commit, bobEdits, expectAll } = await pair('ab  cd', 3)
    await compose('にほ')
    await bobEdits(changes)
    await compose('にほん')
    await commit('日本')
    await expectAll(result)
  })

  test('of one change, only the part in the composing line waits', async () => {
    const { page, compose, commit, bobEdits, expectAll } = await pair('one\nab \ntwo', 7)
    await compose('に')
    await bobEdits([0, 4, 12].map((from) => ({ from, insert: '🎉' })))
    expect(await page.evaluate(() => ann.view.state.doc.toString())).toBe('🎉one\nab に\ntwo🎉')
    await commit('に')
    await expectAll('🎉one\n🎉ab に\ntwo🎉')
  })

  test('pasted line ends become \\n, and what follows lands in its place', async () => {
    const { page, press, expectAll } = await pair('😀.', 2)
    await page.evaluate(() => navigator.clipboard.writeText('one\r\n🎉\rthree\r\n'))
    await press('Control+v', '!')
    await expectAll('😀one\n🎉\nthree\n!.')
  })

  test('so do those that are dropped, or that an input method brings', async () => {
    const { page, session, commit, expectAll } = await pair('.', 0)
    await commit('a\r\nb')
    await expectAll('a\nb.')
    const box = await page.locator('#ann .cm-line').last().boundingBox()
    const data = { items: [{ mimeType: 'text/plain', data: 'c\r\nd' }], dragOperationsMask: 1 }
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: box.x + 200, y: box.y + 5, data })
    await expectAll('a\nb.c\nd')
  })

  test('in a document with \\r\\n, typing keeps the pairs whole', async () => {
    const { page, press, expectAll } = await pair('one\r\ntwo\r\nthree\r\nfour', 0)
    await press('End', '1', 'ArrowRight', '2')
    await expectAll('one1\r\n2two\r\nthree\r\nfour')
    await press('ArrowLeft', 'ArrowLeft', '!', 'Delete')
    await expectAll('one1!2two\r\nthree\r\nfour')
    await page.locator('#ann .cm-line').nth(1).click()
    await press('3', 'ArrowDown', 'Home', 'Backspace')
    await expectAll('one1!2two\r\nthree3four')
  })

  test("Ctrl-Z takes back one's own typing only", async () => {
    const { page, press, bobEdits, expectAll } = await pair('.', 0)
    await page.keyboard.type('A cat')
    await bobEdits({ from: 2, insert: '😎' })
    for (let times = 0; times < 6; times++) await press('Control+z')
    await expectAll('😎.')
  })

  test('a cursor is drawn at its character, under a name that stays text', async () => {
    const name = '<img src=x onerror="reportError(1)">'
    const { page, expectAll } = await pair('one\n😀😀 two', 0, name)
    await page.evaluate(() => bob.view.dispatch({ selection: { anchor: 4, head: 8 } }))
    expect(await page.locator('#ann .cm-peerName').textContent()).toBe(name)
    const caret = await page.locator('#ann .cm-peerCursor').boundingBox()
    const { left, top } = await page.evaluate(() => ({ ...ann.view.coordsAtPos(8) }))
    expect(Math.hypot(caret.x - left, caret.y - top)).toBeLessThan(3)
    expect([await page.locator('img').count(), await page.locator('#ann .cm-peerSelection').count()]).toEqual([0, 1])
    await expectAll('one\n😀😀 two')
    await page.evaluate(() => bob.link.close())
    await page.locator('#ann .cm-peerCursor').waitFor({ state: 'detached' })
  })
})
