// Something that is stored as a pile of chunks, each adding to the others.
//
// A chunk is never rewritten, and its key is never used again. A replica deletes only chunks that it has read, in
// the batch that writes their content anew. So replicas that share a store cannot undo each other's writes.

import type { StoreBatch, StoreEntry } from './store'

/** What a chunk is taken to cost besides its bytes. */
const CHUNK_BYTES = 200
const SMALLEST_TO_COMPACT = 4096

/** A batch in the making. Nothing in memory counts as saved until `commit`. */
export class Draft implements StoreBatch {
  readonly put: StoreEntry[] = []
  readonly delete: string[] = []
  readonly onCommit: (() => void)[] = []

  /** `tag` is unique to this draft, among all that any replica ever makes. */
  constructor(readonly tag: string) {}

  commit(): void {
    for (const step of this.onCommit) step()
  }
}

/** Fixed width, so that keys sort as the numbers do. */
export function sortable(number: number): string {
  return number.toString(36).padStart(6, '0')
}

export function stampAfter(last: string | undefined, tag: string): string {
  return `${sortable(last === undefined ? 1 : Number.parseInt(last, 36) + 1)}-${tag}`
}

export class Pile {
  /** What follows the prefix in each chunk's key, oldest first. */
  stamps: readonly string[]
  private baseBytes: number
  private extraBytes = 0

  constructor(
    private readonly prefix: string,
    chunks: readonly StoreEntry[],
  ) {
    this.stamps = chunks.map(({ key }) => key.slice(prefix.length))
    this.baseBytes = chunks[0]?.value.length ?? 0
    for (const { value } of chunks.slice(1)) this.extraBytes += value.length + CHUNK_BYTES
  }

  /**
   * Adds a chunk with the news, or replaces all with the whole: without `news`, or once the later chunks outweigh the first.
   * That keeps the work per written byte constant. Returns the stamps that the pile will then have.
   */
  add(draft: Draft, news: (() => Uint8Array) | undefined, whole: () => Uint8Array): readonly string[] {
    const stamp = stampAfter(this.stamps.at(-1), draft.tag)
    const addition = this.stamps.length > 0 ? news?.() : undefined
    const extraBytes = this.extraBytes + (addition?.length ?? 0) + CHUNK_BYTES
    const appends = addition !== undefined && extraBytes <= Math.max(this.baseBytes, SMALLEST_TO_COMPACT)
    const value = appends ? addition : whole()
    const stamps = appends ? [...this.stamps, stamp] : [stamp]

    draft.put.push({ key: this.prefix + stamp, value })
    if (!appends) for (const old of this.stamps) draft.delete.push(this.prefix + old)
    draft.onCommit.push(() => {
      this.stamps = stamps
      this.extraBytes = appends ? extraBytes : 0
      if (!appends) this.baseBytes = value.length
    })
    return stamps
  }
}
