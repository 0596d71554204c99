// Takes in what other replicas have written to a store that this one shares with them.

import type { Archive } from './archive'
import type { DocumentState } from './document-state'
import { isUnreadable, type RejoinError } from './errors'
import { type Intake, REMOTE } from './intake'
import type { Ledger } from './ledger'
import type { Place } from './place'
import type { Shelf } from './shelf'
import type { StoreEntry } from './store'

export class Sharing {
  private isQueued = false
  private hasEnded = false
  /** Whether what the replica is gaining just now comes from the store. */
  isAbsorbing = false

  constructor(
    private readonly archive: Archive,
    private readonly ledger: Ledger,
    private readonly shelf: Shelf,
    private readonly intake: Intake,
    private readonly warn: (warning: RejoinError) => void,
  ) {}

  /** Looks at the store, once what was asked for before is done. */
  notice(): void {
    if (this.isQueued) return
    this.isQueued = true
    this.catchUpNow().catch(this.warn)
  }

  /** Also reads the document at `also`, if it is in memory. A chunk that holds no news is otherwise never noticed. */
  catchUpNow(also?: Place): Promise<void> {
    return this.shelf.alone(() => this.catchUp(also))
  }

  end(): void {
    this.hasEnded = true
  }

  private async catchUp(also: Place | undefined): Promise<void> {
    this.isQueued = false
    if (this.hasEnded) return
    const { archive, shelf, intake } = this
    const news = await archive.news()
    const stored = new Map<Place, StoreEntry[]>()
    for (const place of news.places) {
      if (shelf.held(place) || intake.watchesConflicts) stored.set(place, await archive.entriesOf(place))
    }
    if (also && shelf.held(also) && !news.places.some(({ path }) => path === also.path))
      stored.set(also, await archive.entriesOf(also))

    this.isAbsorbing = true
    try {
      this.absorb(news, stored)
    } finally {
      this.isAbsorbing = false
    }
  }

  /** It never yields, so that knowledge never covers what a document in memory lacks. */
  private absorb(news: { places: Place[]; adopt(): void }, stored: ReadonlyMap<Place, StoreEntry[]>): void {
    const { archive, shelf, intake } = this
    const states = new Map<DocumentState, StoreEntry[]>()
    for (const [place, entries] of stored) {
      this.surviving(() => {
        const held = shelf.held(place)
        const state = held ?? shelf.create(place)
        // What the news changes shows only against the document as it was. Without a strategy there is no merge.
        if (!held && !state.sources) return intake.tellOf(place, REMOTE)
        if (!held) archive.loadAsKnown(state, entries)
        state.unpack()
        states.set(shelf.keep(state), entries)
      })
    }
    news.adopt()
    for (const place of news.places) {
      this.ledger.onGrowth(place)
      if (!stored.has(place)) intake.tellOf(place, REMOTE)
    }
    const mayRelease = !intake.waiting.isEmpty
    intake.receive([...states.keys()], (admit) => {
      for (const [state, entries] of states) this.surviving(() => archive.absorb(state, entries, admit, mayRelease))
    })
  }

  /** One damaged document is reported, and does not hide the others. */
  private surviving(step: () => void): void {
    try {
      step()
    } catch (thrown) {
      if (!isUnreadable(thrown)) throw thrown
      queueMicrotask(() => this.warn(thrown))
    }
  }
}
