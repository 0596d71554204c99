// What gRPC's and etcd's errors mean: whether to try again, and what to tell the operator.

import { RejoinError } from '@rejoin/core'

const CANCELLED = 1
const UNKNOWN = 2
const DEADLINE_EXCEEDED = 4
const OUT_OF_RANGE = 11
const INTERNAL = 13
const UNAVAILABLE = 14

const PASSING_CODES: readonly unknown[] = [CANCELLED, UNKNOWN, DEADLINE_EXCEEDED, INTERNAL, UNAVAILABLE]

const REMEDIES: readonly [RegExp, string][] = [
  [
    /database space exceeded/,
    'Trim the log, compact and defragment, or raise --quota-backend-bytes, and then disarm its alarm',
  ],
  [/authentication failed|user name is empty/, 'Give the name and password of an etcd user in `auth`'],
  [/authentication is not enabled/, 'Leave out `auth`, or enable it in etcd'],
  [/permission denied/, "Let the user read and write the keys under the log's `prefix`"],
  [
    /too large|larger than max|too many operations/,
    'Set --max-request-bytes and --max-txn-ops no lower than their defaults',
  ],
]

export function unavailable(detail: string): Error {
  return Object.assign(new Error(detail), { code: UNAVAILABLE })
}

/** Whether another member, or a later try, may do better. */
export function mayPass(thrown: unknown): boolean {
  return (
    PASSING_CODES.includes(codeOf(thrown)) || isStaleToken(thrown) || detailOf(thrown).includes('too many requests')
  )
}

export function isStaleToken(thrown: unknown): boolean {
  return /invalid auth token|revision of auth store is old/.test(detailOf(thrown))
}

/** Whether a read named a revision that is compacted, or is yet to come. */
export function isMissingRevision(thrown: unknown): boolean {
  return codeOf(thrown) === OUT_OF_RANGE
}

export function refused(endpoint: string, cause: unknown): RejoinError {
  const detail = detailOf(cause)
  const remedy =
    REMEDIES.find(([text]) => text.test(detail))?.[1] ?? 'Check the endpoints and `credentials`, and see its log'
  return new RejoinError('store-failed', `A request to etcd at ${endpoint} failed: ${detail}. ${remedy}.`, { cause })
}

/** `failures` has the last error of each endpoint that was tried. */
export function unanswered(timeoutMs: number, failures: ReadonlyMap<string, unknown>): RejoinError {
  const details = Array.from(failures, ([endpoint, thrown]) => `${endpoint}: ${detailOf(thrown)}`).join('; ')
  const what = `etcd has no quorum or cannot be reached: a request failed for ${timeoutMs} ms (${details})`
  const remedy = 'See that most of its members run and reach each other, check the endpoints, and try again'
  return new RejoinError('store-failed', `${what}. ${remedy}.`, { cause: [...failures.values()].at(-1) })
}

function codeOf(thrown: unknown): unknown {
  return thrown instanceof Error && 'code' in thrown ? thrown.code : undefined
}

function detailOf(thrown: unknown): string {
  const text = thrown instanceof Error ? thrown.message : String(thrown)
  return text.replace(/^\d+ [A-Z_]+: |\.? Resolution note:.*/gs, '').trim()
}
