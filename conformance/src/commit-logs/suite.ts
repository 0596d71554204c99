import type { CommitLog } from '@rejoin/commit'
import { onNewData } from '../stores/new-data'
import { changesRules } from './changes'
import { contractRules } from './contract'

export interface CommitLogSuiteOptions {
  /** A test runner's `test` or `it`. */
  test(name: string, body: () => Promise<void>): unknown
  /** A log on the data called `name`, which is empty when the name is new. Names are lower-case letters and digits. */
  factory(name: string): CommitLog | Promise<CommitLog>
  /** `true` for a log with `changes`. */
  changes?: boolean
  /** How long `changes` may take to name what a test appends, in ms. Default: 30,000. */
  timeout?: number
}

/** Registers one test for each rule that a commit log must keep. */
export function commitLogSuite({ test, factory, changes = false, timeout = 30_000 }: CommitLogSuiteOptions): void {
  if (typeof test !== 'function') throw new TypeError("commitLogSuite() needs your test runner's `test` function.")
  if (typeof factory !== 'function') throw new TypeError('commitLogSuite() needs a `factory` from a name to a log.')
  for (const rule of [...contractRules, ...(changes ? changesRules : [])]) {
    test(rule.name, () =>
      onNewData(factory, (open) => rule.check({ open, within: (what, wait) => within(what, wait, timeout) })),
    )
  }
}

async function within<T>(what: string, wait: (signal: AbortSignal) => Promise<T>, timeout: number): Promise<T> {
  const controller = new AbortController()
  let timer: ReturnType<typeof setTimeout> | undefined
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`Waited ${timeout} ms in vain for ${what}.`)), timeout)
  })
  try {
    return await Promise.race([wait(controller.signal), deadline])
  } finally {
    clearTimeout(timer)
    controller.abort()
  }
}
