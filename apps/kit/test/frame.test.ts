import { describe, expect, test } from 'vitest'
import { scratch } from '../../../testing/scratch'
import { executablePath, setOffline, shows, useSite } from '../../../testing/site'

const note = (page) => page.getByLabel('Note')
const holds = (page, text) => page.waitForFunction((wanted) => document.querySelector('input')?.value === wanted, text)

async function finalAt(site, text) {
  const stored = await site.hub().replica.open('notes', 'only')
  await expect.poll(() => stored.value, { timeout: 30_000 }).toBe(text)
  await stored.settled(stored.heads[0])
}

async function secondTab(page) {
  const tab = await page.context().newPage()
  await tab.goto(page.url())
  await note(tab).waitFor()
  return tab
}

async function rename(page, name) {
  await page.getByRole('button', { name: /Your name/ }).click()
  await page.getByRole('textbox', { name: 'Name' }).fill(name)
  await page.keyboard.press('Enter')
}

describe.skipIf(!executablePath)('the frame in Chromium', () => {
  const start = useSite('kit/test/notes')

  test('work is saved with the hub down, stays so over a reload, and is final once the hub is back', async () => {
    const site = await start()
    const page = await site.visit('/notes/')
    await site.stop()
    await shows(page, 'unreachable')
    await note(page).fill('Milk')
    await shows(page, 'saved')

    await page.reload()
    await holds(page, 'Milk')
    await shows(page, 'saved')

    await site.restart()
    await shows(page, 'final')
    const stored = await site.hub().replica.open('notes', 'only')
    expect([stored.value, stored.status(stored.heads[0])]).toEqual(['Milk', 'committed'])
  })

  test.each(['before', 'after'])('a device refills a hub that lost its data, %s a new device writes', async (order) => {
    const site = await start()
    const ann = await site.visit('/notes/?device=ann')
    for (const text of ['Bread', 'Milk']) {
      await note(ann).fill(text)
      await finalAt(site, text)
      await shows(ann, 'final')
    }
    await setOffline(ann, order === 'after')
    await site.stop()
    await site.restart(scratch({}))

    const bob = await site.visit('/notes/?device=bob')
    if (order === 'before') await holds(bob, 'Milk')
    await note(bob).fill('Tea')
    await finalAt(site, 'Tea')
    await setOffline(ann, false)
    await holds(ann, 'Tea')
    await note(ann).fill('Jam')
    await holds(bob, 'Jam')
    await shows(ann, 'final')
    const history = (await site.hub().replica.open('notes', 'only')).history()
    expect(history.flatMap(({ op }) => op ?? []).sort()).toEqual(['Bread', 'Jam', 'Milk', 'Tea'])
    expect(await ann.getByRole('alert').textContent()).toMatch(/A hub was restored from a backup/)
  })

  test('work that the hub has stored but not decided on is synced, not final', async () => {
    const site = await start()
    await site.hub().authority.close()
    const page = await site.visit('/notes/')
    await note(page).fill('Milk')
    await shows(page, 'synced')
    const stored = await site.hub().replica.open('notes', 'only')
    expect([stored.value, stored.status(stored.heads[0])]).toEqual(['Milk', 'tentative'])
  })

  test('a store that fails is shown, and the work is saved once it recovers', async () => {
    const site = await start()
    const page = await site.visit('/notes/')
    await setOffline(page, true)
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype
      globalThis.isFull = true
      IDBObjectStore.prototype.put = function (...given) {
        if (globalThis.isFull) throw new DOMException('The disk is full.', 'QuotaExceededError')
        return put.apply(this, given)
      }
    })
    await note(page).fill('Milk')
    await shows(page, 'unsaved')
    await page.evaluate('isFull = false')
    await shows(page, 'saved')
    await page.reload()
    await expect(note(page).inputValue()).resolves.toBe('Milk')
  })

  test('leaving the page asks first while a change is on its way to the store, and not once it is there', async () => {
    const page = await (await start()).visit('/notes/')
    await setOffline(page, true)
    const asksOnLeaving = (typed) =>
      note(page).evaluate((input, value) => {
        if (value) Object.assign(input, { value }).dispatchEvent(new Event('input'))
        return !dispatchEvent(new Event('beforeunload', { cancelable: true }))
      }, typed)
    expect(await asksOnLeaving('Milk')).toBe(true)
    await shows(page, 'saved')
    expect(await asksOnLeaving()).toBe(false)
  })

  test('the switch and the inbox last over a reload, and the inbox works by keyboard', async () => {
    const site = await start()
    const [ann, bob] = [await site.visit('/notes/?device=ann'), await site.visit('/notes/?device=bob')]
    await setOffline(ann, true)
    await ann.reload()
    await shows(ann, 'offline')
    await note(ann).fill('Milk')
    await note(bob).fill('Tea')
    await setOffline(ann, false)
    await holds(ann, 'Tea')
    await shows(ann, 'final')

    await ann.reload()
    await ann.getByRole('button', { name: 'Inbox 1' }).focus()
    for (const key of ['Enter', 'Tab', 'Tab']) await ann.keyboard.press(key)
    expect(await ann.locator(':focus').textContent()).toBe('Restore Milk by ann')
    await ann.keyboard.press('Enter')
    await holds(bob, 'Milk')
    for (const page of [ann, bob]) await page.getByRole('button', { name: 'Inbox 0' }).waitFor()
    await ann.keyboard.press('Escape')
    expect(await ann.locator(':focus').textContent()).toBe('Inbox 0')
  })

  test('a new name keeps the data, stays text, and signs later work', async () => {
    const site = await start()
    const page = await site.visit('/notes/')
    await setOffline(page, true)
    await note(page).fill('Milk')
    await rename(page, '<b>Zoë</b>')
    await page.getByRole('button', { name: 'Your name: <b>Zoë</b>' }).waitFor()
    expect(await page.locator('b').count()).toBe(0)

    await note(page).fill('Tea')
    await shows(page, 'saved')
    await setOffline(page, false)
    await shows(page, 'final')
    const history = (await site.hub().replica.open('notes', 'only')).history()
    expect(history).toMatchObject([
      { op: 'Milk', author: expect.stringMatching(/^Guest/) },
      { op: 'Tea', author: '<b>Zoë</b>' },
    ])
  })

  test('a page that is not left for a new name goes on working', async () => {
    const page = await (await start()).visit('/notes/')
    await setOffline(page, true)
    await page.evaluate(() => addEventListener('beforeunload', (event) => event.preventDefault(), { once: true }))
    const declined = page.waitForEvent('dialog').then((dialog) => dialog.dismiss())
    await rename(page, 'Zoë')
    await declined
    await note(page).fill('Milk')
    await shows(page, 'saved')
    await page.reload()
    await holds(page, 'Milk')
  })

  test('a tab does not call the work of another tab final before it is, even once that is closed', async () => {
    const site = await start()
    const first = await site.visit('/notes/')
    const second = await secondTab(first)
    for (const text of ['Milk', 'Tea']) {
      await site.stop()
      await shows(second, 'unreachable')
      await note(first).fill(text)
      await holds(second, text)
      await shows(first, 'saved')
      if (text === 'Tea') await first.close()
      await shows(second, 'saved')
      await site.restart()
      await shows(second, 'final')
      expect((await site.hub().replica.open('notes', 'only')).value).toBe(text)
    }
  })

  test('the switch cuts off every tab of its device, and no other device', async () => {
    const first = await (await start()).visit('/notes/?device=ann')
    const [second, other] = [await secondTab(first), await secondTab(first)]
    await other.goto(first.url().replace('ann', 'bob'))
    await setOffline(first, true)
    await shows(second, 'offline')
    await shows(other, 'online')
    await setOffline(second, false)
    await shows(first, 'online')
  })

  test('a browser that stores nothing gets a message', async () => {
    const page = await (await start()).visit('/notes/')
    await page.addInitScript(() => {
      IDBFactory.prototype.open = () => {
        throw new DOMException('Storage is blocked.', 'SecurityError')
      }
    })
    await page.reload()
    expect(await page.getByRole('main').textContent()).toMatch(/cannot start.*denies this page storage/)
  })
})
