// Decides when to save. One write is under way at a time, and all that changes meanwhile shares the next.

import type { Archive } from './archive'
import type { DocumentState } from './document-state'
import { Turns } from './turns'

export class Saver {
  /** Whatever else alters the archive's view of the store takes its turn here too. */
  readonly turns: Turns
  private unsaved = new Set<DocumentState>()
  private saving = new Set<DocumentState>()
  private next: Promise<void> | undefined

  constructor(
    private readonly archive: Archive,
    afterEach: () => void,
  ) {
    this.turns = new Turns(afterEach)
  }

  get backlog(): number {
    return this.unsaved.size + this.saving.size
  }

  get isQueued(): boolean {
    return this.next !== undefined
  }

  get isDone(): boolean {
    return this.turns.isIdle && !this.hasWork
  }

  private get hasWork(): boolean {
    return this.unsaved.size > 0 || this.archive.hasLooseRecords
  }

  add(state: DocumentState): void {
    this.unsaved.add(state)
  }

  has(state: DocumentState): boolean {
    return this.unsaved.has(state) || this.saving.has(state)
  }

  flush(): Promise<void> {
    this.next ??= this.turns.take(() => this.save())
    return this.next
  }

  private async save(): Promise<void> {
    this.next = undefined
    if (!this.hasWork) return
    this.saving = this.unsaved
    this.unsaved = new Set()
    try {
      await this.archive.save(this.saving)
    } catch (thrown) {
      for (const state of this.saving) this.unsaved.add(state)
      throw thrown
    } finally {
      this.saving = new Set()
    }
  }
}
