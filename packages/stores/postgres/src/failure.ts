// What PostgreSQL and the network report, as errors that name the store, the cause and the remedy.

import { RejoinError } from '@rejoin/core'
import type { Address } from './address'

const CHECK_SERVER = 'Check that PostgreSQL runs and can be reached there, and try again'
const CHECK_LOGIN = "Check the user and the password, and the server's pg_hba.conf"
const CHECK_LOAD = 'Look in pg_stat_activity for what holds it up, or raise `timeout`, and try again'

/** The first that matches holds. The codes are SQLSTATEs, Node's and OpenSSL's. */
const REMEDIES: readonly (readonly [code: RegExp, remedy: string])[] = [
  [/^28/, CHECK_LOGIN],
  [/^3D000/, 'Create the database, or correct its name'],
  [/^42501/, 'Let the user create the schema, or give it a schema that it owns'],
  [/^25006/, 'Connect to the primary server, as a user that may write'],
  [/^53100/, "Make room on the server's disk, and try again"],
  [/^53300/, 'Raise `max_connections` or end other connections, and try again'],
  [/^(57014|55P03)/, CHECK_LOAD],
  [/^XX00[12]/, "The server's files are damaged: restore a backup"],
  [/CERT|SIGNATURE/, "Give the server's certificate authority as `sslrootcert` in the URL"],
  [/^(08|57P|E(?!RR_|NOENT)|$)/, CHECK_SERVER],
]

export function failure({ name }: Address, cause: unknown): RejoinError {
  if (cause instanceof RejoinError) return cause
  const code = codeOf(cause)
  // A host with several addresses fails with a code and no message.
  const detail = (cause instanceof Error ? cause.message : String(cause)) || code
  const remedy = detail.startsWith('SASL') ? CHECK_LOGIN : REMEDIES.find(([pattern]) => pattern.test(code))?.[1]
  const message = `The store "${name}" failed: ${detail}. ${remedy ?? 'Mend that and try again'}.`
  return new RejoinError('store-failed', message, { cause })
}

/** The server has undone the statement to break a deadlock. */
export const isDeadlock = (thrown: unknown): boolean => codeOf(thrown) === '40P01'

/** The statement names a table, column or function that is not there. */
export const isUndefinedObject = (thrown: unknown): boolean => /^(42P01|42703|42883)$/.test(codeOf(thrown))

function codeOf(thrown: unknown): string {
  return thrown instanceof Error && 'code' in thrown && typeof thrown.code === 'string' ? thrown.code : ''
}
