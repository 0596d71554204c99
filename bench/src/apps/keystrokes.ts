// Types into several editors in turn, at a person's pace, and meters all that their browsers do.

import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Page } from 'playwright-core'
import { median } from '../measure'
import { inScratchFolder } from '../scratch'
import { type Cost, type MeteredBrowser, startBrowser } from './browser'
import type { Editor } from './editors'
import { type Stage, startStage } from './stage'
import { longPage, sentenceFor } from './writing'

export interface Typing {
  characters: number
  /** Those that count. One more comes first, to warm up. */
  rounds: number
  keys: number
  keyMs: number
  /** After a round's keys, for the work that was put off. */
  pauseMs: number
  /** How many pauses that work may take on a busy machine. */
  mostPauses: number
}

export interface Keystrokes {
  chromium: string
  /** For each editor, the median of the rounds' costs per key. */
  costs: Cost[]
}

interface Desk {
  editor: Editor
  stage: Stage
  browser: MeteredBrowser
}

export function measureKeystrokes(editors: readonly Editor[], typing: Typing): Promise<Keystrokes> {
  const content = longPage(typing.characters)
  return inScratchFolder(async (scratch) => {
    const started: { close(): Promise<void> }[] = []
    try {
      const desks: Desk[] = []
      for (const [index, editor] of editors.entries()) {
        const folder = join(scratch, String(index))
        mkdirSync(folder)
        const stage = await startStage({ ...editor, files: new Map([...editor.files, ['text.md', content]]) }, folder)
        started.push(stage)
        const browser = await startBrowser(stage.url, folder)
        started.push(browser)
        await editor.open?.(browser.page, content)
        await goToMiddle(browser.page)
        desks.push({ editor, stage, browser })
      }
      const rounds: Cost[][] = []
      for (let round = 0; round <= typing.rounds; round++) {
        const costs = []
        for (const desk of desks) costs.push(await typeAt(desk, sentenceFor(round, typing.keys), typing))
        if (round > 0) rounds.push(costs)
      }
      const medianOf = (desk: number, part: keyof Cost): number => median(rounds.map((costs) => costs[desk][part]))
      return {
        chromium: desks[0].browser.version,
        costs: desks.map((_, desk) => ({ thread: medianOf(desk, 'thread'), browser: medianOf(desk, 'browser') })),
      }
    } finally {
      for (const one of started.reverse()) await one.close()
    }
  })
}

/** Puts the cursor at the end of the first heading from the middle on, and starts a paragraph below it. */
async function goToMiddle(page: Page): Promise<void> {
  const content = page.locator('.cm-content')
  await content.press('Control+Home')
  const seen = await content.evaluate(async (element) => {
    const scroller = element.parentElement as HTMLElement
    scroller.scrollTop = scroller.scrollHeight / 2
    for (let frames = 0; frames < 5; frames++) await new Promise(requestAnimationFrame)
    const { top } = scroller.getBoundingClientRect()
    return [...element.querySelectorAll('.cm-line')].find(
      (line) => line.textContent?.startsWith('## ') && line.getBoundingClientRect().top > top,
    )?.textContent
  })
  if (!seen) throw new Error('The editor does not show the middle of the page.')
  await content.locator('.cm-line').filter({ hasText: seen }).last().click()
  for (const key of ['End', 'Enter', 'Enter', 'A']) await page.keyboard.press(key)
}

async function typeAt({ editor, stage, browser }: Desk, sentence: string, typing: Typing): Promise<Cost> {
  const before = await browser.spent()
  for (const key of sentence) await Promise.all([browser.page.keyboard.press(key), sleep(typing.keyMs)])
  for (let pauses = 0; pauses < typing.mostPauses; pauses++) {
    await sleep(typing.pauseMs)
    // The check comes after the reading, as it is work for the page too.
    const after = await browser.spent()
    if (!(await editor.hasFinished(sentence, browser.page, stage.hub.replica))) continue
    const perKey = (part: keyof Cost): number => (after[part] - before[part]) / sentence.length
    return { thread: perKey('thread'), browser: perKey('browser') }
  }
  throw new Error(`"${sentence}" did not arrive.`)
}
