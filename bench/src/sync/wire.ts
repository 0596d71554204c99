import type { Channel, Dial, Server } from '@rejoin/sync'

/** Reaches a server in this process, and counts every byte that passes either way. */
export function wireTo(server: Server): { dial: Dial; bytes(): number } {
  let bytes = 0
  const dial = (): Channel => {
    const inboxes = [new Inbox(), new Inbox()]
    const [near, far] = inboxes.map(
      (inbox, side): Channel => ({
        send(message) {
          bytes += message.length
          inboxes[1 - side].deliver(message)
        },
        close() {
          for (const each of inboxes) each.deliver(undefined)
        },
        listen: (onMessage, onClose) => inbox.listen(onMessage, onClose),
      }),
    )
    server.accept(far)
    return near
  }
  return { dial, bytes: () => bytes }
}

class Inbox {
  private readonly waiting: (Uint8Array | undefined)[] = []
  private take: ((message: Uint8Array | undefined) => void) | undefined
  private closed = false

  /** `undefined` closes it. */
  deliver(message: Uint8Array | undefined): void {
    if (this.closed) return
    this.closed = message === undefined
    this.waiting.push(message)
    this.drainSoon()
  }

  listen(onMessage: (message: Uint8Array) => void, onClose: () => void): void {
    this.take = (message) => (message ? onMessage(message) : onClose())
    this.drainSoon()
  }

  private drainSoon(): void {
    setImmediate(() => {
      while (this.take && this.waiting.length > 0) this.take(this.waiting.shift())
    })
  }
}
