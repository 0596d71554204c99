// One connection as a sequence of messages: it decodes them, hands them on in order, finds silence, and ends once.

import { RejoinError } from '@rejoin/core'
import type { Channel } from './channel'
import type { Clock } from './clock'
import { fromNotice, lost, overLimit, toNotice, violation } from './failures'
import { decode, encode, type Incoming, type Message } from './messages'

/** What it costs to keep a message, beside its bytes. */
const ENTRY_BYTES = 128

export interface WireOptions {
  clock: Clock
  heartbeatMs: number
  messageBytes: number
  /** Gets the first message. Until it calls `open`, there must be no second. */
  greet(message: Incoming): Promise<void>
  /** Called once, however the connection ends. There is no error if either side simply closed it. */
  onEnd(error: RejoinError | undefined): void
  /** Gets what was thrown on this side, by a hook for instance, and which the other side is not told. */
  onMishap?(error: RejoinError): void
  onSent?(bytes: number): void
  onReceived?(bytes: number): void
}

export interface Reader {
  /** The next message waits for the result. */
  read(message: Incoming, size: number): Promise<void> | void
  /** May take a message ahead of its turn, and says whether it did. */
  intercept(message: Incoming): boolean
  /** Bytes that may wait to be read. */
  readonly queueBytes: number
}

export class Wire {
  sent = 0
  received = 0
  isEnded = false
  private channel: Channel | undefined
  private reader: Reader | undefined
  private isGreeted = false
  private isDeaf = false
  private queue: { message: Incoming; size: number }[] = []
  private queued = 0
  private reading: Promise<void> | undefined
  private beatsUnheard = 0
  private cancelBeat: () => void

  constructor(private readonly options: WireOptions) {
    this.cancelBeat = options.clock.after(options.heartbeatMs, () => this.beat())
  }

  attach(channel: Channel): void {
    this.channel = channel
    channel.listen(
      (bytes) => this.hear(bytes),
      (cause) => this.finish(cause === undefined ? undefined : lost(cause)),
    )
    if (this.isEnded) channel.close()
  }

  open(reader: Reader): void {
    this.reader = reader
  }

  /** Returns the size of the message. */
  send(message: Message): number {
    if (this.isEnded) return 0
    const bytes = encode(message)
    this.sent += bytes.length
    this.options.onSent?.(bytes.length)
    try {
      this.channel?.send(bytes)
    } catch (cause) {
      this.finish(lost(cause))
    }
    return bytes.length
  }

  /** Takes no more messages, and resolves once those that came have been read. */
  async drain(): Promise<void> {
    this.isDeaf = true
    await this.reading
  }

  close(): void {
    this.finish(undefined)
  }

  /** Ends the connection, and tells the other side why. */
  readonly fail = (thrown: unknown): void => {
    if (this.isEnded) return
    const error = lost(thrown ?? new Error('something threw nothing'))
    const notice = toNotice(error)
    // A replica warns of its own store, and closing is no mishap.
    if (notice.message !== error.message && error.code !== 'closed' && error.code !== 'store-failed') {
      this.options.onMishap?.(error)
    }
    this.send(notice)
    this.finish(error)
  }

  private finish(error: RejoinError | undefined): void {
    if (this.isEnded) return
    this.isEnded = true
    this.queue = []
    this.cancelBeat()
    this.channel?.close()
    this.options.onEnd(error)
  }

  private hear(bytes: Uint8Array): void {
    if (this.isEnded || this.isDeaf) return
    const { messageBytes, onReceived } = this.options
    try {
      this.received += bytes.length
      onReceived?.(bytes.length)
      if (bytes.length > messageBytes)
        throw overLimit(`A message of ${bytes.length} bytes`, 'messageBytes', messageBytes)
      this.route(decodeFromPeer(bytes), bytes.length)
    } catch (thrown) {
      this.fail(thrown)
    }
  }

  private route(message: Incoming, size: number): void {
    const { reader } = this
    if (message.type === 'error') this.finish(fromNotice(message))
    else if (reader) {
      this.beatsUnheard = 0
      if (message.type === 'ping') this.send({ type: 'pong' })
      else if (!reader.intercept(message)) this.enqueue(reader, message, size)
    } else if (this.isGreeted) throw violation('a message came before the welcome')
    else {
      this.isGreeted = true
      this.beatsUnheard = 0
      this.options.greet(message).catch(this.fail)
    }
  }

  private enqueue(reader: Reader, message: Incoming, size: number): void {
    this.queued += size + ENTRY_BYTES
    if (this.queued > reader.queueBytes) throw violation('far more was sent than had been acknowledged')
    this.queue.push({ message, size })
    this.reading ??= this.readAll(reader)
  }

  private async readAll(reader: Reader): Promise<void> {
    try {
      while (this.queue.length > 0) {
        for (const { message, size } of this.queue.splice(0)) {
          if (!this.isEnded) await reader.read(message, size)
          this.queued -= size + ENTRY_BYTES
        }
      }
    } catch (thrown) {
      this.fail(thrown)
    }
    this.reading = undefined
  }

  /** After one whole beat of silence it asks for a sign of life, and after another it gives up. */
  private beat(): void {
    const { clock, heartbeatMs } = this.options
    if (++this.beatsUnheard > 2) {
      const silence = `Nothing was heard for ${2 * heartbeatMs} ms.`
      this.fail(new RejoinError('timed-out', `${silence} Check the network, or raise heartbeatMs.`))
      return
    }
    this.cancelBeat = clock.after(heartbeatMs, () => this.beat())
    if (this.beatsUnheard === 2 && this.reader) this.send({ type: 'ping' })
  }
}

function decodeFromPeer(bytes: Uint8Array): Incoming {
  try {
    return decode(bytes)
  } catch (thrown) {
    throw blamePeer(thrown)
  }
}

/** Core takes bytes of another purpose for its caller's mistake. Here they are the other side's. */
export function blamePeer(thrown: unknown): unknown {
  const isMisplaced = thrown instanceof RejoinError && thrown.code === 'invalid-argument'
  return isMisplaced && thrown.message.startsWith('Expected ') ? violation(thrown.message.slice(0, -1)) : thrown
}
