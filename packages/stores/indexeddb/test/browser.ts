import { once } from 'node:events'
import { createServer } from 'node:http'
import { type Browser, chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { bundle } from '../../../../testing/bundle'
import { launchOptions } from '../../../../testing/chromium'
import { scratch } from '../../../../testing/scratch'

/** Serves page.ts and runs a browser for the enclosing `describe`. */
export function useBrowser() {
  let script: string
  let browser: Browser
  const server = createServer(({ url }, response) => {
    const isScript = url === '/page.js'
    response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`)
    response.end(isScript ? script : '<script type="module" src="/page.js"></script>')
  })
  beforeAll(async () => {
    script = await bundle(new URL('page.ts', import.meta.url), 'browser')
    await once(server.listen(0, '127.0.0.1'), 'listening')
    browser = await chromium.launch(launchOptions)
  }, 120_000)
  afterAll(async () => {
    await browser?.close()
    server.close()
  }, 60_000)

  function tabsOf(context) {
    const errors = []
    context.on('weberror', (error) => errors.push(error.error()))
    onTestFinished(async () => {
      await context.close()
      expect(errors).toEqual([])
    }, 60_000)
    return async () => {
      const page = await context.newPage()
      await page.goto(`http://127.0.0.1:${server.address().port}/`)
      return page
    }
  }

  return {
    /** A function that opens tabs, which share storage that is empty at first. */
    newProfile: async () => tabsOf(await browser.newContext()),
    /** A function that starts a browser of its own, always on the same profile on disk, and gives its tab. */
    newDiskProfile() {
      const folder = scratch({})
      return async () => tabsOf(await chromium.launchPersistentContext(folder, launchOptions))()
    },
  }
}
