import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { executablePath, setOffline, shows, useSite } from '../../../testing/site'

const DAY = '2027-03-15'
const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const dialog = (page) => page.getByRole('dialog')
const inbox = (page) => page.getByRole('complementary', { name: 'Inbox' })
const openInbox = (page) => page.getByRole('button', { name: /^Inbox/ }).click()

/** Waits until the grid shows just these, each as `'Review, Atrium, 09:00, final'`. */
async function showsBookings(page, wanted) {
  const labels = () => page.locator('[data-booking]').evaluateAll((all) => all.map((one) => one.ariaLabel))
  const brief = (label) => label.replace(/, \w{3},? \d+ \w+ \d{4}, (\d\d:\d\d)–.*, (\w+)$/, ', $1, $2')
  await expect.poll(async () => (await labels()).map(brief).sort(), { timeout: 30_000 }).toEqual(wanted)
}

async function book(page, title, rooms, from = '09:00', to = '10:00', days = 1) {
  await button(page, 'Book').click()
  await page.getByLabel('Title').fill(title)
  await page.getByLabel('From', { exact: true }).fill(from)
  await page.getByLabel('To', { exact: true }).fill(to)
  for (const [index, room] of rooms.entries()) {
    if (index > 0) await button(page, 'Add an alternative').click()
    await page.getByLabel('Room', { exact: true }).last().selectOption(room)
  }
  if (days > 1) {
    await page.getByLabel('Repeat').selectOption('daily')
    await page.getByLabel('Times').fill(`${days}`)
  }
  await page.getByLabel('Title').press('Enter')
  await dialog(page).waitFor({ state: 'detached' })
}

async function spend(page, what, amount) {
  await button(page.getByRole('region', { name: 'Catering' }), 'Spend').click()
  await page.getByLabel('What for').fill(what)
  await page.getByLabel('Amount').pressSequentially(amount)
  await page.keyboard.press('Enter')
}

async function chooseFile(page, buffer) {
  await button(page, 'Import').click()
  await page.locator('input[type=file]').setInputFiles({ name: 'team.ics', mimeType: 'text/calendar', buffer })
}

