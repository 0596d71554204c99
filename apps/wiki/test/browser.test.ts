import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { executablePath, setOffline, shows, useSite } from '../../../testing/site'

const button = (page, name) => page.getByRole('button', { name, exact: true })
const title = (page) => page.getByLabel('Title', { exact: true })
const node = (page, name) => page.getByRole('treeitem', { name, exact: true })
const soon = (read) => expect.poll(read, { timeout: 30_000 })
const text = (page) => soon(async () => (await page.locator('.cm-line').allTextContents()).join('\n'))
/** A dash for each level below the top. */
const outline = (page) =>
  soon(() =>
    page
      .getByRole('treeitem')
      .evaluateAll((items) => items.map((item) => '-'.repeat(item.ariaLevel - 1) + item.textContent).join(' ')),
  )

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key)
}

async function choose(page, ...files) {
  const payloads = files.map(([name, content]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) }))
  await page.locator('input[type=file]').setInputFiles(payloads)
}

async function open(page, name) {
  await node(page, name).click()
  await soon(() => title(page).inputValue()).toBe(name)
}

async function retypeLastWord(page, word) {
  await page.getByLabel('Page text').focus()
  await press(page, 'Control+End', 'Control+Shift+ArrowLeft')
  await page.keyboard.type(word)
}

async function fromMenu(page, action) {
  await button(page, 'Page menu').click()
  await button(page, action).click()
}

