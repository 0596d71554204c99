/**
 * Numbers each document's decisions from 1, without gaps. It is the one place where authorities must agree.
 * A document's name is ASCII, of any length. Neither side alters bytes once they have been handed over.
 */
export interface CommitLog {
  /**
   * Appends `bytes`, durably, if `number` is one more than the document's end. Gives whether the log has these very
   * bytes under that number, so a call that rejected, and may yet have taken effect, can be repeated.
   */
  append(document: string, number: number, bytes: Uint8Array): Promise<boolean>
  /** The document's last number, or 0. As `read` does, it reflects every append that had resolved, anywhere. */
  end(document: string): Promise<number>
  /** The entries from the number `from` up that have not been trimmed, ascending. */
  read(document: string, from: number): Promise<LogEntry[]>
  /** Drops the entries below `number`, but never the last one. */
  trim(document: string, number: number): Promise<void>
  /**
   * For authorities that share no store. Waits for appends that `cursor` does not stand for, or for any at all without
   * one. It may name a document again, or give none, but never skips one. It rejects once `signal` aborts.
   */
  changes?(cursor: string | undefined, signal: AbortSignal): Promise<LogChanges>
  /** Lets go of connections. The log can be used again. */
  close?(): Promise<void>
}

export interface LogEntry {
  readonly number: number
  readonly bytes: Uint8Array
}

export interface LogChanges {
  readonly documents: readonly string[]
  /** Stands for these appends and all that the last cursor did. It outlives the process. */
  readonly cursor: string
}
