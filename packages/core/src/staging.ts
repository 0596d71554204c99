// The records of documents that left memory before they were saved. They go out with the next save, and until that
// has succeeded they are read as if the store had them.

import type { Draft } from './pile'
import type { Place } from './place'
import type { StoreEntry } from './store'
import { compareText } from './version-log'

export class Staging {
  private byPath = new Map<string, readonly StoreEntry[]>()

  get isEmpty(): boolean {
    return this.byPath.size === 0
  }

  add({ path }: Place, entries: readonly StoreEntry[]): void {
    this.byPath.set(path, entries)
  }

  /** What `scan` finds under `prefix`, with the staged records there: those of one document, or of any. */
  over(scan: Promise<StoreEntry[]>, prefix: string, place?: Place): Promise<StoreEntry[]> {
    // Read now, as a save may end during the scan.
    const candidates = place ? this.byPath.get(place.path) : [...this.byPath.values()].flat()
    const staged = candidates?.filter(({ key }) => key.startsWith(prefix))
    if (!staged?.length) return scan
    return scan.then((stored) => {
      const entries = new Map([...stored, ...staged].map((entry) => [entry.key, entry]))
      return [...entries.values()].sort((a, b) => compareText(a.key, b.key))
    })
  }

  /** Call it last: a document that has been loaded since may have replaced its records in this very draft. */
  save(draft: Draft): void {
    if (this.isEmpty) return
    const replaced = new Set([...draft.delete, ...draft.put.map(({ key }) => key)])
    for (const entries of this.byPath.values()) {
      for (const entry of entries) if (replaced.size === 0 || !replaced.has(entry.key)) draft.put.push(entry)
    }
    const saved = this.byPath.size
    draft.onCommit.push(() => {
      this.byPath = new Map(saved < this.byPath.size ? [...this.byPath].slice(saved) : [])
    })
  }
}
