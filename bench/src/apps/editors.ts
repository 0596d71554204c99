// The editors that are typed into.

import { readdirSync, readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, sep } from 'node:path'
import type { Replica } from '@rejoin/core'
import { text } from '@rejoin/ot-text'
import type { Page } from 'playwright-core'
import type { Plugin } from 'vite'
import { bundle } from './bundling'
import type { Served } from './stage'

/** The `AUTHORITY` of apps/site, which is a program and exports nothing. */
export const SITE_AUTHORITY = { windowMs: 500 }

export interface Editor extends Served {
  /** Leaves the text on show, once the page has loaded. */
  open?(page: Page, content: string): Promise<void>
  /** Whether all that follows from typing `sentence` has been done. */
  hasFinished(sentence: string, page: Page, hub: Replica): Promise<boolean>
}

async function shows(page: Page, selector: string, sentence: string): Promise<boolean> {
  return (await page.locator(selector).textContent())?.includes(sentence) === true
}

async function holds(hub: Replica, collection: string, sentence: string): Promise<boolean> {
  const documents = await Promise.all((await hub.keys(collection)).map((key) => hub.open(collection, key)))
  return documents.some(
    (page) => String(page.value).includes(sentence) && page.heads.every((id) => page.status(id) === 'committed'),
  )
}

/** One of the programs in pages/. */
export async function bareEditor(program: string, plugins?: Plugin[]): Promise<Editor> {
  const scripts = await bundle(program, { plugins })
  const [entry] = scripts.keys()
  return {
    files: new Map([...scripts, ['index.html', `<!doctype html><body><script type="module" src="${entry}"></script>`]]),
    collections: {},
    hasFinished: (sentence, page) => shows(page, '.cm-content', sentence),
  }
}

export async function boundEditor(plugins?: Plugin[]): Promise<Editor> {
  return {
    ...(await bareEditor('bound', plugins)),
    collections: { pages: text() },
    hasFinished: (sentence, _page, hub) => holds(hub, 'pages', sentence),
  }
}

/** The wiki as it is built for `npm start`, in one of its views. */
export async function wikiEditor(view: 'Edit' | 'Split'): Promise<Editor> {
  const { collections } = await import('@rejoin/wiki')
  const built = join(dirname(createRequire(import.meta.url).resolve('@rejoin/wiki')), 'page')
  const names = readdirSync(built, { recursive: true, encoding: 'utf8' })
  const files = names.filter((name) => statSync(join(built, name)).isFile())
  return {
    files: new Map(files.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(built, name))])),
    collections,
    authority: SITE_AUTHORITY,
    async open(page, content) {
      const file = { name: 'Long.md', mimeType: 'text/markdown', buffer: Buffer.from(content) }
      await page.locator('input[type=file][accept*=".md"]').first().setInputFiles(file)
      await page.waitForFunction(() => document.querySelector<HTMLInputElement>('[aria-label=Title]')?.value === 'Long')
      await page.getByRole('button', { name: view, exact: true }).click()
    },
    hasFinished: async (sentence, page, hub) =>
      (await holds(hub, 'wiki.bodies', sentence)) &&
      (await page.locator('.status[data-progress=final]').count()) > 0 &&
      (view === 'Edit' || (await shows(page, 'article.markdown', sentence))),
  }
}
