// Channels over WebSockets: the platform's, or those of `ws` where it has none.

import type { Channel, Dial } from './channel'
import { violation } from './failures'
import { demand } from './options'

const SCHEMES: Record<string, string | undefined> = { 'ws:': 'ws:', 'wss:': 'wss:', 'http:': 'ws:', 'https:': 'wss:' }
/** How long a closing socket may wait for the other side, which may be gone, and keep the process alive. */
const CLOSING_MS = 1000

interface Stream {
  readonly writableCorked: number
  cork(): void
  uncork(): void
}

/** What `ws` has beyond the standard. */
type Socket = WebSocket & {
  terminate?(): void
  once?(event: 'upgrade', listener: (response: { socket: Stream }) => void): void
}

/** Throws at once if `url` is none that a WebSocket can open. */
export function dialUrl(url: string): Dial {
  const address = parse(url)
  return async () => {
    // For browsers, bundlers resolve `ws` to a stub of its own that imports nothing.
    const Socket = globalThis.WebSocket ?? ((await import('ws')).WebSocket as unknown as typeof WebSocket)
    return channelOver(new Socket(address.href), placeOf(url))
  }
}

export function dialFrom(to: string | Dial): Dial {
  return typeof to === 'function' ? to : dialUrl(to)
}

/** A URL without the parts that may hold secrets. */
export function placeOf(url: string): string {
  const { protocol, host, pathname } = parse(url)
  return `${protocol}//${host}${pathname}`
}

function parse(url: string): URL {
  let address: URL | undefined
  try {
    if (typeof url === 'string') address = new URL(url)
  } catch {
    // Refused below, as a wrong scheme is.
  }
  const scheme = address && SCHEMES[address.protocol]
  demand(
    address !== undefined && scheme !== undefined,
    'Give the server as a URL that starts with ws://, wss://, http:// or https://, or as a function that opens a channel.',
  )
  address.protocol = scheme
  address.hash = ''
  return address
}

function channelOver(socket: Socket, place: string): Channel {
  const unsent: Uint8Array[] = []
  const unheard: (() => void)[] = []
  let listener: { onMessage(message: Uint8Array): void; onClose(cause?: unknown): void } | undefined
  let stream: Stream | undefined
  let isOver = false

  const deliver = (event: () => void): void => {
    if (listener) event()
    else unheard.push(event)
  }
  const end = (cause?: unknown): void => {
    if (isOver) return
    isOver = true
    if (socket.readyState < socket.CLOSING) socket.close()
    if (socket.terminate) setTimeout(() => socket.terminate?.(), CLOSING_MS).unref()
    queueMicrotask(() => deliver(() => listener?.onClose(cause)))
  }

  // `ws` gives a Buffer without a copy, unless it is told otherwise.
  if (!socket.terminate) socket.binaryType = 'arraybuffer'
  socket.once?.('upgrade', (response) => {
    stream = response.socket
  })
  socket.onopen = () => {
    for (const message of unsent.splice(0)) socket.send(message)
  }
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer | Uint8Array | string>) => {
    if (typeof data === 'string') end(violation(`${place} sent text`))
    else if (!isOver) deliver(() => listener?.onMessage(viewOf(data)))
  }
  // Browsers keep the reason to themselves.
  socket.onerror = (event) => end(new Error(`${place}: ${(event as ErrorEvent).message || 'it cannot be reached'}.`))
  socket.onclose = ({ code, reason }) => {
    const isClean = code === 1000 || code === 1005
    end(isClean && !reason ? undefined : new Error(`${place} closed with code ${code}. ${reason}`.trim()))
  }

  return {
    send(message) {
      if (isOver) return
      if (socket.readyState === socket.CONNECTING) unsent.push(message)
      else if (socket.readyState === socket.OPEN) {
        if (stream) corkForTick(stream)
        socket.send(message)
      }
    },
    close: () => end(),
    listen(onMessage, onClose) {
      listener = { onMessage, onClose }
      for (const event of unheard.splice(0)) event()
    },
  }
}

/** A plain view, as a Buffer's `slice` does not copy. */
function viewOf(data: ArrayBuffer | Uint8Array): Uint8Array {
  return ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.length) : new Uint8Array(data)
}

/** Messages that are sent together share one system call. Only for a stream of Node's. */
function corkForTick(stream: Stream): void {
  if (stream.writableCorked > 0) return
  stream.cork()
  process.nextTick(() => stream.uncork())
}
