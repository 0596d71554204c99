import type { Store } from '@rejoin/core'
import { contractRules } from './contract'
import { onNewData } from './new-data'
import { replicaRules } from './replicas'
import type { Rule, Subscribe } from './rule'

export interface StoreSuiteOptions {
  /** A test runner's `test` or `it`. */
  test(name: string, body: () => Promise<void>): unknown
  /** A store on the data called `name`, which is empty when the name is new. Names are lower-case letters and digits. */
  factory(name: string): Store | Promise<Store>
  /** `false` for a store without `watch`. */
  watch?: boolean
  /** How long a watcher may take to be called, in ms. Default: 10,000. */
  timeout?: number
}

/** Registers one test for each rule that a store must keep. */
export function storeSuite({ test, factory, watch = true, timeout = 10_000 }: StoreSuiteOptions): void {
  if (typeof test !== 'function') throw new TypeError("storeSuite() needs your test runner's `test` function.")
  if (typeof factory !== 'function') throw new TypeError('storeSuite() needs a `factory` from a name to a store.')
  for (const rule of [...contractRules, ...replicaRules]) {
    if (watch || !rule.needsWatch) test(rule.name, () => run(rule, factory, timeout))
  }
}

function run(rule: Rule, factory: StoreSuiteOptions['factory'], timeout: number): Promise<void> {
  return onNewData(factory, (open, defer) =>
    rule.check({ open, defer, until: (what, subscribe, holds) => until(what, subscribe, holds, timeout) }),
  )
}

async function until(what: string, subscribe: Subscribe, holds: () => unknown, timeout: number): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined
  let stop: (() => void) | undefined
  try {
    await new Promise<void>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`Waited ${timeout} ms in vain for ${what}.`)), timeout)
      const ask = (): void => {
        if (holds()) resolve()
      }
      stop = subscribe(ask)
      ask()
    })
  } finally {
    clearTimeout(timer)
    stop?.()
  }
}
