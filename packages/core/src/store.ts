/**
 * Where a replica keeps its data: an ordered map from ASCII keys to bytes. Several replicas may use one store at once.
 * Neither side alters a value once it has been handed over.
 */
export interface Store {
  /** The entries with `from <= key < to` in ascending order, all as of one moment. */
  scan(from: string, to: string): Promise<StoreEntry[]>
  /** Deletes and puts, all or nothing. Resolves once that is durable. No key is in both lists. */
  write(batch: StoreBatch): Promise<void>
  /**
   * Calls `listener` soon after another user of the same data has written, and perhaps at other times. It must not
   * keep a process alive. Returns a function that ends this. Without it, replicas that share the store see each
   * other's writes only when they load a document.
   */
  watch?(listener: () => void): () => void
  /** Called once by each replica that closes. */
  close?(): Promise<void>
}

export interface StoreEntry {
  readonly key: string
  readonly value: Uint8Array
}

export interface StoreBatch {
  readonly put: readonly StoreEntry[]
  /** A key that is not there is no error. */
  readonly delete: readonly string[]
}
