// Why connections end, and how much of that the other side is told.

import { type ErrorCode, RejoinError } from '@rejoin/core'
import type { MessageOf } from './messages'

/** These are about the connection or what came over it, so their text gives nothing away. */
const TOLD: readonly ErrorCode[] = [
  'unauthorized',
  'protocol-error',
  'damaged-data',
  'format-too-new',
  'limit-exceeded',
  'timed-out',
  'disconnected',
]

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown)
}

export function violation(what: string): RejoinError {
  return new RejoinError('protocol-error', `The sync protocol was broken: ${what}. Check that both sides run Rejoin.`)
}

export function overLimit(what: string, limit: string, most: number): RejoinError {
  return new RejoinError('limit-exceeded', `${what} passes limits.${limit}, which is ${most}. Raise it, or send less.`)
}

export function incomplete(fault: string, options?: ErrorOptions): RejoinError {
  return new RejoinError('sync-incomplete', `Not everything could be synced. ${fault}`, options)
}

export function lost(cause: unknown): RejoinError {
  if (cause instanceof RejoinError) return cause
  if (cause === undefined) return new RejoinError('disconnected', 'The other side closed the connection.')
  return new RejoinError('disconnected', `The connection failed: ${messageOf(cause)}`, { cause })
}

/** The text of a local failure may name paths or documents, so it stays here. */
export function toNotice(error: RejoinError): MessageOf<'error'> {
  const { code, message } = error
  if (TOLD.includes(code) && (code !== 'disconnected' || error.cause === undefined))
    return { type: 'error', code, message }
  if (code === 'store-failed') return { type: 'error', code, message: 'Its store failed. See its warnings.' }
  if (code === 'closed') return { type: 'error', code: 'disconnected', message: 'It is closing.' }
  return { type: 'error', code: 'disconnected', message: 'It met an error of its own. See its warnings.' }
}

export function fromNotice({ code, message }: MessageOf<'error'>): RejoinError {
  const known = [...TOLD, 'store-failed' as const].find((one) => one === code)
  return new RejoinError(known ?? 'disconnected', `The other side ended the connection. ${message}`)
}
