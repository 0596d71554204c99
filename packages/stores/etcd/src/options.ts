// Checks what `etcd` is given. No message repeats a value, as any of them may hold a password.

import { isPlainObject, RejoinError } from '@rejoin/core'

export interface EtcdOptions {
  /** What all of the log's keys start with. Default: `'rejoin/'`. */
  readonly prefix?: string
  /** How long a request is tried, on one member after the other, before the call rejects. Default: 10,000. */
  readonly timeoutMs?: number
  /** For TLS, in PEM. The key and the chain are the client's own. */
  readonly credentials?: {
    readonly rootCertificate: Uint8Array
    readonly privateKey?: Uint8Array
    readonly certChain?: Uint8Array
  }
  /** An etcd user who may read and write under the prefix. */
  readonly auth?: { readonly username: string; readonly password: string }
}

export interface Settings extends EtcdOptions {
  readonly endpoints: readonly string[]
  readonly prefix: string
  readonly timeoutMs: number
}

const ENDPOINT = /^(?:https?:\/\/)?(?:[\w.-]+|\[[\da-fA-F:.]+\]):(\d{1,5})\/?$/
const LONGEST_TIMER_MS = 2 ** 31 - 1
/** Every key repeats it, and the size of a request allows for that. */
const LONGEST_PREFIX = 256

export function settingsFrom(endpoints: string | readonly string[], options: EtcdOptions): Settings {
  requireKeys(options, 'The options of etcd()', ['prefix', 'timeoutMs', 'credentials', 'auth'])
  const { prefix = 'rejoin/', timeoutMs = 10_000, credentials, auth } = options
  demand(
    typeof prefix === 'string' && prefix.isWellFormed() && Buffer.byteLength(prefix) <= LONGEST_PREFIX,
    `\`prefix\` must be a well-formed string of at most ${LONGEST_PREFIX} bytes.`,
  )
  demand(
    typeof timeoutMs === 'number' && timeoutMs >= 1 && timeoutMs <= LONGEST_TIMER_MS,
    `\`timeoutMs\` must be from 1 to ${LONGEST_TIMER_MS}.`,
  )
  if (credentials !== undefined) {
    requireKeys(credentials, '`credentials`', ['rootCertificate', 'privateKey', 'certChain'])
    const { rootCertificate, privateKey, certChain } = credentials
    const parts = privateKey || certChain ? [rootCertificate, privateKey, certChain] : [rootCertificate]
    demand(
      parts.every((part) => part instanceof Uint8Array),
      '`credentials` needs the bytes of `rootCertificate`, and of both or neither of `privateKey` and `certChain`.',
    )
  }
  if (auth !== undefined) {
    requireKeys(auth, '`auth`', ['username', 'password'])
    demand(
      typeof auth.username === 'string' && typeof auth.password === 'string',
      '`auth` needs a `username` and a `password`, as strings.',
    )
  }
  return { endpoints: listOf(endpoints), prefix, timeoutMs, credentials, auth }
}

function listOf(endpoints: string | readonly string[]): string[] {
  const list: unknown = typeof endpoints === 'string' ? endpoints.split(',').map((one) => one.trim()) : endpoints
  demand(Array.isArray(list) && list.length > 0, "etcd() needs the members' endpoints, such as ['10.0.0.1:2379'].")
  const checked = list.map((endpoint: unknown, i) => {
    const port = Number(typeof endpoint === 'string' && ENDPOINT.exec(endpoint)?.[1])
    demand(
      port >= 1 && port <= 65_535,
      `Endpoint ${i + 1} must be host:port, http://host:port or https://host:port. A user and password go in \`auth\`.`,
    )
    return String(endpoint).replace(/\/$/, '')
  })
  // Failing over must not mean falling back to plain text.
  demand(
    new Set(checked.map((endpoint) => endpoint.startsWith('https://'))).size === 1,
    'Either all endpoints or none must start with https://.',
  )
  return checked
}

function requireKeys(given: object, what: string, known: readonly string[]): void {
  const shape = `${what} must be { ${known.join(', ')} }`
  demand(isPlainObject(given), `${shape}.`)
  const stray = Object.keys(given).find((name) => !known.includes(name))
  demand(stray === undefined, `${shape}, without "${stray}".`)
}

export function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new RejoinError('invalid-argument', message)
}
