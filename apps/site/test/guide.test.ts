import { describe, expect, test } from 'vitest'
import { executablePath, keptForOffline, shows, useSite } from '../../../testing/site'

const soon = (read) => expect.poll(read, { timeout: 30_000 })
const devicesOn = (page) => ['Laptop', 'Phone'].map((name) => page.frameLocator(`iframe[title="${name}"]`))
const inboxOf = (device) => soon(() => device.getByRole('complementary', { name: 'Inbox' }).innerText())
const textOf = (device) => soon(async () => (await device.locator('.cm-line').allTextContents()).join('\n'))
const guideOn = (page) => page.getByRole('region', { name: 'Guided example' })

/** Clicks the one button, and waits until the step is over. */
async function step(page, name) {
  await guideOn(page).getByRole('button', { name }).click()
  await guideOn(page).getByRole('button', { name }).waitFor({ state: 'detached' })
}

describe.skipIf(!executablePath)('the guided example in Chromium', () => {
  const start = useSite('site', 'wiki', 'calendar')

  test('three clicks make a conflict in the wiki, and one more resolves it on both devices', async () => {
    const page = await (await start()).visit('/')
    const [laptop, phone] = devicesOn(page)
    await step(page, 'Go offline')
    await step(page, 'Edit on both')
    for (const device of [laptop, phone]) await Promise.all([shows(device, 'offline'), shows(device, 'saved')])
    await textOf(laptop).toMatch(/Thursday.*boots.*lunch\n/s)
    await textOf(phone).toMatch(/Saturday.*map\n.*for six/s)

    await step(page, 'Rejoin')
    await inboxOf(laptop).toMatch(/Base.*Friday.*Yours.*Thursday.*Theirs.*Saturday/is)
    await inboxOf(phone).toMatch(/Base.*Friday.*Yours.*Saturday.*Theirs.*Thursday/is)
    await phone.getByRole('button', { name: 'Use yours' }).click()
    for (const device of [laptop, phone]) {
      await textOf(device).toMatch(/on Saturday at.*boots.*for six/s)
      await device.getByRole('button', { name: 'Inbox 0' }).waitFor()
    }
  })

  test('three clicks make bookings clash, and do so again', async () => {
    const page = await (await start()).visit('/')
    await page.getByRole('link', { name: 'Calendar', exact: true }).click()
    await guideOn(page).getByText('Book on both').waitFor()
    for (const first of ['Go offline', 'Start again']) {
      for (const name of [first, 'Book on both', 'Rejoin']) await step(page, name)
      const [laptop, phone] = devicesOn(page)
      for (const wanted of [/Design review.*Studio/s, /Photo shoot.*Podcast/s, /First-come order would have lost 2/i])
        await inboxOf(phone).toMatch(wanted)
      await soon(() => laptop.locator('[data-booking][aria-label$="final"]').count()).toBe(5)
    }
  })

  test('the example keeps its place over a look at the other application, and over a reload', async () => {
    const page = await (await start()).visit('/')
    const [laptop, phone] = devicesOn(page)
    await step(page, 'Go offline')
    await page.getByRole('link', { name: 'Calendar', exact: true }).click()
    await guideOn(page).getByText('Book on both').waitFor()
    await guideOn(page).getByRole('button', { name: 'Go offline' }).waitFor()
    await page.getByRole('link', { name: 'Wiki', exact: true }).click()
    await textOf(phone).toContain('Friday')
    await step(page, 'Edit on both')
    for (const device of [laptop, phone]) await shows(device, 'saved')

    await page.reload()
    await textOf(laptop).toContain('Thursday')
    await step(page, 'Rejoin')
    await inboxOf(phone).toMatch(/Base.*Friday.*Yours.*Saturday.*Theirs.*Thursday/is)
  })

  test('a device that reloads during a step ends it, and the step can be tried again', async () => {
    const site = await start()
    const page = await site.visit('/')
    for (const device of devicesOn(page)) await shows(device, 'online')
    await keptForOffline(page.frames()[1])
    await site.stop()
    for (const device of devicesOn(page)) await shows(device, 'unreachable')
    await page.evaluate(() => {
      document.querySelector<HTMLElement>('.guide button').click()
      frames[0].location.reload()
    })
    await guideOn(page).getByText('A device was reloaded').waitFor()

    await site.restart()
    await step(page, 'Go offline')
    await textOf(devicesOn(page)[1]).toContain('Friday')
  })

  test('with the hub down it loads and says why it cannot begin, and begins once the hub is back', async () => {
    const site = await start()
    const page = await site.visit('/')
    for (const device of devicesOn(page)) await shows(device, 'online')
    await page.evaluate(() => frames[0].navigator.serviceWorker.ready.then(() => {}))
    await site.stop()
    await page.reload()
    for (const device of devicesOn(page)) await shows(device, 'unreachable')
    await guideOn(page).getByRole('button', { name: 'Go offline' }).click()
    await guideOn(page).getByText('The hub does not answer').waitFor()

    await site.restart()
    await step(page, 'Go offline')
    await textOf(devicesOn(page)[1]).toContain('Friday')
  })
})
