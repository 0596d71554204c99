import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { unzip, zip } from '../src/files/archive'
import { exportPage, exportPages } from '../src/files/export'
import { importFiles } from '../src/files/import'
import { cleanName } from '../src/model/properties'
import { inbox, outline, team, teamWith, textOf } from './team'

const file = (name, content) => new File([content], name)
const archive = async (files) =>
  file('notes.zip', await zip(Object.entries(files).map(([path, content]) => ({ path, content }))))
const results = (outcomes) => outcomes.map(({ result }) => result)

async function contents(wiki) {
  const { pages } = await wiki.current()
  return Promise.all(
    pages.map(async ({ id, title, tags, aliases, custom, parent }) => {
      return { id, title, tags, aliases, custom, parent: parent?.id, text: await textOf(wiki, id) }
    }),
  )
}

async function imported(name, content) {
  const { ann } = await team()
  const [outcome] = await importFiles(ann, [file(name, content)])
  return { ...(await contents(ann))[1], ...outcome }
}

const MENU = '---\ntitle: Café menu\ntags: [food, "2024"]\nversion: 1.10\n---\n# Crème brûlée\n\n“Only” 5 €\n'
const cp1252 = (text) => Uint8Array.from(text, (c) => ({ '“': 0x93, '”': 0x94, '€': 0x80 })[c] ?? c.charCodeAt(0))

