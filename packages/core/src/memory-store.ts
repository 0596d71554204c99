import type { Store, StoreBatch, StoreEntry } from './store'

const PAGE_ENTRIES = 128

/** A store that lasts as long as the object does. Open another replica on it to act out a restart. */
export function memoryStore(): Store {
  return new MemoryStore()
}

class MemoryStore implements Store {
  /** Sorted and in pages, so that a write does not move every entry. Only the first page can be empty. */
  private readonly pages: StoreEntry[][] = [[]]
  /** The lowest key that belongs in each page after the first. */
  private readonly bounds: { key: string }[] = []
  private readonly watchers = new Set<{ listener: () => void }>()

  async scan(from: string, to: string): Promise<StoreEntry[]> {
    const found: StoreEntry[] = []
    let page = this.pageOf(from)
    for (let row = rowOf(this.pages[page], from); page < this.pages.length; page++, row = 0) {
      for (const entries = this.pages[page]; row < entries.length; row++) {
        if (entries[row].key >= to) return found
        found.push(entries[row])
      }
    }
    return found
  }

  async write(batch: StoreBatch): Promise<void> {
    for (const key of batch.delete) this.remove(key)
    for (const entry of batch.put) this.put(entry)
    // A lone watcher is the writer.
    if (this.watchers.size > 1) for (const { listener } of this.watchers) listener()
  }

  watch(listener: () => void): () => void {
    const watcher = { listener }
    this.watchers.add(watcher)
    return () => this.watchers.delete(watcher)
  }

  private put(entry: StoreEntry): void {
    const page = this.pageOf(entry.key)
    const entries = this.pages[page]
    const row = rowOf(entries, entry.key)
    if (entries[row]?.key === entry.key) entries[row] = entry
    else entries.splice(row, 0, entry)
    if (entries.length <= PAGE_ENTRIES) return
    const half = entries.splice(PAGE_ENTRIES / 2)
    this.pages.splice(page + 1, 0, half)
    this.bounds.splice(page, 0, { key: half[0].key })
  }

  private remove(key: string): void {
    const page = this.pageOf(key)
    const entries = this.pages[page]
    const row = rowOf(entries, key)
    if (entries[row]?.key === key) entries.splice(row, 1)
    if (entries.length > 0 || page === 0) return
    this.pages.splice(page, 1)
    this.bounds.splice(page - 1, 1)
  }

  private pageOf(key: string): number {
    const page = rowOf(this.bounds, key)
    return this.bounds[page]?.key === key ? page + 1 : page
  }
}

/** The first row whose key is not below `key`. */
function rowOf(rows: readonly { key: string }[], key: string): number {
  let low = 0
  let high = rows.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (rows[middle].key < key) low = middle + 1
    else high = middle
  }
  return low
}
