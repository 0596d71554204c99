import { existsSync } from 'node:fs'
import { get } from 'node:http'
import { join, resolve } from 'node:path'
import { openReplica } from '@rejoin/core'
import { lww } from '@rejoin/lww'
import { sync } from '@rejoin/sync'
import { describe, expect, onTestFinished, test } from 'vitest'
import { SITE_AUTHORITY } from '../../../bench/src/apps/editors'
import { scratch } from '../../../testing/scratch'
import { settingsFrom } from '../src/settings'
import { AUTHORITY, startSite } from '../src/site'

const collections = { notes: lww() }

async function start(options = {}) {
  const built = scratch({
    'home/index.html': 'Home',
    'wiki/index.html': 'Wiki',
    'wiki/assets/page-1.js': 'code',
    'beside.txt': 'Not a page',
  })
  const pages = { '/': join(built, 'home'), '/wiki/': join(built, 'wiki') }
  const site = await startSite({ port: 0, folder: scratch({}), collections, pages, ...options })
  onTestFinished(() => site.close())
  return site
}

describe('settings', () => {
  test('have defaults, also for empty variables', () => {
    const defaults = { port: 4280, folder: resolve('rejoin-data'), origins: [] }
    expect(settingsFrom({})).toEqual(defaults)
    expect(settingsFrom({ PORT: '', REJOIN_DIR: ' ', REJOIN_ORIGIN: '' })).toEqual(defaults)
  })

  test('take a folder from where the user stood, and an origin from any address', () => {
    const env = {
      PORT: '8080 ',
      REJOIN_DIR: 'my data',
      INIT_CWD: '/srv/team',
      REJOIN_ORIGIN: 'https://Team.example/x/',
    }
    expect(settingsFrom(env)).toEqual({ port: 8080, folder: '/srv/team/my data', origins: ['https://team.example'] })
  })

  test.each([
    ['PORT', 'http'],
    ['PORT', '65536'],
    ['PORT', '-1'],
    ['PORT', '80.5'],
    ['REJOIN_ORIGIN', 'team.example:443'],
  ])('name %s when it is "%s"', (name, value) => {
    expect(() => settingsFrom({ [name]: value })).toThrow(new RegExp(`^${name} must be .* not "${value}"`))
  })
})

describe('the site', () => {
  test('serves each page below its path, and only assets are cached for good', async () => {
    const { url } = await start()
    const seen = []
    for (const path of ['/', '/wiki/?device=ann', '/wiki/assets/page-1.js']) {
      const response = await fetch(url + path)
      expect(response.headers.get('content-security-policy')).toContain("default-src 'self'")
      seen.push([await response.text(), response.headers.get('cache-control')])
    }
    expect(seen).toEqual([
      ['Home', 'no-cache'],
      ['Wiki', 'no-cache'],
      ['code', 'max-age=31536000, immutable'],
    ])
  })

  test('adds a missing slash, and keeps the query', async () => {
    const { url } = await start()
    expect((await fetch(`${url}/wiki?device=ann`)).url).toBe(`${url}/wiki/?device=ann`)
  })

  test.each(['/nowhere', '/wiki/assets', '/wiki/../beside.txt', '/wiki/%2e%2e/beside.txt', '/%', '/%00', '//'])(
    'has no page at %s',
    async (path) => {
      const { hostname, port } = new URL((await start()).url)
      const response = await new Promise((answered) => get({ hostname, port, path }, answered))
      expect([response.statusCode, (await response.toArray()).join('')]).toEqual([
        404,
        'There is no such page. Try /, /wiki/\n',
      ])
    },
  )

  test('ignores ranges, and takes no uploads', async () => {
    const { url } = await start()
    expect(await (await fetch(url, { headers: { range: 'bytes=3-1' } })).text()).toBe('Home')
    expect((await fetch(url, { method: 'POST', body: 'x' })).status).toBe(405)
  })

  test('makes its folder, and keeps there what its hub is sent', async () => {
    const folder = join(scratch({}), 'new', 'data')
    const first = await start({ folder })
    const ann = await openReplica({ name: 'ann', collections })
    ;(await ann.open('notes', 'only')).change('Milk')
    await sync(ann, `${first.url}/sync`)
    await first.close()
    expect((await (await start({ folder })).hub.replica.open('notes', 'only')).value).toBe('Milk')
  })

  test('decides as the hub does against which keystrokes are measured', () => {
    expect(AUTHORITY).toEqual(SITE_AUTHORITY)
  })

  test('says so when the port is taken, and touches no data', async () => {
    const port = Number(new URL((await start()).url).port)
    const folder = join(scratch({}), 'data')
    await expect(start({ port, folder })).rejects.toThrow(new RegExp(`^Port ${port} is taken.*PORT=\\d+ npm start$`))
    expect(existsSync(folder)).toBe(false)
  })

  test('says so when the folder cannot be made', async () => {
    const folder = join(scratch({ file: '' }), 'file', 'data')
    await expect(start({ folder })).rejects.toThrow(/cannot be made \(ENOTDIR\)\. Set REJOIN_DIR/)
  })
})
