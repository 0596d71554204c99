import { firstWhere } from './ranges'
import type { Store, StoreBatch, StoreEntry } from './store'

const PAGE_ENTRIES = 256

/** A store that lasts as long as the object does. Open another replica on it to act out a restart. */
export function memoryStore(): Store {
  return new MemoryStore()
}

class MemoryStore implements Store {
  /** Sorted and in pages, so that a write does not move every entry. Only the first page can be empty. */
  private readonly pages: StoreEntry[][] = [[]]
  private readonly watchers = new Set<{ listener: () => void }>()

  async scan(from: string, to: string): Promise<StoreEntry[]> {
    const found: StoreEntry[] = []
    for (let { page, row } = this.locate(from); page < this.pages.length; page++, row = 0) {
      for (const entries = this.pages[page]; row < entries.length; row++) {
        if (entries[row].key >= to) return found
        found.push(entries[row])
      }
    }
    return found
  }

  async write(batch: StoreBatch): Promise<void> {
    for (const key of batch.delete) this.replace(key, [])
    for (const entry of batch.put) this.replace(entry.key, [entry])
    // A lone watcher is the writer.
    if (this.watchers.size > 1) for (const { listener } of this.watchers) listener()
  }

  watch(listener: () => void): () => void {
    const watcher = { listener }
    this.watchers.add(watcher)
    return () => this.watchers.delete(watcher)
  }

  private replace(key: string, replacement: StoreEntry[]): void {
    const { page, row } = this.locate(key)
    const entries = this.pages[page]
    entries.splice(row, entries[row]?.key === key ? 1 : 0, ...replacement)
    if (entries.length > PAGE_ENTRIES) this.pages.splice(page + 1, 0, entries.splice(PAGE_ENTRIES / 2))
    else if (entries.length === 0 && page > 0) this.pages.splice(page, 1)
  }

  private locate(key: string): { page: number; row: number } {
    const page = firstWhere(this.pages.length - 1, (i) => this.pages[i + 1][0].key > key)
    const entries = this.pages[page]
    return { page, row: firstWhere(entries.length, (i) => entries[i].key >= key) }
  }
}
