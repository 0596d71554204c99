// Session guarantees for a client that moves between replicas.
//
// A token is a list of knowledges, and a replica covers it if it covers each. Knowledge is opaque, so two cannot be
// joined; but one that a replica covers is implied by that replica's own, and can be dropped.

import { hooksOf, RejoinError, type Replica, seal, unseal } from '@rejoin/core'
import type { Clock } from './clock'
import { clockFrom, demand, requireOptions } from './options'

export interface WaitOptions {
  /** 30,000 by default. At 0 the replica must cover the token already, and `Infinity` waits for ever. */
  timeoutMs?: number
  signal?: AbortSignal
  clock?: Clock
}

/** A URL-safe string that stands for all that `replica` holds now, and for all that `earlier` stood for. */
export async function sessionToken(replica: Replica, earlier?: string): Promise<string> {
  const uncovered = lacking(replica, earlier === undefined ? [] : partsOf(earlier, replica))
  // Waits for the calls before it. Decisions are left out, as a replica may have a later one in place of any.
  await replica.knowledge()
  const parts = [...uncovered, hooksOf(replica).knowledge('versions')]
  // No replica would ever cover a token for a write that a crash took back.
  await replica.flush()
  const sealed = seal('a session token', (out) => {
    out.uint(parts.length)
    for (const part of parts) {
      out.uint(part.length)
      out.raw(part)
    }
  })
  return toBase64Url(sealed)
}

/** Resolves once `replica` holds all that `token`, if there is one, stands for. It fetches nothing: something else must sync. */
export async function waitForSession(
  replica: Replica,
  token: string | undefined,
  options: WaitOptions = {},
): Promise<void> {
  requireOptions(options, 'waitForSession', ['timeoutMs', 'signal', 'clock'])
  const { timeoutMs = 30_000, signal } = options
  const clock = clockFrom(options.clock)
  demand(typeof timeoutMs === 'number' && timeoutMs >= 0, 'timeoutMs must be a number from 0 up.')
  demand(signal === undefined || signal instanceof AbortSignal, '`signal` must be an AbortSignal.')
  signal?.throwIfAborted()
  const hooks = hooksOf(replica)
  const undo: (() => void)[] = []
  try {
    await new Promise<void>((resolve, reject) => {
      undo.push(hooks.onClose(() => reject(new RejoinError('closed', 'The replica closed before it had caught up.'))))
      let parts = token === undefined ? [] : partsOf(token, replica)
      const check = (): void => {
        parts = lacking(replica, parts)
        if (parts.length === 0) resolve()
      }
      check()
      undo.push(hooks.onGrowth(check))
      if (timeoutMs < Infinity) undo.push(clock.after(timeoutMs, () => reject(timedOut(timeoutMs))))
      const abort = (): void => reject(signal?.reason)
      signal?.addEventListener('abort', abort)
      undo.push(() => signal?.removeEventListener('abort', abort))
    })
  } finally {
    for (const step of undo) step()
  }
}

/** It asks about every part, so that a damaged one is found at once. */
function lacking(replica: Replica, parts: readonly Uint8Array[]): Uint8Array[] {
  const hooks = hooksOf(replica)
  return parts.filter((part) => !hooks.covers(part))
}

function partsOf(token: string, replica: Replica): Uint8Array[] {
  demand(typeof token === 'string', 'A session token is a string from sessionToken().')
  if (Math.floor(token.length * 0.75) > hooksOf(replica).limits.messageBytes) {
    throw new RejoinError('limit-exceeded', "The session token is larger than the replica's limits.messageBytes.")
  }
  try {
    const parts = unseal('a session token', fromBase64Url(token), (input) =>
      Array.from({ length: input.count() }, () => input.raw(input.uint())),
    )
    if (parts.length > 0) return parts
  } catch (thrown) {
    if (!(thrown instanceof RejoinError) || thrown.code !== 'damaged-data') throw thrown
  }
  throw damagedToken()
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

function fromBase64Url(text: string): Uint8Array {
  if (/[^\w-]/.test(text) || text.length % 4 === 1) throw damagedToken()
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'))
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at))
}

function damagedToken(): RejoinError {
  return new RejoinError('damaged-data', 'The session token is damaged. Pass it on just as sessionToken() gave it.')
}

function timedOut(ms: number): RejoinError {
  const message = `After ${ms} ms this replica still lacks versions that the session has seen. Sync it, or use another.`
  return new RejoinError('timed-out', message)
}
