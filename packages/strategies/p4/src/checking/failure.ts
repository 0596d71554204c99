// Why a request cannot run, and how that is put into words.

import { type Cell, joinFailures, showValue } from '@rejoin/actions'
import { type Json, RejoinError } from '@rejoin/core'
import type { Task } from '../task'
import type { Rule } from './rules'

/** A constraint that does not hold, or whose check threw, or a critical one that was touched. */
export interface Breach {
  readonly rule: Rule
  /** The key or group that was checked. */
  readonly member?: string
  /** Where in the state. */
  readonly key: string | undefined
  /** What the check read, with the keys that were just written first. */
  readonly values: ReadonlyMap<string, Json | undefined>
  /** Stands in for the values in a reason. */
  readonly remark?: string
  readonly cells: readonly Cell[]
  readonly isTouch?: boolean
  /** If the check threw, the tracer's words for that. */
  readonly mistake?: string
  readonly fault?: ErrorOptions
}

/** An action's own refusal, a missing predecessor, or a decision of the policy. */
export interface Refusal {
  readonly rule?: undefined
  readonly reason: string
  readonly key?: string
  readonly cells: readonly Cell[]
  /** A request that it is linked to, and that ran or did not. */
  readonly linked?: Task
  readonly fault?: ErrorOptions
}

export type Failure = Breach | Refusal

/** The `details` of a conflict that a constraint caused. */
export type Details = {
  readonly constraint: string
  /** What its check read, and the keys that it found without a value. */
  readonly values: Record<string, Json>
  readonly absent: string[]
}

const MOST_SHOWN = 4

export function touchOf(rule: Rule, key: string | undefined): Breach {
  return { rule, key, values: new Map(), cells: [], isTouch: true }
}

/** Follows a subject, such as "It breaks". */
export function nameWithValues({ rule, values, remark }: Breach): string {
  const shown = [...values].slice(0, MOST_SHOWN).map(([key, value]) => `"${key}" is ${showValue(value)}`)
  const facts = remark ? [remark] : [...shown, ...(values.size > MOST_SHOWN ? ['…'] : [])]
  return `the constraint "${rule.name}"${facts.length > 0 ? ` (${facts.join(', ')})` : ''}`
}

export function detailsOf({ rule, values }: Breach): Details {
  const present = [...values].filter((entry): entry is [string, Json] => entry[1] !== undefined)
  const absent = [...values.keys()].filter((key) => values.get(key) === undefined)
  return { constraint: rule.name, values: Object.fromEntries(present), absent }
}

export function reasonOf(failure: Failure): string {
  if (!failure.rule) return failure.reason
  if (failure.mistake) return `It cannot be checked against ${nameWithValues(failure)}: ${failure.mistake}`
  if (!failure.isTouch) return `It breaks ${nameWithValues(failure)}`
  const place = failure.key === undefined ? '' : ` at "${failure.key}"`
  return `It touches the critical constraint "${failure.rule.name}"${place}, which only a submitted request may do`
}

/** One reason from the failures of a request's alternatives. */
export function reasonOfAll(failures: readonly Failure[]): string {
  return joinFailures(failures.map(reasonOf))
}

/** What a local change throws when these are the failures of its alternatives. */
export function changeError(failures: readonly Failure[]): RejoinError {
  const reason = reasonOfAll(failures)
  const faulty = failures.find(({ fault }) => fault)
  if (faulty) return new RejoinError(faulty.rule ? 'check-failed' : 'action-failed', reason, faulty.fault)
  const breaches = failures.filter((failure) => failure.rule !== undefined)
  if (breaches.length === 0) return new RejoinError('cannot-run', reason)
  const message = `The change was refused. ${reason}.`
  if (!breaches.some(({ isTouch }) => isTouch)) return new RejoinError('constraint-broken', message)
  return new RejoinError('constraint-critical', `${message} Use \`submit\` from @rejoin/commit.`)
}

export function initialError(breach: Breach): RejoinError {
  const name = nameWithValues(breach)
  if (breach.mistake) {
    const message = `The initial state cannot be checked against ${name}: ${breach.mistake}`
    return new RejoinError('check-failed', message, breach.fault)
  }
  return new RejoinError('constraint-broken', `The initial state breaks ${name}. Start from one that keeps it.`)
}
