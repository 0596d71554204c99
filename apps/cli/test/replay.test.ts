import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { drawGraph } from '@rejoin/terminal'
import { expect, test } from 'vitest'
import { data } from '../../../testing/data'
import { scratch } from '../../../testing/scratch'
import { launch, rejoin } from './user'

const replay = (content) => rejoin(['replay', join(scratch({ trace: content }), 'trace')])
const solo = (patches, endContent = '') => JSON.stringify({ endContent, txns: [{ patches }] })
const SESSION = JSON.stringify({
  kind: 'concurrent',
  endContent: 'é😎 there!',
  txns: [
    { agent: 0, parents: [], patches: [[0, 0, 'é😎']] },
    { agent: 0, parents: [0], patches: [[2, 0, ' here']] },
    { agent: 7, parents: [0], patches: [[2, 0, '!']] },
    { agent: 3, parents: [1, 2], patches: [] },
    { agent: 7, parents: [3], patches: [[3, 0, 't']] },
  ],
})

test('the built command prints merged values, version graphs and conflicts', () => {
  const { status, stdout } = spawnSync(process.execPath, ['apps/cli/dist/main.js', 'replay'], { encoding: 'utf8' })
  expect(stdout).toContain('{"plays":15,"tags":["new","money"],"title":"Budget"}')
  expect(stdout).toContain('├─┴─╯')
  expect(stdout.match(/(?<=Conflict \()[\w-]+/g)).toEqual(['overlap', 'stomp', 'delete-edit'])
  expect(status).toBe(0)
})

test.skipIf(!data).each([
  ['clownschool', 'All 3 replicas'],
  ['friendsforever', 'All 2 replicas'],
  ['automerge-paper', 'The replica'],
  ['seph-blog1', 'The replica'],
  ['sveltecomponent', 'The replica'],
])('the real session %s reaches its recorded text', async (name, who) => {
  const { code, out, errors } = await rejoin(['replay', join(data, 'traces', `${name}.json.gz`)])
  expect(out).toContain(`${who} reached the recorded text`)
  expect([code, errors.match(/\d+%/g).length]).toEqual([0, 10])
})

test.each([
  ['plain', SESSION],
  ['gzipped', gzipSync(SESSION)],
  ['with a byte-order mark and CRLF', `\ufeff${JSON.stringify(JSON.parse(SESSION), null, 2).replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${SESSION}`, 'utf16le')],
  ['in big-endian UTF-16 with no mark', Buffer.from(SESSION, 'utf16le').swap16()],
])('a trace that is %s is played', async (_, content) => {
  expect(await replay(content)).toMatchObject({ code: 0, out: expect.stringContaining('All 3 replicas reached') })
})

test('a trace may start from a text', async () => {
  const trace = {
    startContent: 'ab',
    endContent: 'b!',
    txns: [
      {
        patches: [
          [0, 1, ''],
          [1, 0, '!'],
        ],
      },
    ],
  }
  expect((await replay(JSON.stringify(trace))).code).toBe(0)
})

test.each([
  ['', 'it is empty'],
  ['{"txns": [', 'it is not JSON'],
  [gzipSync(SESSION).subarray(0, 40), 'it does not unzip'],
  [Buffer.from(SESSION, 'latin1'), 'save it as UTF-8'],
  ['[]', 'no list "txns"'],
  ['{"txns":[]}', 'no text "endContent"'],
  [solo([[0, 0]]), 'transaction 0 needs "patches"'],
  [solo([[1, 0, 'a']]), 'transaction 0 reaches past the end'],
  [solo([[0, 0, '\ud83d']]), 'transaction 0 holds half of a character'],
  [SESSION.replace('[1,2]', '[1,4]'), 'transaction 3 needs "parents"'],
  [SESSION.replace('[3]', '[1]'), "transaction 4 does not follow its author's last"],
])('unreadable trace %# gets a clear error', async (content, message) => {
  expect(await replay(content)).toMatchObject({ code: 1, errors: expect.stringContaining(message) })
})

test('a trace that ends in another text fails, and its text cannot steer the terminal', async () => {
  const { code, out } = await replay(solo([[0, 0, 'ab\u009b']], 'abc'))
  expect([code, out]).toEqual([1, expect.stringContaining('at character 2 it has "\\u009b", not "c"')])
})

test.each([
  [['replay', 'absent.json'], 1, 'Cannot replay absent.json: there is no such file'],
  [['replay', '.'], 1, 'it is a folder'],
  [['replay', 'a', 'b'], 2, 'one trace at a time'],
  [['replay', '--fast'], 2, 'no option "fast"'],
  [['play'], 2, 'no command "play"'],
])('%j fails with %i', async (args, code, message) => {
  expect(await rejoin(args)).toMatchObject({ code, out: '', errors: expect.stringContaining(message) })
})

test('under `npm run rejoin`, a path is meant from where it was typed', async () => {
  const npm = { npm_lifecycle_event: 'rejoin', npm_package_name: 'rejoin', INIT_CWD: scratch({ 'here.json': SESSION }) }
  expect(await launch('replay here.json', npm).ended).toMatchObject({ code: 0 })
})

test('a criss-cross is drawn with all its edges', () => {
  const history = Object.entries({ a: '', b: '', c: 'ab', d: 'ab' }).map(([id, parents]) => ({
    id,
    parents: [...parents],
  }))
  expect(drawGraph(history, ({ id }) => id)).toEqual([
    '●        a',
    '├─╮',
    '│ │ ●    b',
    '│ │ ├─╮',
    '├─┼─╯ │',
    '● │   │  c',
    '  ├───╯',
    '  ●      d',
  ])
})
