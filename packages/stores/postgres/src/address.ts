// Where a store is. No message quotes the URL as it was given, as any part of a faulty one may be a password.

import { RejoinError } from '@rejoin/core'

export interface Address {
  readonly url: string
  readonly schema: string
  /** Fit to be shown: it has no password. */
  readonly name: string
}

const DEFAULT_SCHEMA = 'rejoin'
/** An `@` or `#` anywhere else belongs to a password that was cut short by a `/`, `?` or `#`. */
const URL_PARTS = /^postgres(?:ql)?:\/\/(?:([^:/?#]*)(?::[^/?#]*)?@)?([^@/?#]*)(\/[^@?#]*)?(\?[^@#]*)?$/i
const SCHEMA = /^(?!pg_)[\w-]{1,63}$/

export function addressOf(url: string, schemaOption: string | undefined): Address {
  const parts = typeof url === 'string' && !/\p{Cc}|%00/u.test(url) ? URL_PARTS.exec(url) : null
  if (!parts || !URL.canParse(`postgres://${parts[2]}`)) {
    const form = 'A PostgreSQL URL has the form postgres://user:password@host:5432/database'
    throw new RejoinError('invalid-argument', `${form}. Percent-encode any @ / ? # or % in the password.`)
  }
  const [, user, host, path = '', query] = parts
  const parameters = new URLSearchParams(query)
  const schema = schemaOption ?? parameters.get('schema') ?? DEFAULT_SCHEMA
  if (typeof schema !== 'string' || !SCHEMA.test(schema)) {
    const message = '`schema` must have 1 to 63 ASCII letters, digits, _ or -, and not start with pg_.'
    throw new RejoinError('invalid-argument', message)
  }
  const shown = new URLSearchParams([...parameters].filter(([name]) => name === 'host' || name === 'port'))
  if (schema !== DEFAULT_SCHEMA) shown.set('schema', schema)
  return { url, schema, name: `postgres://${user ? `${user}@` : ''}${host}${path}${shown.size > 0 ? `?${shown}` : ''}` }
}
