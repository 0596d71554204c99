// Checks what `openReplica` is given, for callers whom no compiler checks.

import { messageOf, RejoinError, requireText } from './errors'
import { type Limits, withDefaults } from './limits'
import { checkedMerge } from './pure-merger'
import type { ReplicaOptions } from './replica'
import type { Store } from './store'
import type { Strategy } from './strategy'
import { AUTHORITY, secureRandom } from './writer'

export interface Settings {
  name: string
  strategies: ReadonlyMap<string, Strategy>
  store: Store | undefined
  now: () => number
  random: () => number
  limits: Limits
}

export function settingsFrom(options: ReplicaOptions): Settings {
  requireOptions(options, 'openReplica', ['name', 'collections', 'store', 'now', 'random', 'limits'])
  const { name, collections, store, now = () => Date.now(), random = secureRandom, limits } = options
  requireText(name, "A replica's name")
  demand(name !== '', "A replica's name must not be empty.")
  demand(name !== AUTHORITY, `The name "${AUTHORITY}" is kept for decisions. Choose another.`)
  demand(typeof collections === 'object' && collections !== null, 'Give `collections`, such as { pages: text() }.')
  demand(typeof now === 'function', '`now` must be a function that returns milliseconds.')
  demand(typeof random === 'function', '`random` must be a function like Math.random.')
  demand(
    store === undefined || (typeof store?.scan === 'function' && typeof store.write === 'function'),
    '`store` must be a Store, such as memoryStore().',
  )
  const strategies = new Map(Object.entries(collections))
  for (const [collection, strategy] of strategies) {
    requireText(collection, "A collection's name")
    demand(
      typeof (strategy?.start ?? strategy?.merge) === 'function',
      `The collection "${collection}" needs a strategy. Call the function that makes one, as in text().`,
    )
    demand(
      !strategy.codec || Boolean(strategy.codec.name && strategy.parse),
      `The strategy of "${collection}" has a codec, so it needs a \`parse\` and the codec a name.`,
    )
    if (!strategy.start) requireEmptyMerge(collection, strategy)
  }
  return { name, strategies, store, now, random, limits: withDefaults(limits) }
}

/** A change that `merge` fails on can be left out, but there is no way around a failure on none. */
function requireEmptyMerge(collection: string, strategy: Strategy): void {
  try {
    checkedMerge(strategy, { changes: [], heads: [], hasSeen: () => false })
  } catch (cause) {
    const message = `The strategy of "${collection}" fails on an empty history: ${messageOf(cause)}`
    throw new RejoinError('invalid-argument', message, { cause })
  }
}

/** A misspelt option would otherwise pass for an absent one: no store, or an export of everything. */
export function requireOptions(options: object, call: string, known: readonly string[]): void {
  const isObject = typeof options === 'object' && options !== null && !ArrayBuffer.isView(options)
  if (isObject && Object.keys(options).every((name) => known.includes(name))) return
  const stray = isObject ? ` It has no option "${Object.keys(options).find((name) => !known.includes(name))}".` : ''
  throw new RejoinError('invalid-argument', `${call} takes options as { ${known.join(', ')} }.${stray}`)
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw new RejoinError('invalid-argument', message)
}