describe.skipIf(!executablePath)('the wiki in Chromium', () => {
  const start = useSite('wiki')

  /** Two people in browsers of their own, both on the page "Plan". */
  async function pair(content, names = ['ann', 'bob']) {
    const site = await start()
    const [ann, bob] = await Promise.all(names.map((name) => site.visit(`/wiki/?device=${encodeURIComponent(name)}`)))
    await choose(ann, ['Plan.md', content])
    await open(bob, 'Plan')
    for (const page of [ann, bob]) await text(page).toBe(content)
    return { site, ann, bob }
  }

  test('edits with the hub down last over a reload, meet after its restart, and one click settles them', async () => {
    const { site, ann, bob } = await pair('We meet on Friday')
    await site.stop()
    await retypeLastWord(ann, 'Thursday')
    await retypeLastWord(bob, 'Monday')
    await press(bob, 'Control+Home')
    await bob.keyboard.insertText('😀 ')
    for (const page of [ann, bob]) await shows(page, 'saved')
    await ann.reload()
    await shows(ann, 'unreachable')
    await text(ann).toBe('We meet on Thursday')

    await site.restart()
    for (const page of [ann, bob]) await button(page, 'Inbox 1').click()
    const sides = (page) =>
      soon(async () => (await page.locator('.side :is(dt, mark)').allTextContents()).join(' ').replace(/ +/g, ' '))
    await sides(ann).toBe('base Friday yours Thursday theirs bob Monday now ThursdayMonday')
    await sides(bob).toBe('base Friday yours Monday theirs ann Thursday now ThursdayMonday')
    await button(bob, 'Use theirs').click()
    for (const page of [ann, bob]) {
      await text(page).toBe('😀 We meet on Thursday')
      await button(page, 'Inbox 0').waitFor()
      await shows(page, 'final')
    }

    await button(ann, 'History').click()
    await soon(() => ann.locator('.graph circle').count()).toBe(4)
    expect(await ann.locator('.graph path').count()).toBe(4)
    await ann.getByRole('option', { name: /^ann/ }).click()
    await soon(() => ann.locator('.difference :is(del, ins)').allTextContents()).toEqual(['Friday', 'Thursday'])
    await ann.getByRole('slider').fill('4')
    await button(ann, 'The page then').click()
    await soon(() => ann.locator('.version .markdown').innerText()).toBe('We meet on Thur')
    await button(ann, 'Restore this version').click()
    await text(bob).toBe('We meet on Thur')
  })

  test('renames, moves and a delete made offline are each settled in the inbox', async () => {
    const { ann, bob } = await pair('Text')
    await choose(ann, ['A.md', 'a'], ['B.md', 'b'])
    await button(ann, 'Done').click()
    await outline(bob).toBe('Welcome Plan A B')
    for (const [page, name] of [
      [ann, 'Hers'],
      [bob, 'His'],
    ]) {
      await setOffline(page, true)
      await title(page).fill(name)
      await open(page, 'B')
    }
    await fromMenu(ann, 'Delete')
    await retypeLastWord(bob, 'new')
    await node(ann, 'A').dragTo(node(ann, 'Welcome'))
    await node(bob, 'A').dragTo(node(bob, 'Welcome'), { targetPosition: { x: 40, y: 2 } })
    await outline(ann).toBe('Welcome -A Hers')
    await outline(bob).toBe('A Welcome His B')

    for (const page of [ann, bob]) await setOffline(page, false)
    await button(ann, 'Inbox 3').click()
    for (const [subject, choice] of [
      ['Title', 'yours'],
      ['Move', 'yours'],
      ['Deletion', 'theirs'],
    ]) {
      await button(ann.locator('.conflict', { has: ann.getByText(subject, { exact: true }) }), `Use ${choice}`).click()
    }
    await outline(bob).toBe('Welcome -A Hers B')
    await button(bob, 'Inbox 0').waitFor()
    await text(ann).toBe('new')
  })

  test('cursors have names, return after the offline switch, and go with the page; undo spares the other', async () => {
    const { ann, bob } = await pair('one two')
    const names = () => soon(() => ann.locator('.editor').getByText('bob', { exact: true }).count())
    await retypeLastWord(bob, 'three')
    await names().toBe(1)
    await setOffline(bob, true)
    await names().toBe(0)
    await setOffline(bob, false)
    await names().toBe(1)

    await ann.getByLabel('Page text').focus()
    await ann.keyboard.type('zero ')
    await text(bob).toBe('zero one three')
    await bob.getByLabel('Page text').press('Control+z')
    await text(ann).toBe('zero one two')
    await open(bob, 'Welcome')
    await names().toBe(0)
  })

  test('text, titles, tags and names stay text, and nothing loads', async () => {
    const markup = '<img src=x onerror=ran=1>'
    const content = `${markup}\n\n[x](javascript:ran=1) ![pic](/pixel.png) [[${markup}]] <script>ran=1</script> end`
    const { ann, bob } = await pair(content, [markup, 'bob'])
    const requests = []
    bob.on('request', (request) => requests.push(request.url()))
    async function isInert(shown) {
      await shown.getByText(markup).first().waitFor()
      expect(await bob.locator('body :is(img[src], script, [onerror], [href^=javascript])').count()).toBe(0)
    }
    await setOffline(bob, true)
    await retypeLastWord(bob, 'his')
    await title(ann).fill(markup)
    await button(ann, 'Properties').click()
    await ann.getByLabel('New tag').fill(markup)
    await press(ann, 'Enter', 'Escape')
    await retypeLastWord(ann, 'hers')
    await setOffline(bob, false)
    await button(bob, 'Inbox 1').click()
    for (const place of ['.outline', '.badges', '.markdown', '.conflict .hint', '.cm-layer'])
      await isInert(bob.locator(place))
    await button(bob, 'History').click()
    await isInert(bob.locator('.graph'))
    await bob.getByRole('searchbox').fill('onerror')
    await isInert(bob.locator('.results'))
    expect([await bob.evaluate('globalThis.ran'), requests]).toEqual([undefined, []])
  })

  test('files come in, go out, and come into another wiki, once', async () => {
    const [ann, bob] = [await (await start()).visit('/wiki/'), await (await start()).visit('/wiki/')]
    const saved = async (act) => {
      const [download] = await Promise.all([ann.waitForEvent('download'), act()])
      return [download.suggestedFilename(), readFileSync(await download.path())]
    }
    await choose(ann, ['Café.md', Buffer.from('\ufeff---\r\ntags: a\r\n---\r\nCrème\r\n😀', 'utf16le')])
    await text(ann).toBe('Crème\n😀')
    await fromMenu(ann, 'Move')
    await ann.getByRole('combobox', { name: 'Inside' }).selectOption({ label: 'Welcome' })
    await button(ann.getByRole('dialog'), 'Move').click()
    await outline(ann).toBe('Welcome -Café')
    const [name, markdown] = await saved(() => fromMenu(ann, 'Export as Markdown'))
    expect(name).toMatch(/\.md$/)
    expect(String(markdown)).toMatch(/^---\ntitle: Café\ntags:\n {2}- a\nwiki-id: \w+\n---\nCrème\n😀$/u)

    const archive = await saved(() => button(ann, 'Export all').click())
    await choose(bob, archive, ['logo.png', 'x'])
    await soon(() => bob.locator('summary').allTextContents()).toEqual(['1 not imported', '1 added', '1 already here'])
    await button(bob, 'Done').click()
    await choose(bob, archive, ['copy.md', `${markdown}`])
    await soon(() => bob.locator('summary').allTextContents()).toEqual(['3 already here'])
    await button(bob, 'Done').click()
    await choose(bob, [name, `${markdown}!`])
    await button(bob, 'Replace the page').click()
    await bob.getByRole('link', { name }).click()
    await text(bob).toBe('Crème\n😀!')
    await outline(bob).toBe('Welcome -Café')
  })

  test('by keyboard alone: create, link, rename, move, search, history, delete and restore', async () => {
    const page = await (await start()).visit('/wiki/')
    const hasFocus = (target) => target.evaluate((element) => element === document.activeElement)
    async function tabTo(target) {
      await target.waitFor()
      for (let presses = 0; !(await hasFocus(target)); presses++) {
        if (presses > 60) throw new Error(`Tab does not reach ${target}.`)
        await press(page, 'Tab')
      }
    }
    async function activate(target) {
      await tabTo(target)
      await press(page, 'Enter')
    }
    const editorHasFocus = () => soon(() => hasFocus(page.getByLabel('Page text'))).toBe(true)

    await activate(button(page, 'New page'))
    await page.getByRole('dialog').waitFor()
    await page.keyboard.type('Trips\n')
    await editorHasFocus()
    await page.keyboard.type('See [[Rome]]')
    await activate(page.locator('.markdown').getByRole('link', { name: 'Rome' }))
    await soon(() => title(page).inputValue()).toBe('Rome')
    await editorHasFocus()
    await page.keyboard.type('Ruins')
    await tabTo(title(page))
    await page.keyboard.type('Italy\n')
    await outline(page).toBe('Welcome Trips -Italy')
    await page.getByLabel('Backlinks').getByRole('link', { name: 'Trips' }).waitFor()

    await tabTo(page.locator('.outline [tabindex="0"]'))
    await press(page, 'End', 'Shift+ArrowLeft')
    await outline(page).toBe('Welcome Trips Italy')
    await press(page, 'Shift+ArrowUp')
    await outline(page).toBe('Welcome Italy Trips')
    await press(page, 'Shift+ArrowRight')
    await outline(page).toBe('Welcome -Italy Trips')
    await press(page, 'ArrowDown', 'Enter')
    await text(page).toBe('See [[Rome]]')
    await press(page, 'Home', 'ArrowLeft')
    await outline(page).toBe('Welcome Trips')
    await shows(page, 'final')
    await page.reload()
    await outline(page).toBe('Welcome Trips')
    await text(page).toBe('See [[Rome]]')

    await press(page, 'Control+k')
    await soon(() => hasFocus(page.getByRole('searchbox'))).toBe(true)
    await page.keyboard.type('ruin\n')
    await text(page).toBe('Ruins')
    await editorHasFocus()
    await activate(button(page, 'History'))
    await tabTo(page.getByRole('slider'))
    await press(page, 'ArrowLeft')
    await activate(button(page, 'Restore this version'))
    await text(page).toBe('Ruin')
    await page.getByRole('option').first().getByText('6 edits').waitFor()

    await activate(button(page, 'Page menu'))
    await activate(button(page, 'Delete'))
    await activate(page.getByRole('link', { name: 'Trash 1' }))
    await activate(button(page, 'Restore Italy'))
    await page.getByText('The trash is empty.').waitFor()
  })

  test('what is typed in a field is kept if the tab or the dialog is closed, and overwrites no property', async () => {
    const { ann, bob } = await pair('Text')
    const badges = () => soon(() => bob.locator('.badges .badge').allTextContents())
    async function beginToCloseTab() {
      const [question] = await Promise.all([ann.waitForEvent('dialog'), ann.close({ runBeforeUnload: true })])
      await question.dismiss()
    }
    await title(ann).click()
    await title(ann).fill('Goals')
    await beginToCloseTab()
    await outline(bob).toBe('Welcome Goals')

    await button(ann, 'Properties').click()
    await ann.getByLabel('New tag').fill('#urgent')
    await ann.getByLabel('Name of a new property').fill('owner')
    await ann.getByLabel('Its value').fill('Sales')
    await button(ann, 'Close').click()
    await badges().toEqual(['#urgent', 'owner: Sales'])

    await button(ann, 'Properties').click()
    await ann.getByLabel('Name of a new property').fill('owner')
    await press(ann, 'Enter')
    await ann.getByText('The page has “owner” already.').waitFor()
    await ann.getByLabel('owner', { exact: true }).press('End')
    await ann.keyboard.type(' team')
    await beginToCloseTab()
    await badges().toEqual(['#urgent', 'owner: Sales team'])
  })

  test('a click ticks a task for everyone, and a link goes to its heading', async () => {
    const { ann, bob } = await pair('- [ ] map\n- [ ] lunch\n\n[[Long#The end]]')
    await ann.getByRole('checkbox', { name: 'lunch' }).click()
    await text(bob).toContain('- [ ] map\n- [x] lunch')
    await bob.getByRole('checkbox', { name: 'lunch', checked: true }).waitFor()
    await press(ann, 'Space')
    await text(bob).toContain('- [ ] map\n- [ ] lunch')

    await choose(ann, ['Long.md', `${'Filler\n\n'.repeat(100)}# The end`])
    await bob.locator('.markdown a:not(.missing)').click()
    await soon(async () => (await bob.getByRole('heading', { name: 'The end' }).boundingBox()).y).toBeLessThan(720)
  })

  test('on a phone the pages are in a drawer, links are completed, and nothing is wider than the screen', async () => {
    const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true }
    const page = await (await start()).visit('/wiki/', phone)
    await choose(page, [`${'Long'.repeat(30)}.md`, `${'word'.repeat(60)}\n`])
    await text(page).toContain('wordword')
    await page.getByLabel('Page text').focus()
    await press(page, 'Control+End')
    await page.keyboard.type('[[wel')
    await page.getByRole('option', { name: 'Welcome' }).click()
    await text(page).toContain('\n[[Welcome]]')
    for (const view of ['Edit', 'Split', 'History', 'Preview']) {
      await button(page, view).tap()
      expect(await page.locator('.workspace').evaluate((element) => element.scrollWidth), view).toBe(360)
    }
    await button(page, 'Pages').tap()
    await node(page, 'Welcome').tap()
    await page.getByRole('heading', { name: 'Work apart' }).waitFor()
    expect(await page.getByRole('tree').isVisible()).toBe(false)
  })
})
