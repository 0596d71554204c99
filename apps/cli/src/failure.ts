// How a command ends. Codes of the command's own stand beside those of RejoinError; docs/command.md lists them.

import type { RejoinError } from '@rejoin/core'

export const Exit = { success: 0, findings: 1, usage: 2, failure: 3 } as const
export type Exit = (typeof Exit)[keyof typeof Exit]

type Code = 'usage' | 'bad-config' | 'no-strategy' | 'not-found' | 'file-failed' | 'missing-parents'

export class CommandError extends Error {
  constructor(
    readonly code: Code,
    message: string,
  ) {
    super(message)
  }
}

export const usage = (message: string): CommandError => new CommandError('usage', message)

export interface Failure {
  code: string
  message: string
}

/** The codes whose remedy is to change the call or the config. */
const WRONG_CALLS = new Set(['usage', 'bad-config', 'no-strategy', 'invalid-argument'])

export const exitFor = ({ code }: Failure): Exit => (WRONG_CALLS.has(code) ? Exit.usage : Exit.failure)

export function failureFrom(thrown: unknown): Failure {
  if (thrown instanceof CommandError || isRejoinError(thrown)) return { code: thrown.code, message: thrown.message }
  return { code: 'unexpected', message: (thrown instanceof Error && thrown.stack) || String(thrown) }
}

/** By name, as a config's strategies may come with their own copy of core. */
export function isRejoinError(thrown: unknown): thrown is RejoinError {
  return thrown instanceof Error && thrown.name === 'RejoinError'
}

export const messageOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown))
