// What both sides do after the greeting: take batches, acknowledge them once durable, and keep barriers.
//
// A barrier: the asker sends all that it has, then `ask`. The other side imports and flushes all that came before the
// ask, sends all that it has, then `answer`.

import type { Receipt, RejoinError } from '@rejoin/core'
import { incomplete, overLimit, violation } from './failures'
import type { Aside, Incoming, MessageOf } from './messages'
import { BATCH_BYTES, costOf, Outflow, type OutflowOptions, WINDOW_BYTES } from './outflow'
import { type OnRequest, Requests } from './requests'
import { blamePeer, type Reader } from './wire'

export const STALL_MS = 60_000
/** Less than this goes unacknowledged, so that a mere listener sends next to nothing. */
const ACK_BYTES = BATCH_BYTES / 2

/** A stream of writes is sent no more often than this. It is less than a typist takes between two keys. */
const PACE_MS = 25
const GATHER_MS = 50

export interface SessionOptions extends OutflowOptions {
  messageBytes: number
  /** The most that the other side's asides can take beyond its window. */
  asideBytes: number
  onAside(message: Aside): Promise<void> | void
  onRequest: OnRequest
  /** All that the other side had when it began a barrier is here now. */
  onAsk?(): void
  onImport?(receipt: Receipt): void
}

type OnAnswer = (fault: RejoinError | undefined) => void

export class Session implements Reader {
  /** Versions that were new here, that were new there, and that were refused there. */
  readonly totals = { versions: 0, pushed: 0, refused: 0 }
  readonly outflow: Outflow
  readonly requests: Requests
  readonly queueBytes: number
  private pieces: Uint8Array[] = []
  private pieceBytes = 0
  private piecesCost = 0
  private owed = 0
  private refusedHere = 0
  /** The other side's latest ask, until a flush for it begins. */
  private askToFlush: number | undefined
  private settling: Promise<void> | undefined
  private readonly waiting: { id: number; onAnswer: OnAnswer; confirm(): void }[] = []
  private barriers = 0
  private begunAt = -Infinity
  private lastAsked = 0

  constructor(private readonly options: SessionOptions) {
    this.outflow = new Outflow(options)
    this.requests = new Requests(this.outflow, options.onRequest)
    // The queue charges up to twice what the window does, and asks travel outside the window.
    this.queueBytes = 4 * WINDOW_BYTES + options.messageBytes + options.asideBytes
  }

  /** Begins a barrier. `onAnswer` is not called if the connection ends first. */
  barrier(onAnswer: OnAnswer): void {
    const id = ++this.barriers
    this.begunAt = this.options.clock.now()
    this.waiting.push({ id, onAnswer, confirm: this.options.peer.beginConfirming() })
    // An ask stands for all earlier ones, so barriers that begin together share one.
    this.outflow.afterSent('ask', () => {
      this.lastAsked = id
      this.options.wire.send({ type: 'ask', id })
    })
  }

  /** How long a barrier that nobody awaits should wait. */
  get restMs(): number {
    const elapsed = this.options.clock.now() - this.begunAt
    return elapsed >= 0 && elapsed < PACE_MS ? PACE_MS - elapsed : 0
  }

  /** News gathers until the next barrier is due, so that a busy writer or server means fewer and larger batches. */
  hearNews(): void {
    if (this.waiting.length > 0 || this.restMs > 0) this.outflow.wakeWithin(GATHER_MS)
    else this.outflow.wake()
  }

  intercept(message: Incoming): boolean {
    if (message.type === 'pong') this.outflow.hearPong()
    else if (message.type === 'ack') this.outflow.acknowledge(message.bytes)
    else return false
    return true
  }

