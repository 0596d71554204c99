import { once } from 'node:events'
import { createServer } from 'node:http'
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchOptions } from './chromium'

/** Runs a browser for the enclosing `describe`, and serves each script as a page at its path. */
export function usePages(bundles: Record<string, () => Promise<string>>) {
  const scripts = {}
  let browser: Browser
  const server = createServer(({ url }, response) => {
    response.setHeader('content-type', `text/${url in scripts ? 'javascript' : 'html'}; charset=utf-8`)
    response.end(scripts[url] ?? `<!doctype html><body><script type="module" src="${url}.js"></script>`)
  })
  beforeAll(async () => {
    for (const [path, make] of Object.entries(bundles)) scripts[`${path}.js`] = await make()
    await once(server.listen(0, '127.0.0.1'), 'listening')
    browser = await chromium.launch(launchOptions)
  }, 120_000)
  afterAll(async () => {
    await browser?.close()
    server.close()
  }, 60_000)

  /** A function that opens tabs. An error that a page does not catch fails the test. */
  function tabsOf(context: BrowserContext) {
    const errors = []
    context.on('weberror', (error) => errors.push(error.error()))
    onTestFinished(async () => {
      await context.close()
      expect(errors).toEqual([])
    }, 60_000)
    return async (path = '/') => {
      const page = await context.newPage()
      await page.goto(`http://127.0.0.1:${server.address().port}${path}`)
      return page
    }
  }

  return {
    server,
    tabsOf,
    /** As `tabsOf`. The tabs share storage that is empty at first. */
    newProfile: async (options?: BrowserContextOptions) => tabsOf(await browser.newContext(options)),
  }
}
