// A Chromium of its own for each editor, with a profile on disk: a private context would keep IndexedDB in memory.

import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import type { Browser, Page } from 'playwright-core'

/** Processor time, in milliseconds. */
export interface Cost {
  /** The page's main thread: scripts, style, layout, painting and garbage. */
  thread: number
  /** All processes, and so also storage, the network and rasterising. */
  browser: number
}

export interface MeteredBrowser {
  page: Page
  version: string
  /** Since the start. */
  spent(): Promise<Cost>
  close(): Promise<void>
}

function findChromium(): string {
  const { REJOIN_CHROMIUM, PATH = '' } = process.env
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    PATH.split(delimiter).map((folder) => join(folder, name)),
  )
  const path = REJOIN_CHROMIUM ?? candidates.find(existsSync)
  if (!path) throw new Error('This benchmark needs Chromium. Put it on the PATH, or name it in REJOIN_CHROMIUM.')
  return path
}

export async function startBrowser(url: string, folder: string): Promise<MeteredBrowser> {
  const { chromium } = await import('playwright-core')
  const context = await chromium.launchPersistentContext(join(folder, 'profile'), {
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
    viewport: { width: 1280, height: 800 },
  })
  const browser = context.browser() as Browser
  const [page] = context.pages()
  await page.goto(url)
  const [ofPage, ofBrowser] = [await context.newCDPSession(page), await browser.newBrowserCDPSession()]
  await ofPage.send('Performance.enable')
  // A process that has ended keeps its last reading.
  const seconds = new Map<number, number>()
  return {
    page,
    version: browser.version(),
    async spent() {
      const { metrics } = await ofPage.send('Performance.getMetrics')
      const { processInfo } = await ofBrowser.send('SystemInfo.getProcessInfo')
      for (const { id, cpuTime } of processInfo) seconds.set(id, cpuTime)
      return {
        thread: 1000 * Number(metrics.find(({ name }) => name === 'ThreadTime')?.value),
        browser: 1000 * [...seconds.values()].reduce((total, time) => total + time),
      }
    },
    close: () => context.close(),
  }
}