test.each([
  ['clean', MENU],
  ['with a byte-order mark', `\ufeff${MENU}`],
  ['with CRLF', MENU.replaceAll('\n', '\r\n')],
  ['with CR', MENU.replaceAll('\n', '\r')],
  ['in UTF-16LE', Buffer.from(`\ufeff${MENU.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['in UTF-16BE without a mark', Buffer.from(MENU, 'utf16le').swap16()],
  ['in Windows-1252', cp1252(MENU)],
])('a file %s is the same page', async (form, content) => {
  expect(await imported('menu.md', content)).toMatchObject({
    id: (await imported('menu.md', MENU)).id,
    title: 'Café menu',
    tags: ['2024', 'food'],
    aliases: ['menu'],
    custom: { version: '1.10' },
    text: '# Crème brûlée\n\n“Only” 5 €\n',
    notes: form.includes('1252') ? [expect.stringContaining('windows-1252')] : [],
  })
})

test.each([
  ['no front matter', 'Text', []],
  ['nothing', '', []],
  ['two rules', '---\nA paragraph\n---\nText', []],
  ['only a heading between two rules', '---\n# Heading\n---\nText', []],
  ['front matter that does not end', '---\ntitle: A\nText', []],
  ['broken front matter', '---\ntitle: [A\n---\nText', [expect.stringContaining('kept as text')]],
  ['a key twice', '---\na: 1\na: 2\n---\nText', [expect.stringContaining('unique')]],
])('a file with %s keeps all its text', async (_, text, notes) => {
  expect(await imported('Notes.MD', text)).toMatchObject({ title: 'Notes', text, notes, result: 'added' })
})

test('what front matter takes for a comment is reported', async () => {
  const matter = '# Agenda\ntitle: Issue #12\ntags: ["#a", c#]\nnote: |\n  # kept'
  expect(await imported('Notes.md', `---\n${matter}\n---\nText`)).toMatchObject({
    title: 'Issue',
    tags: ['a', 'c#'],
    custom: { note: '# kept\n' },
    notes: [expect.stringContaining('Left out: “# Agenda”, “#12”.')],
  })
})

test('folders become pages, and every file that does not is named with the reason', async () => {
  const { ann } = await team()
  const files = {
    'work/10 last.md': '',
    'work/2 first.md': '',
    'work\\deep\\a.txt': '',
    'home/x.md': '',
    'home.md': 'Home',
    'logo.png': 'x',
    'fake.md': '%PDF-1.4\n',
    '__MACOSX/._home.md': 'x',
  }
  const big = file('big.md', 'x'.repeat(6 * 2 ** 20))
  const outcomes = await importFiles(ann, [await archive(files), file('cut.zip', 'PK'), await archive({}), big])
  expect(await outline(ann)).toBe('Welcome, home(x), work(2 first, 10 last, deep(a))')
  expect(await textOf(ann, ann.catalog.find('home').id)).toBe('Home')
  expect(outcomes.slice(5).map(({ path, result, notes }) => `${path} ${result}: ${notes}`)).toEqual(
    [
      /logo.png skipped: .*not a Markdown/,
      /fake.md skipped: .*PDF/,
      /_home.md skipped: .*hidden/,
      /cut.zip skipped: .*damaged/,
      /notes.zip skipped: .*no files/,
      /big.md skipped: .*5 MB/,
    ].map((pattern) => expect.stringMatching(pattern)),
  )
})

test('a damaged or locked file in an archive is refused, and the others are read', async () => {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, level: 0 })
  const add = (name, text, options?) => writer.add(name, new Uint8ArrayReader(Buffer.from(text)), options)
  await add('good.md', 'Fine')
  await add('bad.md', 'Spoilt')
  await add('locked.md', 'Secret', { password: 'x' })
  const bytes = Buffer.from(await writer.close())
  bytes[bytes.indexOf('Spoilt')]++
  expect(await importFiles((await team()).ann, [file('a.zip', bytes)])).toMatchObject([
    { path: 'good.md', result: 'added' },
    { path: 'bad.md', notes: [expect.stringContaining('could not be unpacked')] },
    { path: 'locked.md', notes: [expect.stringContaining('password')] },
  ])
})

test('importing again writes nothing, also after pages were moved', async () => {
  const { ann } = await team()
  const notes = await archive({ 'a/README.md': 'Same', 'b/README.md': 'Same', 'b/README.txt': 'Other' })
  expect(results(await importFiles(ann, [notes]))).toEqual(['added', 'added', 'added'])
  ann.move(ann.catalog.find('README').id, {})
  const before = await ann.replica.knowledge()
  expect(results(await importFiles(ann, [notes, notes]))).toEqual(Array(6).fill('present'))
  expect(await ann.replica.knowledge()).toEqual(before)
})

test('a file is known again outside its folder, and an exported one under another name', async () => {
  const { ann, bob } = await teamWith({})
  await importFiles(ann, [await archive({ 'a/b.md': 'Bee' })])
  expect(results(await importFiles(ann, [file('b.md', 'Bee')]))).toEqual(['present'])
  const exported = await exportPage(ann, ann.catalog.find('b'))
  const copies = [file('b.md', exported), file('b (1).md', exported), file('b (2).md', `${exported}s`)]
  expect(results(await importFiles(bob, copies))).toEqual(['added', 'present', 'added'])
  expect(results(await importFiles(bob, copies))).toEqual(['present', 'present', 'present'])
})

test('devices that import the same files apart get each page once', async () => {
  const { ann, bob, cy, rejoin } = await team()
  await bob.create('His')
  for (const wiki of [ann, bob, cy]) await importFiles(wiki, [await archive({ 'a/b.md': 'Bee', 'c.md': 'Sea' })])
  await rejoin()
  const pages = (await contents(ann)).slice(1).map(({ title, text }) => title + text)
  expect([pages.sort(), await inbox(ann)]).toEqual([['His', 'a', 'bBee', 'cSea'], []])
})

test('a file that differs from its page changes nothing until the user chooses', async () => {
  const { ann } = await teamWith({ Plan: 'Old' })
  ann.setCustom('Plan', 'owner', 'sales')
  const edited = file('x.md', (await exportPage(ann, ann.catalog.get('Plan'))).replace('Old', 'New'))
  const [outcome] = await importFiles(ann, [edited])
  expect([outcome.result, await textOf(ann, 'Plan')]).toEqual(['differs', 'Old'])
  await ann.replace(outcome.pageId, outcome.page)
  expect([await textOf(ann, 'Plan'), results(await importFiles(ann, [edited]))]).toEqual(['New', ['present']])

  const namesake = file('plan.md', 'Another')
  await ann.add([(await importFiles(ann, [namesake]))[0].page])
  expect([await outline(ann), results(await importFiles(ann, [namesake]))]).toEqual([
    'Welcome, Plan, plan',
    ['present'],
  ])
})

test('a file whose page is in the trash restores it', async () => {
  const { ann } = await team()
  const [{ pageId }] = await importFiles(ann, [file('a.md', 'A')])
  await ann.delete([ann.catalog.get(pageId)])
  expect([results(await importFiles(ann, [file('a.md', 'A')])), await outline(ann)]).toEqual([
    ['restored'],
    'Welcome, a',
  ])
})

test('a property of white space alone comes back as it was', async () => {
  const { ann } = await teamWith({ P: '' })
  ann.setCustom('P', 'gap', ' \n')
  expect((await imported('P.md', await exportPage(ann, (await ann.current()).get('P')))).custom).toEqual({ gap: ' \n' })
})

test('file names suit every system, and are distinct', async () => {
  const { ann } = await team()
  for (const title of ['../a:b?', 'CON', 'Plan', 'plan', 'Plan.md', '...']) await ann.create(title)
  const paths = (await unzip(await exportPages(ann, ann.catalog.top))).map(({ path }) => path)
  expect(paths.slice(1)).toEqual(['-a-b-.md', 'CON_.md', 'Plan.md', 'plan (2).md', 'Plan.md (2).md', 'Untitled.md'])
})

test('an export gives another wiki the same pages, and the same wiki nothing new', async () => {
  const awkward = fc.constantFrom(
    '---',
    '\n',
    ': ',
    '#',
    'a',
    'A',
    '1.0',
    'null',
    '/',
    '.',
    ',',
    ' ',
    '"',
    'é',
    '😀',
    '[',
  )
  const text = fc.string({ unit: awkward, maxLength: 6 })
  const name = text.map(cleanName).filter(Boolean)
  const page = fc.record({
    title: name,
    text,
    tags: fc.array(name, { maxLength: 2 }),
    key: name,
    value: text,
    at: fc.nat(),
  })
  await fc.assert(
    fc.asyncProperty(fc.array(page, { maxLength: 5 }), async (pages) => {
      const { ann, bob } = await team()
      for (const { title, text, tags, key, value, at } of pages) {
        const { pages: known } = ann.catalog
        const id = await ann.create('Draft', { text, parent: known[at % (known.length + 1)]?.id })
        ann.rename(id, title)
        ann.setNames(id, 'tags', tags)
        ann.setCustom(id, key, value)
      }
      const exported = file('wiki.zip', await exportPages(ann, (await ann.current()).top))
      await importFiles(bob, [exported])
      expect(await contents(bob)).toEqual(await contents(ann))
      expect(new Set(results(await importFiles(ann, [exported])))).toEqual(new Set(['present']))
    }),
  )
})
