// rule      A constraint, as it was read from the options.
// instance  One thing that holds or not: an invariant, a family for one key, or a tally for one group.

import { type Actions, append } from '@rejoin/actions'
import { isPlainObject, RejoinError } from '@rejoin/core'
import type { Level, View } from '../constraint'
import { type Tally, tallies } from './tally'

export interface Rule {
  readonly name: string
  readonly level: Level
  readonly check: (view: View, argument: unknown) => unknown
  /** Of the keys that a family or tally covers. */
  readonly prefix: string | undefined
  readonly tally: Tally | undefined
}

export interface Instance {
  readonly id: string
  readonly rule: Rule
  /** The key or the group. */
  readonly member: string | undefined
}

const LEVELS: readonly unknown[] = ['regular', 'relaxed', 'critical']
const SCOPES = ['each', 'pre', 'post'] as const
const NONE: readonly Rule[] = []

export function instanceOf(rule: Rule, member?: string): Instance {
  return { id: `${rule.name.length}:${rule.name}${member ?? ''}`, rule, member }
}

export class Rules {
  /** By name, so that replicas agree however they list them. */
  readonly invariants: Rule[] = []
  readonly pre = new Map<string, Rule[]>()
  readonly post = new Map<string, Rule[]>()
  private readonly families = new Map<string, Rule[]>()
  private readonly prefixLengths = new Set<number>()

  constructor(constraints: unknown, actions: Actions) {
    if (!isPlainObject(constraints)) {
      const example = "{ solvent: { each: 'account/', check: (view, key) => view.get(key) >= 0 } }"
      throw new RejoinError('invalid-argument', `\`constraints\` must be an object, such as ${example}.`)
    }
    for (const name of Object.keys(constraints).sort()) this.add(name, constraints[name], actions)
  }

  /** The families and tallies that cover a key. */
  covering(key: string): readonly Rule[] {
    let found = NONE
    for (const length of this.prefixLengths) {
      const rules = length <= key.length ? this.families.get(key.slice(0, length)) : undefined
      if (rules) found = found === NONE ? rules : [...found, ...rules]
    }
    return found
  }

  private add(name: string, given: unknown, actions: Actions): void {
    const { check, level = 'regular', each, pre, post } = readConstraint(name, given, actions)
    const offered = tallies.get(check)
    const tally = each === (offered?.isWhole ? undefined : offered?.prefix) ? offered : undefined
    const prefix = tally?.prefix ?? each
    const rule = { name, level, check: check.bind(given), prefix, tally }
    if (pre !== undefined) append(this.pre, pre, rule)
    else if (post !== undefined) append(this.post, post, rule)
    else {
      this.invariants.push(rule)
      if (prefix === undefined) return
      append(this.families, prefix, rule)
      this.prefixLengths.add(prefix.length)
    }
  }
}

type Given = Pick<Rule, 'check'> & { level?: Level } & Partial<Record<(typeof SCOPES)[number], string>>

function readConstraint(name: string, given: unknown, actions: Actions): Given {
  const refuse = (problem: string): never => {
    throw new RejoinError('invalid-argument', `The constraint "${name}" ${problem}.`)
  }
  if (!isPlainObject(given) || typeof given.check !== 'function')
    return refuse('must be an object with a `check` function')
  const stray = Object.keys(given).find((key) => !['check', 'level', ...SCOPES].includes(key))
  if (stray !== undefined) refuse(`has \`${stray}\`. Beside \`check\` it may have level, and each, pre or post`)
  if (given.level !== undefined && !LEVELS.includes(given.level)) refuse(`needs one of the levels ${LEVELS.join(', ')}`)
  const scopes = SCOPES.filter((scope) => given[scope] !== undefined)
  if (scopes.length > 1) refuse('may have only one of each, pre and post')
  for (const scope of scopes) {
    const text = given[scope]
    if (typeof text !== 'string' || !text.isWellFormed()) refuse(`needs a well-formed string as \`${scope}\``)
    if (scope !== 'each' && !Object.hasOwn(actions, text as string)) refuse(`names "${text}", which is no action`)
  }
  return given as Given
}
