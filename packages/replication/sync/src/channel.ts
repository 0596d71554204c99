/** One end of a connection. Messages arrive whole and in order, until it closes; it may also just fall silent. */
export interface Channel {
  /** Does nothing once the channel has closed. */
  send(message: Uint8Array): void
  /** Closes both ends, after what was sent. */
  close(): void
  /** Called once. Nothing is delivered before it, and nothing after `onClose`. */
  listen(onMessage: (message: Uint8Array) => void, onClose: (cause?: unknown) => void): void
}

/** Opens a channel. It may take messages before it is connected, and report a failure to connect by closing. */
export type Dial = () => Channel | Promise<Channel>
