// The way from a document to its authority: over a link, or within the process.

import { type Document, documentHooksOf, RejoinError } from '@rejoin/core'
import { type Clock, clockFrom, type Line, type Link, type OpenLink, requireOptions } from '@rejoin/sync'
import { type Authority, RunningAuthority } from './authority'
import { duration, invalid } from './options'
import { placeBody } from './services'

export interface AskOptions {
  /** Default: 30,000. */
  timeoutMs?: number
  clock?: Clock
}

/** One call's dealings with the authority, within one limit of time. */
export class Reach {
  private readonly timeoutMs: number
  private readonly expiry: Promise<undefined>
  private cancelTimer: () => void = () => {}

  constructor(
    private readonly via: Link | Authority,
    private readonly document: Pick<Document, 'collection' | 'key'>,
    call: string,
    options: AskOptions,
  ) {
    if (!documentHooksOf(document).belongsTo((via as OpenLink | undefined)?.replica ?? {}))
      throw invalid(`${call} takes a link or an authority, and then a document of the same replica.`)
    requireOptions(options, call, ['timeoutMs', 'clock'])
    const clock = clockFrom(options.clock)
    this.timeoutMs = duration(options.timeoutMs, 'timeoutMs', 30_000)
    this.expiry = new Promise((resolve) => {
      if (this.timeoutMs < Infinity) this.cancelTimer = clock.after(this.timeoutMs, () => resolve(undefined))
    })
  }

  /** Resolves once the authority has answered that it decides this collection. */
  confirm(): Promise<void> {
    return this.ask('decides', async (authority) => authority.requireStrategy(this.document.collection))
  }

  /** Resolves once every decision that was made before is here, and one on all that was here. */
  settle(): Promise<void> {
    return this.ask('settle', (authority) => authority.settle(this.document.collection, this.document.key))
  }

  /** `consequence` is what the caller must know if time runs out. */
  async inTime<T>(work: Promise<T>, consequence: string): Promise<T> {
    const done = await Promise.race([work.then((result) => ({ result })), this.expiry])
    if (done) return done.result
    throw new RejoinError('timed-out', `The authority did not answer within ${this.timeoutMs} ms. ${consequence}`)
  }

  end(): void {
    this.cancelTimer()
  }

  private async ask(service: string, directly: (authority: RunningAuthority) => Promise<void>): Promise<void> {
    const { via } = this
    if (via instanceof RunningAuthority) return directly(via)
    const line = await lineOf(via as OpenLink)
    await line.request(service, placeBody(this.document)).catch((thrown: RejoinError) => {
      throw thrown.code === 'disconnected' ? offline(thrown) : thrown
    })
  }
}

/** Only a link's very first attempt to connect is waited for. */
function lineOf(link: OpenLink): Promise<Line> {
  return new Promise((resolve, reject) => {
    const check = (): void => {
      if (link.line) resolve(link.line)
      else if (link.status !== 'connecting' || link.error) reject(offline(link.error))
      else return
      unsubscribe()
    }
    const unsubscribe = link.subscribe(check)
    check()
  })
}

function offline(cause: RejoinError | undefined): RejoinError {
  const message = 'The authority cannot be reached, and nothing was written. Try again once the link is connected.'
  return new RejoinError('offline', message, { cause })
}
