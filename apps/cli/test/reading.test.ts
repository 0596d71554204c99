import { readFileSync, writeFileSync } from 'node:fs'
import { sqlite } from '@rejoin/sqlite'
import { expect, test } from 'vitest'
import { collections, contents, enter, launch, meet, rejoin, rejoinJson, using, write } from './user'

const TEN = Date.UTC(2026, 0, 1, 10)
const NOTES = '--collection notes=lww'

async function stomp(path = 'notes/title', [first, second] = ['Plan', 'Budget']) {
  const lost = await write('laptop', path, first, TEN)
  const kept = await write('phone', path, second, TEN + 60_000)
  await meet('laptop', 'phone')
  return { lost, kept }
}

test('log draws a fork and its merge', async () => {
  enter()
  const root = await write('laptop', 'notes/title', 'Draft', TEN - 60_000)
  await meet('laptop', 'phone')
  const { lost, kept } = await stomp()
  const merge = await write('laptop', 'notes/title', 'Both', TEN + 120_000)
  expect((await rejoin(`log laptop.db notes title ${NOTES}`)).out.split('\n')).toEqual([
    'notes/title: 4 versions',
    `●    ${root}  2026-01-01T09:59:00Z  laptop  "Draft"`,
    '├─╮',
    `● │  ${lost}  2026-01-01T10:00:00Z  laptop  "Plan"`,
    `│ ●  ${kept}  2026-01-01T10:01:00Z  phone  "Budget"`,
    '├─╯',
    `●    ${merge}  2026-01-01T10:02:00Z  laptop  "Both"`,
    '',
  ])
})

test('log draws the end of a long history, and gives a program all of it', async () => {
  enter()
  await using('laptop', async (replica) => {
    const page = await replica.open('pages', 'p')
    for (let i = 0; i < 150; i++) page.change([i, 'x'])
  })
  const { out } = await rejoin('log laptop.db --collection pages=text')
  expect([out.match(/●/g).length, out.includes('50 earlier versions')]).toEqual([100, true])
  const lengthWith = async (options) =>
    (await rejoinJson(`log laptop.db --collection pages=text ${options}`)).documents[0].versions.length
  expect([await lengthWith(''), await lengthWith('--last 3')]).toEqual([150, 3])
})

test('log shows bytes, and a deleted document when it is named', async () => {
  enter()
  await write('laptop', 'notes/photo', Uint8Array.of(1, 2, 3))
  await using('laptop', async (replica) => (await replica.open('notes', 'photo')).delete())
  expect((await rejoinJson(`log laptop.db notes photo ${NOTES}`)).documents).toMatchObject([
    { deleted: true, versions: [{ op: { $bytes: 'AQID' } }, { kind: 'delete' }] },
  ])
})

test('conflicts names what was lost, until it is resolved', async () => {
  enter()
  const { lost } = await stomp()
  const { code, out } = await rejoin(`conflicts phone.db ${NOTES}`)
  expect([code, out]).toEqual([1, expect.stringContaining(`lost ${lost} by laptop: "Plan"`)])
  const { conflicts } = await rejoinJson(`conflicts phone.db notes title ${NOTES}`)
  await using('phone', async (replica) => (await replica.open('notes', 'title')).resolve(conflicts[0].id))
  expect(await rejoin(`conflicts phone.db ${NOTES}`)).toEqual({ code: 0, out: 'No open conflicts.\n', errors: '' })
})

test("fields take the application's rules", async () => {
  enter()
  await stomp('cards/song', [{ plays: 1 }, { plays: 2 }])
  expect((await rejoin('conflicts phone.db cards song --collection cards=fields')).code).toBe(1)
  expect((await rejoin('conflicts phone.db cards song --collection cards=fields:plays=sum')).code).toBe(0)
})

test.each(['log', 'conflicts'])('%s gives no empty answer for what it cannot see', async (command) => {
  enter()
  await stomp()
  await write('phone', 'pages/p', ['Hello'])
  const failureOf = async (rest) => {
    const { code, error } = await rejoinJson(`${command} phone.db ${rest}`)
    return `${code} ${error?.code}: ${error?.message}`
  }
  expect(await failureOf('')).toContain('2 no-strategy: This needs the strategy of "notes", "pages"')
  expect(await failureOf('--collection pages=text --collection note=lww')).toContain('strategy of "notes".')
  expect(await failureOf('note --collection note=lww')).toMatch(/^3 not-found.*It has: notes, pages/)
  expect(await failureOf(`notes titel ${NOTES}`)).toMatch(/^3 not-found.*no document "titel"/)
  expect(await failureOf('pages p --collection pages=lww')).toContain('3 strategy-mismatch')
  expect((await rejoin(`${command} phone.db pages --collection pages=text`)).code).toBe(0)
})