describe.skipIf(!executablePath)('the calendar in Chromium', () => {
  const start = useSite('calendar')
  const visit = (site, name, view = 'day', options = {}) =>
    site.visit(`/calendar/?device=${name}#/${view}/${DAY}`, options)

  test('bookings made with the hub down last over a reload, and after its restart the inbox tells what became of them', async () => {
    const site = await start()
    const [ann, bob] = [await visit(site, 'Ann'), await visit(site, 'Bob', 'week')]
    await setOffline(bob, true)
    await site.stop()
    await book(ann, 'Call', ['Atrium'], '09:00', '11:00')
    await book(bob, 'Review', ['Atrium', 'Library', 'Studio'])
    await book(bob, 'Interview', ['Library'])
    await book(bob, 'Demo', ['Atrium'], '10:00', '11:00')
    await shows(bob, 'saved')
    await bob.reload()
    await showsBookings(bob, [
      'Demo, Atrium, 10:00, tentative',
      'Interview, Library, 09:00, tentative',
      'Review, Atrium, 09:00, tentative',
    ])

    await site.restart()
    await showsBookings(ann, ['Call, Atrium, 09:00, final'])
    await setOffline(bob, false)
    const kept = ['Call, Atrium, 09:00, final', 'Interview, Library, 09:00, final', 'Review, Studio, 09:00, final']
    for (const page of [ann, bob]) await showsBookings(page, kept)

    await shows(bob, 'final')
    await bob.reload()
    await openInbox(bob)
    const text = await inbox(bob).innerText()
    expect(text).toContain('3 of 4 bookings kept, 1 dropped. First-come order would have lost 2 bookings')
    expect(text).toMatch(/third choice: Studio.*Atrium went to “Call” \(Ann\)\. Library went to “Interview” \(Bob\)/)
    expect(text).toMatch(/Dropped Demo[\s\S]*Atrium went to “Call” \(Ann\)/)

    await button(bob, 'Rebook').click()
    await button(dialog(bob), 'Book').click()
    expect(await bob.getByRole('alert').innerText()).toBe('The room is held by “Call” (Ann).')
    await bob.getByLabel('Room', { exact: true }).selectOption('Library')
    await button(dialog(bob), 'Book').click()
    await button(bob, 'Dismiss').click()
    await showsBookings(ann, kept.toSpliced(1, 0, 'Demo, Library, 10:00, final'))
    await button(ann, 'Inbox 0').waitFor()
  })

  test('on a phone, the inbox books the free dates of a dropped series, and cancels what had moved', async () => {
    const site = await start()
    const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true }
    const [ann, bob] = [await visit(site, 'Ann'), await visit(site, 'Bob', 'list', phone)]
    await book(ann, 'Lunch', ['Studio'], '12:00', '13:00')
    await showsBookings(bob, ['Lunch, Studio, 12:00, final'])
    await setOffline(bob, true)
    await bob.getByRole('button', { name: /^Lunch/ }).tap()
    await button(bob, 'Cancel the booking').click()
    await button(bob, 'Really cancel the booking?').click()
    await book(bob, 'Standup', ['Atrium'], '09:00', '10:00', 3)
    await ann.getByRole('button', { name: /^Lunch/ }).click()
    await ann.getByLabel('Room', { exact: true }).selectOption('Library')
    await button(ann, 'Save').click()
    await book(ann, 'Audit', ['Atrium'])
    await showsBookings(ann, ['Audit, Atrium, 09:00, final', 'Lunch, Library, 12:00, final'])

    await setOffline(bob, false)
    await openInbox(bob)
    await inbox(bob).getByText('1 of 4 bookings kept, 3 dropped, 1 change not made.').waitFor()
    await button(bob, 'Cancel anyway').tap()
    await button(bob, 'Book the 2 free dates').tap()
    await showsBookings(bob, ['Audit, Atrium, 09:00, final', ...Array(2).fill('Standup, Atrium, 09:00, final')])
    await button(bob, 'Inbox 0').waitFor()
    expect(await bob.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
  })

  test('two people change one booking, with its form open and while apart, and neither undoes the other', async () => {
    const site = await start()
    const [ann, bob] = [await visit(site, 'Ann'), await visit(site, 'Bob')]
    const open = (page) => page.locator('[data-booking]').click()
    async function change(page, field, text) {
      await open(page)
      await page.getByLabel(field).fill(text)
      await button(page, 'Save').click()
    }
    await book(ann, 'Call', ['Atrium'])
    await open(ann)
    await ann.getByLabel('Notes').fill('Agenda')
    await change(bob, 'Title', 'Review')
    await dialog(ann).getByText('Bob has just changed the title to “Review”.').waitFor()
    await button(ann, 'Save').click()
    for (const page of [ann, bob]) await showsBookings(page, ['Review, Atrium, 09:00, final'])
    await open(bob)
    await expect.poll(() => bob.getByLabel('Notes').inputValue(), { timeout: 30_000 }).toBe('Agenda')
    await bob.keyboard.press('Escape')

    await setOffline(bob, true)
    await change(bob, 'Title', 'Retro')
    await change(ann, 'Notes', 'Minutes')
    await showsBookings(ann, ['Review, Atrium, 09:00, final'])
    await setOffline(bob, false)
    await openInbox(bob)
    await inbox(bob)
      .getByText('It was to change the title to “Retro”. Ann changed it meanwhile: the notes to “Minutes”.')
      .waitFor()
    await button(bob, 'Rebook').click()
    await button(dialog(bob), 'Book').click()
    await showsBookings(ann, ['Retro, Atrium, 09:00, final'])

    await open(ann)
    expect(await ann.getByLabel('Notes').inputValue()).toBe('Minutes')
    await open(bob)
    await button(bob, 'Cancel the booking').click()
    await button(bob, 'Really cancel the booking?').click()
    await dialog(ann).getByText('Bob has just cancelled it.').waitFor()
    await button(dialog(ann), 'Book').click()
    await showsBookings(bob, ['Retro, Atrium, 09:00, final'])
  })

  test('an all-day booking shows in another zone which hours it holds there', async () => {
    const site = await start()
    const ann = await visit(site, 'Ann')
    const bob = await visit(site, 'Bob', 'week', { timezoneId: 'America/New_York' })
    await button(ann, 'Book').click()
    await ann.getByLabel('Title').fill('Fair')
    await dialog(ann).getByLabel('All day').check()
    await button(dialog(ann), 'Book').click()
    await bob.getByRole('button', { name: /all day \(here .*14 Mar 2027, 20:00 to .*15 Mar 2027, 20:00\)/ }).waitFor()
    expect(await bob.locator('[data-date="2027-03-15"] .fc-bg-event').count()).toBe(1)
    expect(await ann.locator('.fc-bg-event').count()).toBe(0)
  })

  test('a drag moves a booking to another room and time, and springs back from a taken slot', async () => {
    const page = await visit(await start(), 'Ann', 'day', { timezoneId: 'America/New_York' })
    const tile = (title) => page.getByRole('button', { name: new RegExp(`^${title},`) })
    async function drag(title, columns, hours) {
      await tile(title).hover({ position: { x: 20, y: 20 } })
      const { x, y } = await tile(title).boundingBox()
      const { width } = await page.locator('.fc-timegrid-col').last().boundingBox()
      const halfHour = await page.locator('.fc-timegrid-slot-lane').last().boundingBox()
      await page.mouse.down()
      await page.mouse.move(x + 20 + columns * width, y + 20 + hours * 2 * halfHour.height, { steps: 4 })
      await page.mouse.up()
    }
    await book(page, 'Call', ['Atrium'])
    await book(page, 'Review', ['Library'])
    const before = ['Call, Atrium, 09:00, final', 'Review, Library, 09:00, final']
    await showsBookings(page, before)
    await drag('Call', 1, 0)
    expect(await page.getByRole('alert').innerText()).toContain('The room is held by “Review”')
    await showsBookings(page, before)
    await drag('Call', 2, 2)
    await showsBookings(page, ['Call, Studio, 11:00, final', before[1]])

    await page.getByRole('link', { name: 'Week' }).click()
    await drag('Call', 1, 1)
    await showsBookings(page, ['Call, Studio, 12:00, final', before[1]])
    expect(await tile('Call').getAttribute('aria-label')).toContain('16 Mar 2027')
    await page.locator('.fc-timegrid-slot-lane[data-time="14:00:00"]').click({ force: true })
    expect(await page.getByLabel('From', { exact: true }).inputValue()).toBe('14:00')
  })

  test('after a long press a finger moves the booking, and does not scroll the grid', async () => {
    const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true }
    const page = await visit(await start(), 'Ann', 'day', phone)
    await book(page, 'Call', ['Atrium'])
    await showsBookings(page, ['Call, Atrium, 09:00, final'])
    const { x, y } = await page.locator('[data-booking]').boundingBox()
    const halfHour = await page.locator('.fc-timegrid-slot-lane').last().boundingBox()
    const screen = await page.context().newCDPSession(page)
    const touch = (type, ...touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints })
    const below = (slots) => ({ x: x + 20, y: y + (slots + 0.5) * halfHour.height })
    await touch('touchStart', below(0))
    await page.locator('.fc-event-selected').first().waitFor({ state: 'attached' })
    for (const slots of [1, 2, 3, 4]) await touch('touchMove', below(slots))
    await touch('touchEnd')
    await showsBookings(page, ['Call, Atrium, 11:00, final'])
  })

  test('by keyboard alone a series is booked, moved and cancelled', async () => {
    const page = await visit(await start(), 'Ann', 'week')
    const { keyboard } = page
    async function tabTo(target) {
      for (let presses = 0; presses < 80; presses++) {
        if (await target.evaluate((element) => element === document.activeElement)) return
        await keyboard.press('Tab')
      }
      throw new Error(`Tab does not reach ${target}`)
    }
    async function enter(target, text?) {
      await tabTo(target)
      await (text ? keyboard.type(text) : keyboard.press('Enter'))
    }
    const tiles = page.locator('[data-booking]')

    await enter(button(page, 'Book'))
    await keyboard.type('Standup')
    await enter(page.getByLabel('Repeat'), 'Every d')
    await enter(page.getByLabel('Times'), '3')
    await keyboard.press('Enter')
    await showsBookings(page, Array(3).fill('Standup, Atrium, 09:00, final'))

    await enter(tiles.nth(1))
    await enter(page.getByLabel('Apply to'), 'This a')
    await enter(page.getByLabel('Room', { exact: true }), 'S')
    await enter(button(page, 'Save'))
    await showsBookings(page, ['Standup, Atrium, 09:00, final', ...Array(2).fill('Standup, Studio, 09:00, final')])
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toMatch(/Studio.*16 Mar/)

    await enter(page.getByRole('link', { name: 'List' }))
    await enter(tiles.first())
    await enter(page.getByLabel('Apply to'), 'The w')
    await enter(button(page, 'Cancel 3 dates'))
    await enter(button(page, 'Really cancel 3 dates?'))
    await page.getByText('Nothing is booked this week.').waitFor()
  })

  test('an offline expense can be revoked, and a pot changes only with the hub', async () => {
    const site = await start()
    const [ann, bob] = [await visit(site, 'Ann', 'budget'), await visit(site, 'Bob', 'budget')]
    await setOffline(bob, true)
    await spend(bob, 'Cake', '150,10')
    await bob.getByRole('listitem').getByText('Tentative').waitFor()
    await spend(ann, 'Lunch', '400')
    await ann.getByRole('listitem').getByText('Final').waitFor()

    async function resize(amount) {
      await button(bob.getByRole('region', { name: 'Catering' }), 'Change').click()
      await bob.getByLabel('Amount').fill(amount)
      await bob.keyboard.press('Enter')
    }
    await resize('600')
    expect(await bob.getByRole('alert').innerText()).toContain('This device is not connected, and nothing was changed.')
    await bob.keyboard.press('Escape')

    await setOffline(bob, false)
    await openInbox(bob)
    expect(await bob.getByRole('article').innerText()).toContain(
      'Catering would have held €500.00, with expenses of €550.10. Spent meanwhile: “Lunch” (€400.00, Ann).',
    )
    await resize('5000')
    expect(await bob.getByRole('alert').innerText()).toContain('more than the funds')
    await bob.keyboard.press('Escape')
    await resize('600')
    await button(bob, 'Try again').click()
    await button(dialog(bob), 'Spend').click()
    await ann.getByText('€49.90 left of €600.00').waitFor()
    await button(ann, 'Remove Cake').dblclick()
    expect(await ann.getByRole('listitem').count()).toBe(2)
    await button(ann, 'Really remove?').click()
    await bob.getByText('€200.00 left of €600.00').waitFor()
    await button(bob, 'Inbox 0').waitFor()
  })

  test('an import reports what it leaves out, adds nothing twice, and markup stays text', async () => {
    const page = await visit(await start(), '<i>Ann', 'week')
    const markup = '<img src=x onerror=alert(1)>'
    const event = (uid, title, hour) =>
      `BEGIN:VEVENT\nUID:${uid}\nSUMMARY:${title}\nDTSTART:20240506T${hour}0000Z\nDURATION:PT1H\nEND:VEVENT\n`
    const todo = 'BEGIN:VTODO\nUID:c\nSUMMARY:Shopping\nEND:VTODO\n'
    const text = `\ufeffBEGIN:VCALENDAR\nVERSION:2.0\n${event('a', markup, '09')}${event('b', 'Café', '09')}${todo}END:VCALENDAR\n`
    const file = Buffer.from(text, 'utf16le')
    const tally = (wanted) => dialog(page).getByText(wanted, { exact: true }).waitFor()

    await button(page, 'Rooms').click()
    await page.getByLabel('New room').fill('<b>Attic</b>')
    await page.keyboard.press('Enter')
    await chooseFile(page, Buffer.from('%PDF-1.7\n'))
    expect(await page.getByRole('alert').innerText()).toContain('PDF')
    await page.keyboard.press('Escape')

    await chooseFile(page, file)
    await dialog(page).getByRole('combobox').selectOption('<b>Attic</b>')
    await button(dialog(page), 'Import').click()
    await tally('This has added 1 booking. Left out: 1.')
    const report = await dialog(page).innerText()
    expect(report).toMatch(/Café[\s\S]*<b>Attic<\/b> is held by “<img/)
    expect(report).toMatch(/Skipped \(1\)[\s\S]*(to-do|task)/i)
    await showsBookings(page, [`${markup}, <b>Attic</b>, 09:00, final`])
    expect(await page.locator('img, b, i').count()).toBe(0)
    await button(page, 'Done').click()

    await button(page, 'Export').click()
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()])
    await chooseFile(page, readFileSync(await download.path()))
    await tally('Nothing to import. Already in the calendar: 1.')
    await button(page, 'Done').click()
    for (const view of ['Day', 'List']) {
      await page.getByRole('link', { name: view, exact: true }).click()
      await page.locator(`.grid.${view.toLowerCase()}`).waitFor()
      expect(await page.locator('img, b, i').count()).toBe(0)
    }
  })
})
