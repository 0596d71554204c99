// The options that `reconcile` and `p4` share.

import { type ActionOptions, type Actions, readSettings, readSteps, type Settings } from '@rejoin/actions'
import { isPlainObject, RejoinError } from '@rejoin/core'
import type { Referee } from './checking/referee'
import { Rules } from './checking/rules'
import { Situation } from './checking/situation'
import type { Constraints, Handlers } from './constraint'
import { type Plan, replayInOrder } from './plan'
import { best } from './policies/best'
import { choose } from './policies/choose'
import { type Profile, readProfile } from './policies/profile'
import { rollBack } from './policies/rollback'
import { greatestUtility } from './policies/utility'

export type Policy = 'best' | 'merge' | 'utility' | 'rollback' | 'choose'

/** In a document, all of them must be the same on every replica. */
export interface P4Options<A extends Actions = Actions> extends ActionOptions<A> {
  readonly constraints: Constraints<NoInfer<A>>
  /** The default is `'best'`. */
  readonly policy?: Policy
  readonly handlers?: Handlers
  /** For `'utility'`. */
  readonly profile?: Profile<NoInfer<A>>
  /** For `'utility'`: how often a request that failed is tried again. The default is 10. */
  readonly retries?: number
  /** For `'best'`: about how many runs of a request the search of one rejoin may take. */
  readonly steps?: number
}

export interface Setup extends Settings {
  /** Of the initial state. */
  readonly situation: Situation
  readonly handlers: Handlers
  plan(referee: Referee): Plan
}

const RETRIES = 10
const OPTIONS = ['constraints', 'policy', 'handlers', 'profile', 'retries', 'steps']

export function readOptions(given: ActionOptions, others: readonly string[]): Setup {
  const settings = readSettings(given, [...others, ...OPTIONS])
  const options = given as P4Options
  const { policy = 'best', handlers = {}, profile = {}, retries = RETRIES } = options
  const rules = new Rules(options.constraints, settings.actions)
  const riskOf = readProfile(profile, settings.actions)
  const steps = readSteps(options.steps)
  if (!Number.isSafeInteger(retries) || retries < 0) refuse('`retries` must be a whole number from 0 up.')
  const policies: Record<Policy, Setup['plan']> = {
    best(referee) {
      const others = [policies.utility, policies.rollback, choose].map((other) => () => other(referee))
      return best(referee, others, steps ?? stepsFor(referee.rejoining.tasks.length))
    },
    merge: (referee) => replayInOrder(referee, referee.rejoining.tasks),
    utility: (referee) => greatestUtility(referee, riskOf, retries),
    rollback: rollBack,
    choose,
  }
  if (typeof policy !== 'string' || !Object.hasOwn(policies, policy))
    refuse(`\`policy\` must be one of: ${Object.keys(policies).join(', ')}.`)
  const situation = Situation.survey(rules, settings.initial, settings.stepLimit)
  return { ...settings, situation, handlers: readHandlers(handlers), plan: policies[policy] }
}

/** Enough to search a small rejoin thoroughly, and linear in a large one. */
function stepsFor(requests: number): number {
  return Math.max(Math.min(200_000, 2000 * requests), 8 * requests)
}

function readHandlers(given: unknown): Handlers {
  const isHandler = ([name, one]: [string, unknown]): boolean =>
    ['writeWrite', 'compensate'].includes(name) && (one === undefined || typeof one === 'function')
  if (!isPlainObject(given) || !Object.entries(given).every(isHandler))
    refuse('`handlers` must be an object with the functions `writeWrite`, `compensate` or both.')
  return { ...given }
}

function refuse(message: string): never {
  throw new RejoinError('invalid-argument', message)
}