test.each(['log', 'conflicts', 'check'])("%s lets no user's text steer the terminal", async (command) => {
  enter()
  const odd = 'a\u001b[2J\u009b\r\n\u202eb'
  for (const [name, value] of Object.entries({ one: odd, two: `${odd}!` })) {
    const act = async (replica) => (await replica.open(odd, odd)).change(value)
    await using(name, act, { name: odd, collections: { [odd]: collections.notes } })
  }
  await meet('one', 'two')
  for (const options of [[], ['--json']]) {
    const { out } = await rejoin([command, 'one.db', '--collection', `${odd}=lww`, ...options])
    expect(out).toContain('a\\u001b[2J\\u009b')
    expect(out.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u)
  }
})

const CONFIG = "import { lww } from '@rejoin/lww'\n"

test.each([
  ['named exports', `${CONFIG}export const collections = { notes: lww() }`],
  [
    'a default export, a byte-order mark and CRLF',
    `\ufeff${CONFIG}\r\nexport default { collections: { notes: lww() } }\r\n`,
  ],
  ['a timer that never ends', `${CONFIG}setInterval(() => {}, 1000)\nexport const collections = { notes: lww() }`],
])('a config with %s gives the strategies', async (_, config) => {
  enter({ 'my #1.mjs': config })
  await stomp()
  const ended = await launch(['conflicts', 'phone.db', '--config', 'my #1.mjs']).ended
  expect(ended).toMatchObject({ code: 1, out: expect.stringContaining('1 open conflict.') })
})

test.each([
  ['', 'it exports nothing'],
  ['export const collections = {', 'Cannot load "app.mjs"'],
  ["throw new Error('no database')", 'no database'],
  ['export const collections = []', 'must be an object'],
  [`${CONFIG}export const collections = { notes: lww }`, 'Call the function'],
  [Buffer.from('\ufeffexport const collections = {}', 'utf16le'), 'Save it as UTF-8'],
])('faulty config %# is explained', async (config, message) => {
  enter({ 'app.mjs': config })
  await stomp()
  const ended = await launch('conflicts phone.db --config app.mjs').ended
  expect(ended).toMatchObject({ code: 2, errors: expect.stringContaining(message) })
})

test('check counts a sound store, and names every damaged record of another', async () => {
  enter()
  for (const key of ['a', 'b', 'c']) await write('laptop', `notes/${key}`, key)
  const sound = { code: 0, documents: 3, versions: 3, collections: ['notes'], problems: [] }
  expect(await rejoinJson('check laptop.db')).toEqual(sound)

  const store = sqlite('laptop.db')
  const hit = [
    (await store.scan('doc/notes/a/', 'doc/notes/a0'))[0],
    (await store.scan('doc/notes/c/', 'doc/notes/c0'))[0],
  ]
  await store.write({ put: hit.map(({ key, value }) => ({ key, value: value.slice(0, -1) })), delete: [] })
  await store.close()
  const before = contents()
  const problems = hit.map(({ key }) => ({ key, code: 'damaged-data' }))
  expect(await rejoinJson('check laptop.db')).toMatchObject({ code: 1, problems })
  expect((await rejoin('check laptop.db')).out).toMatch(/doc\/notes\/a.*\n.*doc\/notes\/c.*\n.*2 problems/)
  expect(await rejoinJson(`conflicts laptop.db ${NOTES}`)).toMatchObject({ code: 3, error: { code: 'damaged-data' } })
  expect(contents()).toEqual(before)
})

test.each([
  ['cut short', (bytes) => bytes.subarray(0, 5000)],
  ['overwritten at its start', (bytes) => bytes.fill(7, 0, 50)],
  ['overwritten further on', (bytes) => bytes.fill(7, 4096)],
])('a file that is %s is a finding', async (_, damage) => {
  enter()
  await write('laptop', 'notes/a', 1)
  writeFileSync('laptop.db', damage(readFileSync('laptop.db')))
  const { code, problems } = await rejoinJson('check laptop.db')
  expect([code, problems[0].code]).toEqual([1, 'damaged-data'])
})
