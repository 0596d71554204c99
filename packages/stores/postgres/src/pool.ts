import type { Address } from './address'
import { Session } from './session'

/**
 * Connections that are opened on demand and used again. It needs no bound, as each kind of call has one statement
 * under way at most. Unlike pg's pool, it can be closed while in use and when the server does not answer.
 */
export class Pool {
  private idle: Session[] = []

  constructor(
    private readonly address: Address,
    private readonly timeout: number,
  ) {}

  async use<T>(task: (session: Session) => Promise<T>): Promise<T> {
    this.idle = this.idle.filter((session) => !session.isBroken)
    const used = this.idle.pop()
    const session = used ?? new Session(this.address, this.timeout)
    try {
      if (!used) await session.connect()
      const result = await task(session)
      this.idle.push(session)
      return result
    } catch (thrown) {
      // The others may have been cut off unnoticed too, and each would fail one more call.
      session.destroy()
      for (const other of this.idle.splice(0)) void other.end()
      throw thrown
    }
  }

  /** Ends the connections that are not in use. */
  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((session) => session.end()))
  }
}
