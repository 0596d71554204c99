// The applications in real Chromium, built from the source, with a hub of their own for each test.

import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type Browser, type BrowserContextOptions, chromium, type Frame, type Page } from 'playwright-core'
import { build, mergeConfig } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { startSite } from '../apps/site/src/site'
import { pageConfig } from '../vite.pages.config'
import { sourceOf } from '../vitest.config'
import { launchOptions } from './chromium'
import { scratch } from './scratch'

export { executablePath } from './chromium'

/**
 * Builds these folders of apps/ for the enclosing `describe.skipIf(!executablePath)`, and gives a function that starts
 * a site for one test.
 */
export function useSite(...apps: string[]) {
  const pages = {}
  const collections = {}
  let built: string
  let browser: Browser
  beforeAll(async () => {
    built = mkdtempSync(join(tmpdir(), 'rejoin-pages-'))
    for (const app of apps) {
      const home = fileURLToPath(new URL(`../apps/${app}`, import.meta.url))
      const outDir = join(built, app)
      const plugins = [{ name: 'rejoin-source', enforce: 'pre', resolveId: sourceOf }]
      await build(mergeConfig(pageConfig(home), { configFile: false, plugins, build: { outDir } }))
      pages[app === 'site' ? '/' : `/${basename(app)}/`] = outDir
      if (app !== 'site') Object.assign(collections, (await import(join(home, 'src/index.ts'))).collections)
    }
    browser = await chromium.launch(launchOptions)
  }, 240_000)
  afterAll(async () => {
    await browser?.close()
    rmSync(built, { recursive: true })
  }, 60_000)

  return async () => {
    const options = { folder: scratch({}), collections, pages }
    let site = await startSite({ ...options, port: 0 })
    const { url } = site
    onTestFinished(() => site.close(), 60_000)
    return {
      url,
      hub: () => site.hub,
      stop: () => site.close(),
      /** After `stop`: on the same port, and with the same data unless another folder is given. */
      async restart(folder = options.folder) {
        site = await startSite({ ...options, folder, port: Number(new URL(url).port) })
      },
      /** A page in a browser profile of its own. `/wiki/?device=ann` names its user. It can be reloaded offline. */
      async visit(path: string, contextOptions: BrowserContextOptions = {}): Promise<Page> {
        const context = await browser.newContext({ timezoneId: 'UTC', locale: 'en-GB', ...contextOptions })
        const faults = []
        context.setDefaultTimeout(60_000)
        context.on('weberror', (error) => faults.push(error.error()))
        context.on(
          'console',
          (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
        )
        context.on('request', (request) => {
          if (/^https?:/.test(request.url()) && !request.url().startsWith(`${url}/`)) faults.push(request.url())
        })
        onTestFinished(async () => {
          await context.close()
          expect(faults).toEqual([])
        }, 60_000)
        const page = await context.newPage()
        await page.goto(url + path)
        await keptForOffline(page)
        return page
      },
    }
  }
}

export async function keptForOffline(page: Page | Frame) {
  await page.waitForFunction(
    () => navigator.serviceWorker.controller?.scriptURL === new URL('service-worker.js', location.href).href,
  )
}

/** Waits until the bar shows a device's progress, such as `'final'`, or its connection, such as `'unreachable'`. */
export async function shows(page: Pick<Page, 'locator'>, status: string) {
  await page.locator(`.status:is([data-progress="${status}"], [data-connection="${status}"])`).waitFor()
}

export async function setOffline(page: Pick<Page, 'locator' | 'getByRole'>, offline: boolean) {
  await page.getByRole('switch', { name: 'Offline' }).setChecked(offline)
  await shows(page, offline ? 'offline' : 'online')
}
