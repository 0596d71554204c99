import type { Duplex } from 'node:stream'
import type { Channel } from '@rejoin/sync'
import type { WebSocket } from 'ws'
import { Bucket } from './bucket'
import { type HubLimits, timerMs } from './limits'
import type { DropReason, Metrics } from './metrics'

const CloseCode = { normal: 1000, unsupportedData: 1003 } as const

/** One client's WebSocket as a channel, within the limits on rate and buffering. */
export class Connection implements Channel {
  /** Resolves once the socket is gone. */
  readonly gone: Promise<void>
  private readonly messages: Bucket
  private readonly bytes: Bucket
  /** What is over the rate. The socket is paused meanwhile, so this holds at most the rest of one read. */
  private held: Uint8Array[] = []
  private listener?: { onMessage(message: Uint8Array): void; onClose(cause?: unknown): void }
  private resumption?: NodeJS.Timeout
  private deadline?: NodeJS.Timeout
  private hasSpoken = false
  private isOver = false

  constructor(
    private readonly socket: WebSocket,
    private readonly stream: Duplex,
    private readonly limits: HubLimits,
    private readonly metrics: Metrics,
  ) {
    this.messages = new Bucket(limits.messagesPerSecond, performance.now())
    this.bytes = new Bucket(limits.bytesPerSecond, performance.now())
    socket.on('message', (data: Buffer, isBinary) => this.receive(data, isBinary))
    socket.on('ping', (data) => {
      if (this.keepsUp()) socket.pong(data)
      this.receiveControl()
    })
    socket.on('pong', () => this.receiveControl())
    // ws has sent the fitting close frame by now.
    socket.on('error', (error: NodeJS.ErrnoException) => {
      if (!error.code?.startsWith('WS_ERR_')) this.end(error)
      else this.drop(error.code.endsWith('_LENGTH') ? 'too-large' : 'bad-frame')
    })
    this.gone = new Promise((resolve) => {
      socket.once('close', () => {
        this.end()
        clearTimeout(this.deadline)
        resolve()
      })
    })
  }

  listen(onMessage: (message: Uint8Array) => void, onClose: (cause?: unknown) => void): void {
    this.listener = { onMessage, onClose }
    if (this.isOver) queueMicrotask(onClose)
    else this.deliver()
  }

  send(message: Uint8Array): void {
    if (!this.keepsUp()) return
    // Messages that are sent together share one system call.
    if (this.stream.writableCorked === 0) {
      this.stream.cork()
      process.nextTick(() => this.stream.uncork())
    }
    this.socket.send(message)
  }

  close(): void {
    if (this.isOver) return
    this.socket.close(CloseCode.normal)
    // The server's observer hears of sessions only, and silence or garbage in place of a hello makes none.
    if (this.hasSpoken) this.end()
    else this.drop('no-hello')
  }

  /** Sync's window holds back an honest reader. This is for one that acknowledges or pings without reading. */
  private keepsUp(): boolean {
    if (this.isOver) return false
    const isWithin = (): boolean => this.socket.bufferedAmount <= this.limits.bufferedBytes
    if (isWithin()) return true
    // What `send` holds back is not the reader's fault.
    this.stream.uncork()
    if (isWithin()) return true
    this.socket.terminate()
    this.drop('slow-reader')
    return false
  }

  private receive(data: Buffer, isBinary: boolean): void {
    if (this.isOver) return
    if (isBinary) {
      // A plain view, as a Buffer's `slice` does not copy.
      this.held.push(new Uint8Array(data.buffer, data.byteOffset, data.length))
      this.deliver()
    } else {
      this.socket.close(CloseCode.unsupportedData, 'Rejoin takes binary messages only.')
      this.drop('bad-frame')
    }
  }

  /** Pings and pongs cost time too. */
  private receiveControl(): void {
    this.messages.spend(1)
    this.deliver()
  }

  private deliver(): void {
    while (this.listener && !this.resumption && !this.isOver) {
      const now = performance.now()
      const waitMs = Math.max(this.messages.waitMs(now), this.bytes.waitMs(now))
      if (waitMs > 0) {
        this.pause(waitMs)
        return
      }
      const message = this.held.shift()
      if (!message) {
        if (this.socket.isPaused) this.socket.resume()
        return
      }
      this.messages.spend(1)
      this.bytes.spend(message.length)
      this.listener.onMessage(message)
      this.hasSpoken = true
    }
  }

  private pause(ms: number): void {
    if (!this.socket.isPaused) this.metrics.pauses.inc()
    this.socket.pause()
    this.resumption = setTimeout(() => {
      this.resumption = undefined
      this.deliver()
    }, timerMs(ms))
  }

  private drop(reason: DropReason): void {
    if (!this.isOver) this.metrics.dropped(reason)
    this.end()
  }

  /** What is still held was never acknowledged, so its sender will send it again. */
  private end(cause?: unknown): void {
    if (this.isOver) return
    this.isOver = true
    this.held = []
    clearTimeout(this.resumption)
    // The client's answer to the close has to be read.
    this.socket.resume()
    this.deadline = setTimeout(() => this.socket.terminate(), timerMs(this.limits.closeMs))
    // Not from within the listener's own call to `send` or `close`.
    const { listener } = this
    queueMicrotask(() => listener?.onClose(cause))
  }
}
