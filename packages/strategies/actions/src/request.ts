// Checks requests, and binds their calls to actions.

import { copyValue, type ErrorCode, isPlainObject, RejoinError } from '@rejoin/core'
import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Action, Actions, Run } from './action'
import { freeze, holdsBytes, messageOf } from './values'

export interface BoundCall {
  readonly name: string
  readonly run: Run<unknown>
  readonly args: unknown
}

export interface BoundRequest {
  /** In order of preference. The calls of one run together or not at all. */
  readonly alternatives: readonly (readonly BoundCall[])[]
  /** Whether it was written with `anyOf`. */
  readonly offersChoice: boolean
  readonly weight: number
  readonly id: string | undefined
  readonly after: readonly string[]
  readonly requires: readonly string[]
}

type Form = 'action' | 'anyOf' | 'allOf'

const INTENTS = ['weight', 'after', 'requires', 'id']
const NO_IDS: readonly string[] = []
const MOST_ISSUES = 3

export function requireActions(actions: unknown): asserts actions is Actions {
  if (typeof actions !== 'object' || actions === null || Array.isArray(actions)) {
    refuse('`actions` must be an object of functions, such as { book(tx, args) { … } }.', 'invalid-argument')
  }
  for (const [name, one] of Object.entries(actions)) {
    if (typeof one === 'function') continue
    if (typeof one?.run === 'function' && typeof one.args?.['~standard']?.validate === 'function') continue
    refuse(`The action "${name}" must be a function, or action(schema, function).`, 'invalid-argument')
  }
}

/** Throws unless the request is well-formed, names known actions and has valid arguments. Keeps no reference to it. */
export function bindRequest(actions: Actions, request: unknown): BoundRequest {
  const form = formOf(request, INTENTS)
  const { weight = 1, id, after, requires, anyOf } = request as Record<string, unknown>
  if (typeof weight !== 'number' || !(weight > 0 && weight <= Number.MAX_SAFE_INTEGER)) {
    refuse('A `weight` must be a number above 0, and at most 2^53 - 1.')
  }
  if (id !== undefined && typeof id !== 'string') refuse('An `id` must be a string.')
  const alternatives =
    form === 'anyOf'
      ? listOf(anyOf, form).map((one) => bindCalls(actions, one, formOf(one, NO_IDS)))
      : [bindCalls(actions, request, form)]
  const offersChoice = form === 'anyOf'
  return { alternatives, offersChoice, weight, id, after: idsOf(after, 'after'), requires: idsOf(requires, 'requires') }
}

function formOf(request: unknown, extras: readonly string[]): Form {
  const shapes = 'A request is { action, args }, { anyOf: calls } or { allOf: calls }'
  if (!isPlainObject(request)) refuse(`${shapes}, and so an object.`)
  const form = request.anyOf !== undefined ? 'anyOf' : request.allOf !== undefined ? 'allOf' : 'action'
  if (request[form] === undefined) refuse(`${shapes}, but this has none of those.`)
  for (const key in request) {
    if (key === form || (key === 'args' && form === 'action') || request[key] === undefined) continue
    if (extras.includes(key)) continue
    if (INTENTS.includes(key)) refuse(`\`${key}\` belongs on the whole request, not on one of its calls.`)
    refuse(`${shapes}, and may add weight, after and requires. This has \`${key}\` beside \`${form}\`.`)
  }
  return form
}

function bindCalls(actions: Actions, given: unknown, form: Form): BoundCall[] {
  if (form === 'anyOf') refuse('An `anyOf` cannot be inside another. List all alternatives in one.')
  if (form === 'action') return [bindCall(actions, given)]
  return listOf((given as Record<string, unknown>).allOf, form).map((call) => {
    if (formOf(call, NO_IDS) !== 'action') refuse('An `allOf` holds only calls. An `anyOf` may hold several `allOf`s.')
    return bindCall(actions, call)
  })
}

function bindCall(actions: Actions, call: unknown): BoundCall {
  const { action: name, args: given } = call as Record<string, unknown>
  if (typeof name !== 'string') refuse("`action` must be an action's name, as a string.")
  if (!Object.hasOwn(actions, name)) {
    const known = Object.keys(actions).sort().join(', ')
    refuse(`There is no action "${name}". ${known ? `Use one of: ${known}.` : '`actions` is empty.'}`, 'unknown-action')
  }
  const action: Action = actions[name]
  const copy = given === undefined ? given : copyValue(given)
  if (typeof action === 'function') {
    const run = action as Run<unknown>
    // Bytes cannot be frozen, so each run gets its own.
    return { name, args: copy, run: holdsBytes(copy) ? (tx, args) => run(tx, copyValue(args)) : run }
  }
  const run = action.run as Run<unknown>
  if (!holdsBytes(copy)) return { name, args: freeze(validated(name, action.args, copy)), run }
  validated(name, action.args, copyValue(copy))
  return { name, args: copy, run: (tx, args) => run(tx, validated(name, action.args, copyValue(args))) }
}

function validated(name: string, schema: StandardSchemaV1, args: unknown): unknown {
  let result: ReturnType<StandardSchemaV1['~standard']['validate']>
  try {
    result = schema['~standard'].validate(args)
  } catch (thrown) {
    refuse(`The schema of "${name}" threw on its arguments: ${messageOf(thrown)}`)
  }
  if ('then' in result) {
    result.then(undefined, () => undefined)
    refuse(`The schema of "${name}" is asynchronous. Give it one that answers at once.`, 'invalid-argument')
  }
  if (!result.issues) return result.value
  const issues = result.issues.slice(0, MOST_ISSUES).map(({ path = [], message }) => {
    const place = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step)).join('.')
    return place ? `${place}: ${message}` : message
  })
  return refuse(`The arguments of "${name}" are not valid. ${issues.join('; ')}`)
}

function listOf(given: unknown, form: Form): unknown[] {
  if (!Array.isArray(given) || given.length === 0) refuse(`\`${form}\` must be an array of one or more calls.`)
  return [...given]
}

function idsOf(given: unknown, name: string): readonly string[] {
  if (given === undefined) return NO_IDS
  const ids = Array.isArray(given) ? [...new Set(given)] : undefined
  if (!ids?.every((id) => typeof id === 'string')) refuse(`\`${name}\` must be an array of ids, which are strings.`)
  return ids
}

function refuse(message: string, code: ErrorCode = 'invalid-operation'): never {
  throw new RejoinError(code, message)
}
