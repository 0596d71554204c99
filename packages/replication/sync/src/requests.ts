// Requests and replies within a session. Each leaves after all that its sender had, so it can speak of versions.

import { type ErrorCode, RejoinError } from '@rejoin/core'
import type { Errand, MessageOf } from './messages'
import type { Outflow } from './outflow'

export type OnRequest = (service: string, body: Uint8Array) => Promise<Uint8Array>

/** So many may await their replies. A caller queues any more. */
const MOST_OPEN = 256
/** These are about the request, so their text gives nothing away. */
const TOLD: readonly ErrorCode[] = [
  'unauthorized',
  'protocol-error',
  'no-authority',
  'damaged-data',
  'limit-exceeded',
  'decision-blocked',
]
export const NO_BODY = new Uint8Array(0)

interface Open {
  readonly message: MessageOf<'request'>
  resolve(body: Uint8Array): void
  reject(error: RejoinError): void
}

export function isTold(thrown: unknown): thrown is RejoinError {
  return thrown instanceof RejoinError && TOLD.includes(thrown.code)
}

export function noSuchService(service: string): RejoinError {
  const what = `The other side is no authority, and does not serve "${service.slice(0, 40)}".`
  return new RejoinError('no-authority', `${what} Connect to a hub that is one.`)
}

export class Requests {
  private readonly open = new Map<number, Open>()
  private readonly queued: Open[] = []
  private made = 0
  private heard = 0
  private serving = 0
  private isStopped = false

  constructor(
    private readonly outflow: Outflow,
    private readonly onRequest: OnRequest,
  ) {}

  /** Rejects with `disconnected` if the session ends first. */
  make(service: string, body: Uint8Array = NO_BODY): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      this.queued.push({ message: { type: 'request', id: ++this.made, service, body }, resolve, reject })
      if (this.isStopped) this.stop()
      else this.sendQueued()
    })
  }

  hear(message: Errand): void {
    if (message.type === 'request') this.serve(message)
    else this.takeReply(message)
  }

  private takeReply(message: MessageOf<'reply'>): void {
    const open = this.open.get(message.id)
    this.open.delete(message.id)
    const code = TOLD.find((one) => one === message.code) ?? 'sync-incomplete'
    if (message.code === '') open?.resolve(message.body)
    else open?.reject(new RejoinError(code, message.message))
    this.sendQueued()
  }

  stop(): void {
    this.isStopped = true
    for (const { reject } of [...this.open.values(), ...this.queued.splice(0)])
      reject(new RejoinError('disconnected', 'The connection ended before the reply came. Try again.'))
    this.open.clear()
  }

  private sendQueued(): void {
    for (const open of this.queued.splice(0, MOST_OPEN - this.open.size)) {
      const { message } = open
      this.open.set(message.id, open)
      this.outflow.afterSent(`request ${message.id}`, () => this.outflow.post(`request ${message.id}`, message))
    }
  }

  private serve({ id, service, body }: MessageOf<'request'>): void {
    // One more is allowed for the last, which awaits no reply.
    if (++this.serving > MOST_OPEN + 1)
      throw new RejoinError('limit-exceeded', `More than ${MOST_OPEN} requests are open. Wait for their replies.`)
    const subject = `reply ${++this.heard}`
    const reply = (code: string, message: string, result: Uint8Array): void => {
      if (this.isStopped) return
      this.outflow.afterSent(subject, () => {
        this.serving--
        if (id > 0) this.outflow.post(subject, { type: 'reply', id, code, message, body: result })
      })
    }
    this.onRequest(service, body).then(
      (result) => reply('', '', result),
      (thrown: unknown) => {
        if (isTold(thrown)) reply(thrown.code, thrown.message, NO_BODY)
        else reply('sync-incomplete', 'The other side could not serve the request. See its warnings.', NO_BODY)
      },
    )
  }
}
