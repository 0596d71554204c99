// Turns the application's hooks into what sync asks. No answer is kept.

import { hooksOf, RejoinError, type Replica } from '@rejoin/core'
import type { Admit, Grant } from '@rejoin/sync'

/** Whatever else `authenticate` puts in it is passed on to the other hooks. */
export interface User {
  /** The one name under which the user may write, and so the name of the user's replicas. */
  readonly name: string
  /** May read and write everything under any name, so pass on anybody's versions, and read the metrics. */
  readonly trusted?: boolean
  /** With `trusted`: may also bring decisions that this hub's secret has not sealed. */
  readonly mayDecide?: boolean
}

type Answer<T> = T | Promise<T>

export interface AccessHooks<U extends User> {
  /** Whose token this is, or `undefined` to turn the client away. */
  authenticate?: (token: string) => Answer<U | undefined>
  /** Default: everything. */
  mayRead?: (user: U, collection: string, key: string) => Answer<boolean>
  /** Anything but `true` refuses the write for good, and a string is the reason. Default: `mayRead`. */
  mayWrite?: (user: U, collection: string, key: string) => Answer<boolean | string>
}

export class Access<U extends User> {
  /** The names under which each trusted user has connected. */
  private readonly aliases = new Map<string, Set<string>>()

  constructor(
    private readonly hooks: AccessHooks<U>,
    private readonly replica: Replica,
    private readonly onDenied: () => void,
  ) {}

  readonly admit: Admit = async ({ name, token }) => {
    if (!this.hooks.authenticate) return {}
    const user = await this.identify(token)
    if (!user)
      throw this.denial(token === undefined ? 'The hub needs a `token`.' : 'The hub does not accept the token.')
    if (user.trusted === true) {
      this.aliases.set(user.name, (this.aliases.get(user.name) ?? new Set<string>()).add(name))
      return { mayDecide: user.mayDecide === true }
    }
    if (user.name !== name) {
      const remedy = `Open the replica with { name: ${JSON.stringify(user.name)} }, before it writes.`
      throw this.denial(`The token is for "${user.name}", and the replica is "${name}". ${remedy}`)
    }
    if (name === this.replica.name)
      throw this.denial(`"${name}" is the hub's own name. Give the user or the hub another.`)
    return { ...this.rightsOf(user), author: name }
  }

  async identify(token: string | undefined): Promise<U | undefined> {
    const { authenticate } = this.hooks
    if (!authenticate || token === undefined) return undefined
    return this.ask('authenticate', async () => {
      const user = await authenticate(token)
      if (!user) return undefined
      if (typeof user.name === 'string' && user.name !== '') return user
      throw new TypeError('It must return { name } or undefined.')
    })
  }

  /** The names of the sessions that a user may have. */
  sessionsOf(user: string): Set<string> {
    return new Set([user, ...(this.aliases.get(user) ?? [])])
  }

  private denial(message: string): RejoinError {
    this.onDenied()
    return new RejoinError('unauthorized', message)
  }

  private rightsOf(user: U): Grant {
    const { mayRead, mayWrite } = this.hooks
    const reads: Grant['mayRead'] =
      mayRead &&
      ((collection, key) => {
        const answer = this.ask('mayRead', () => mayRead(user, collection, key))
        return answer instanceof Promise ? answer.then((given) => given === true) : answer === true
      })
    const writes: Grant['mayWrite'] =
      mayWrite && ((collection, key) => this.ask('mayWrite', () => mayWrite(user, collection, key)))
    return { mayRead: reads, mayWrite: writes ?? reads }
  }

  /** An answer that is there at once stays so, as `mayRead` is asked for every client at every write. */
  private ask<T>(hook: keyof AccessHooks<U>, call: () => Answer<T>): Answer<T> {
    try {
      const answer = call()
      if (typeof answer !== 'object') return answer
      return Promise.resolve(answer).catch((cause) => this.fail(hook, cause))
    } catch (cause) {
      return this.fail(hook, cause)
    }
  }

  /** What a hook throws is for the operator alone. It is no verdict, so the client is to come back. */
  private fail(hook: keyof AccessHooks<U>, cause: unknown): never {
    const detail = cause instanceof Error ? cause.message : String(cause)
    hooksOf(this.replica).warn(new RejoinError('listener-failed', `\`${hook}\` failed: ${detail}`, { cause }))
    throw new RejoinError('disconnected', 'The hub could not check access just now. Try again.')
  }
}
