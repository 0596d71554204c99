import { type Actions, type BoundCall, spell } from '@rejoin/actions'
import { copyValue, equalValues, isPlainObject, type Json, RejoinError } from '@rejoin/core'

/**
 * By action, the chance from 0 to 1 that a call breaks a constraint: one number, or a list by arguments, where an entry
 * without `args` covers the rest. A call that is not covered has no risk.
 */
export type Profile<A extends Actions = Actions> = {
  readonly [Name in keyof A]?: number | readonly { readonly args?: unknown; readonly risk: number }[]
}

/** The chance that any of the calls breaks a constraint. */
export type RiskOf = (calls: readonly BoundCall[]) => number

interface Risks {
  /** By the spelling of arguments that are no object. */
  readonly simple: Map<string, number>
  readonly compound: { args: Json; risk: number }[]
  rest: number
}

export function readProfile(given: unknown, actions: Actions): RiskOf {
  if (!isPlainObject(given)) refuse('`profile` must be an object, such as { withdraw: 0.2 }.')
  const byAction = new Map(Object.keys(given).map((name) => [name, readRisks(name, given[name], actions)]))
  const riskOf = ({ name, args }: BoundCall): number => {
    const risks = byAction.get(name)
    if (!risks) return 0
    if (typeof args !== 'object') return risks.simple.get(spell(args as Json)) ?? risks.rest
    return risks.compound.find((entry) => equalValues(entry.args, args as Json))?.risk ?? risks.rest
  }
  return (calls) => 1 - calls.reduce((safety, call) => safety * (1 - riskOf(call)), 1)
}

function readRisks(name: string, given: unknown, actions: Actions): Risks {
  if (!Object.hasOwn(actions, name)) refuse(`\`profile\` names "${name}", which is no action.`)
  const risks: Risks = { simple: new Map(), compound: [], rest: 0 }
  for (const entry of Array.isArray(given) ? given : [{ risk: given ?? 0 }]) {
    const { args, risk, ...others } = isPlainObject(entry) ? entry : ({} as Record<string, unknown>)
    if (typeof risk !== 'number' || !(risk >= 0 && risk <= 1) || Object.keys(others).length > 0)
      refuse(`The profile of "${name}" must be a risk from 0 to 1, or a list of { args, risk }.`)
    if (args === undefined) risks.rest = risk
    else if (typeof args === 'object') risks.compound.push({ args: copyValue(args), risk })
    else risks.simple.set(spell(copyValue(args)), risk)
  }
  return risks
}

function refuse(message: string): never {
  throw new RejoinError('invalid-argument', message)
}