  async read(message: Incoming, size: number): Promise<void> {
    switch (message.type) {
      case 'ask':
        this.askToFlush = message.id
        this.options.onAsk?.()
        return this.settle()
      case 'answer':
        return this.takeAnswer(message)
      case 'batch':
        await this.takeBatch(message)
        break
      case 'enter':
      case 'leave':
      case 'presence':
      case 'addresses':
        await this.options.onAside(message)
        break
      case 'request':
      case 'reply':
        this.requests.hear(message)
        break
      case 'unknown':
        break
      default:
        throw violation(`a ${message.type} came after the greeting`)
    }
    // A piece is not owed until its batch is whole.
    this.piecesCost += costOf(size)
    if (this.pieces.length > 0) return
    this.owed += this.piecesCost
    this.piecesCost = 0
    this.settle()
  }

  /** Takes and sends nothing more, except a last request, which gets no reply. */
  async leave(body: Promise<Uint8Array>): Promise<void> {
    const { wire } = this.options
    this.stop()
    void wire.drain()
    wire.send({ type: 'request', id: 0, service: 'leave', body: await body })
  }

  stop(): void {
    this.outflow.stop()
    this.requests.stop()
  }

  /** Deals with all that has come, as far as the window allows, and takes no more. */
  async drain(): Promise<void> {
    await this.options.wire.drain()
    await this.settling
    await this.outflow.drain()
  }

  private async takeBatch({ more, bytes }: MessageOf<'batch'>): Promise<void> {
    const { peer, wire, messageBytes, onImport } = this.options
    this.pieces.push(bytes)
    this.pieceBytes += bytes.length
    if (this.pieceBytes > messageBytes) throw overLimit('A batch', 'messageBytes', messageBytes)
    if (more) {
      if (bytes.length < BATCH_BYTES) throw violation('a piece of a batch is too short')
      wire.send({ type: 'pong' })
      return
    }
    const batch = joined(this.pieces, this.pieceBytes)
    this.pieces = []
    this.pieceBytes = 0
    const receipt = await peer.receive(batch).catch((thrown) => Promise.reject(blamePeer(thrown)))
    this.totals.versions += receipt.versions
    this.refusedHere += receipt.refused
    onImport?.(receipt)
  }

  private get mustSettle(): boolean {
    return (this.askToFlush !== undefined || this.owed >= ACK_BYTES) && !this.options.wire.isEnded
  }

  /** Reading goes on meanwhile, and all that it brings shares the next flush. */
  private settle(): void {
    if (this.mustSettle) this.settling ??= this.flushAndAcknowledge()
  }

  private async flushAndAcknowledge(): Promise<void> {
    const { replica, wire } = this.options
    try {
      do {
        const { askToFlush } = this
        const bytes = this.owed >= ACK_BYTES ? this.owed : 0
        this.owed -= bytes
        this.askToFlush = undefined
        await replica.flush()
        if (bytes > 0) wire.send({ type: 'ack', bytes })
        if (askToFlush !== undefined) this.answer(askToFlush)
      } while (this.mustSettle)
    } catch (thrown) {
      wire.fail(thrown)
    }
    this.settling = undefined
  }

  private answer(id: number): void {
    const { peer, wire } = this.options
    this.outflow.afterSent('answer', () => {
      const fault = peer.fault()?.message ?? ''
      wire.send({ type: 'answer', id, versions: this.totals.versions, refused: this.refusedHere, fault })
    })
  }

  private takeAnswer({ id, versions, refused, fault }: MessageOf<'answer'>): void {
    const count = this.waiting.findIndex((barrier) => barrier.id === id) + 1
    if (count === 0 || id > this.lastAsked) throw violation('an answer came to nothing that was asked')
    this.totals.pushed = versions
    this.totals.refused = refused
    const cause = this.options.peer.fault()
    const theirs = fault === '' ? undefined : incomplete(`The other side reports: ${fault}`)
    const error = cause ? incomplete(cause.message, { cause }) : theirs
    if (!error) this.waiting[count - 1].confirm()
    for (const { onAnswer } of this.waiting.splice(0, count)) onAnswer(error)
  }
}

function joined(pieces: readonly Uint8Array[], length: number): Uint8Array {
  if (pieces.length === 1) return pieces[0]
  const whole = new Uint8Array(length)
  let at = 0
  for (const piece of pieces) {
    whole.set(piece, at)
    at += piece.length
  }
  return whole
}
