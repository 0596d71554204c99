// Every edit inserts one letter, so a text shows by itself which edits it has.

import type { Text } from './contender'

const PATIENCE_MS = 120_000

/** Resolves once the text is that long. */
export function grownTo(text: Text, length: number): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (text.read().length >= length) resolve()
    }
    text.onNews(check)
    check()
  })
}

/** Whether `work` ended in time. Lost edits would otherwise be waited for without end. */
export async function endsInTime(work: Promise<unknown>, ms = PATIENCE_MS): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, ms, false)
  })
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer))
}

/** Throws unless all copies are equal, and hold just the letters that were typed. */
export function requireAgreement(copies: readonly string[], typed: string): void {
  if (new Set(copies).size !== 1) throw new Error('The copies of a text differ.')
  const sorted = (letters: string): string => [...letters].sort().join('')
  if (sorted(copies[0]) !== sorted(typed)) throw new Error('A text does not hold the letters that were typed.')
}
