// Plain logs: reading them, and the shape of what comes of them.

import { type Json, RejoinError } from '@rejoin/core'
import type { Actions, Request } from './action'
import { type BoundRequest, bindRequest } from './request'

/** One log per author. Other requests refer to one by its `id`. */
export type Logs<A extends Actions = Actions> = readonly (readonly (Request<A> & { readonly id?: string })[])[]

/** Where a request is in the logs, and for an `anyOf`, one of its alternatives. */
export interface Place {
  log: number
  index: number
  choice?: number
}

export interface Result {
  state: ReadonlyMap<string, Json>
  /** In order of execution. */
  applied: Place[]
  /** In the order of the logs. */
  dropped: { log: number; index: number; reason: string }[]
}

export interface Entry {
  readonly log: number
  readonly index: number
  readonly request: BoundRequest
  after: readonly Entry[]
  requires: readonly Entry[]
}

const NONE: readonly Entry[] = []
const MOST_FAILURES = 3

/** Throws, naming the place, if any request is malformed or refers to an id that none has. */
export function readLogs(actions: Actions, logs: unknown): Entry[][] {
  if (!Array.isArray(logs) || ![...logs].every(Array.isArray)) {
    throw new RejoinError('invalid-argument', '`logs` must be an array of logs, each an array of requests.')
  }
  const named = new Map<string, Entry>()
  const read = logs.map((requests: unknown[], log) =>
    [...requests].map((given, index): Entry => {
      try {
        const entry = { log, index, request: bindRequest(actions, given), after: NONE, requires: NONE }
        const { id } = entry.request
        if (id === undefined) return entry
        if (named.has(id)) throw new RejoinError('invalid-operation', `An earlier request has the id "${id}" too.`)
        named.set(id, entry)
        return entry
      } catch (cause) {
        if (!(cause instanceof RejoinError)) throw cause
        throw new RejoinError(cause.code, `logs[${log}][${index}]: ${cause.message}`, { cause })
      }
    }),
  )
  const lookUp = ({ log, index }: Entry, ids: readonly string[]): Entry[] =>
    ids.map((id) => {
      const entry = named.get(id)
      if (entry) return entry
      throw new RejoinError('invalid-operation', `logs[${log}][${index}]: No request has the id "${id}".`)
    })
  for (const entries of read) {
    for (const entry of entries) {
      const { after, requires } = entry.request
      if (after.length > 0) entry.after = lookUp(entry, after)
      if (requires.length > 0) entry.requires = lookUp(entry, requires)
    }
  }
  return read
}

/** The request at a place that a caller gave. `what` names the place in the error. */
export function entryAt(logs: readonly (readonly Entry[])[], place: Place, what: string): Entry {
  const { log, index, choice = 0 } = place ?? {}
  const entry = [log, index, choice].every(Number.isInteger) ? logs[log]?.[index] : undefined
  if (entry?.request.alternatives[choice]) return entry
  throw new RejoinError('invalid-argument', `${what} must be the { log, index, choice? } of a request in \`logs\`.`)
}

export function placeOf({ log, index, request }: Entry, choice: number): Place {
  return request.offersChoice ? { log, index, choice } : { log, index }
}

/** How a reason refers to a request. */
export function nameOf({ log, index, request }: Entry): string {
  return request.id === undefined ? `logs[${log}][${index}]` : `"${request.id}"`
}

/** One reason from the failures of a request's alternatives. */
export function joinFailures(failures: readonly string[]): string {
  const distinct = [...new Set(failures)]
  const rest = distinct.length - MOST_FAILURES
  return distinct.slice(0, MOST_FAILURES).join('; ') + (rest > 0 ? `; and ${rest} more` : '')
}
