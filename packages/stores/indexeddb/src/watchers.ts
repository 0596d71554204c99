/** Listeners to the writes of every tab and worker of this origin to one database. */
export class Watchers {
  private readonly listeners = new Set<() => void>()
  private readonly topic: string
  private channel: BroadcastChannel | undefined

  constructor(name: string) {
    this.topic = `@rejoin/indexeddb/${name}`
  }

  add(listener: () => void): () => void {
    // Wrapped, so that one function may watch twice.
    const entry = (): void => listener()
    this.listeners.add(entry)
    this.channel ??= this.listen()
    return () => {
      this.listeners.delete(entry)
      if (this.listeners.size > 0) return
      this.channel?.close()
      this.channel = undefined
    }
  }

  /** A channel does not hear itself. A lone listener is taken to be the writer. */
  wrote(): void {
    const channel = this.channel ?? new BroadcastChannel(this.topic)
    channel.postMessage(null)
    if (channel !== this.channel) channel.close()
    if (this.listeners.size > 1) this.notify()
  }

  private listen(): BroadcastChannel {
    const channel: BroadcastChannel & { unref?(): void } = new BroadcastChannel(this.topic)
    channel.onmessage = () => this.notify()
    // In Node an open channel would keep the process alive.
    channel.unref?.()
    return channel
  }

  /** Each on its own, so that one that throws affects neither the others nor a write. */
  private notify(): void {
    for (const listener of this.listeners) queueMicrotask(() => this.listeners.has(listener) && listener())
  }
}
