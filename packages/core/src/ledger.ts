// Which versions a replica holds, by writer, across all documents.
//
// complete  A writer is complete here once all that its predecessors stand for is held.
// tip       A writer whose held versions no complete successor stands for. Knowledge lists only these.

import type { Known } from './numbers'
import type { Place } from './place'
import { addRange, firstOutside, firstWhere, type Range, sizeOf, without } from './ranges'
import type { StoredAccount } from './stored-ledger'
import { AUTHORITY, randomId, type Tip, type Writer, type WriterId } from './writer'

/** A document in which a writer's numbers go up to `end`. `reach` is the highest `end` so far in the list. */
export interface Visit {
  place: Place
  end: number
  reach: number
}

export class Account {
  /** Where the versions went that no store lists yet, so that an export need not search the documents. */
  visits: Visit[] = []
  /** The store lists where the numbers below this went. */
  storedEnd = 0
  isComplete = false
  isTip = false
  /** How many of its versions a complete successor stands for, if there is one. */
  succeededAt = -1
  /** Below this, numbers may be held that are in no document. */
  spentEnd = 0
  /** Of an authority, those that are known to be so, for a peer that is not sent everything. They are not stored. */
  readonly superseded: Range[] = []

  private ranges: Range[] = []
  /** Ranges that fall into gaps. An import may bring one per version, so they are merged in one go. */
  private fillers: Range[] = []
  private thinnedTo = 0

  constructor(readonly writer: Writer) {}

  /** The numbers held. There are gaps only while some versions wait or are still on their way. */
  get held(): readonly Range[] {
    if (this.fillers.length > 0) {
      const all = this.ranges.concat(this.fillers).sort((a, b) => a.start - b.start)
      this.ranges = []
      this.fillers = []
      for (const { start, end } of all) addRange(this.ranges, start, end)
    }
    return this.ranges
  }

  /** Returns whether any of it was new. */
  add(start: number, end: number): boolean {
    const { ranges } = this
    if (start >= this.end) addRange(ranges, start, end)
    else if (firstOutside(ranges, start) >= end) return false
    else if (end > this.end) addRange(ranges, start, end)
    else this.fillers.push({ start, end })
    return true
  }

  /** Keeps only the highest visit to each document, once the list has doubled. */
  thinVisits(): void {
    if (this.visits.length <= 2 * this.thinnedTo) return
    const highest = new Map(this.visits.sort((a, b) => a.end - b.end).map((visit) => [visit.place.path, visit]))
    this.visits = Array.from(highest.values(), ({ place, end }) => ({ place, end, reach: end })).sort(
      (a, b) => a.end - b.end,
    )
    this.thinnedTo = this.visits.length
  }

  /** How many are held before the first gap. */
  get count(): number {
    return this.held.length > 0 && this.held[0].start === 0 ? this.held[0].end : 0
  }

  get end(): number {
    return this.ranges.length > 0 ? this.ranges[this.ranges.length - 1].end : 0
  }

  /** The lowest number that is held and not among `known`, or `Infinity`. */
  firstNewTo(known: readonly Range[] = []): number {
    for (const { start, end } of this.held) {
      const first = firstOutside(known, start)
      if (first < end) return first
    }
    return Infinity
  }
}

export class Ledger {
  readonly accounts = new Map<WriterId, Account>()
  /** The accounts that have visits, or have gained spent numbers. */
  readonly unsaved = new Set<Account>()
  /** Hears of each document in which more has come to be held. */
  onGrowth: (place: Place) => void = () => {}
  /** The accounts that have spent numbers. */
  readonly spenders = new Set<Account>()
  /** Rises when there are more of those, besides an authority's, which come with every decision. */
  spendings = 0
  /** Rises when more is held, and in no document. */
  gains = 0
  /** Hears of that. */
  onSpent: () => void = () => {}
  /** This replica's name, and any others under which its store has been written to. */
  readonly localNames: string[]
  private readonly byAuthor = new Map<string, Account[]>()
  /** What `written` counts besides this opening's own versions. */
  private writtenElsewhere: number | undefined
  private tipAccounts: Account[] = []
  private incomplete: Account[] = []
  private ownAccount: Account | undefined
  private readonly founded = new Set<Account>()

  constructor(
    private readonly name: string,
    private readonly random: () => number,
  ) {
    this.localNames = [name]
  }

  get hasWritten(): boolean {
    return (this.ownAccount?.end ?? 0) > 0
  }

  /** This opening's writer. Until it has used a number it leaves no trace. */
  get own(): Account {
    this.ownAccount ??= this.found(randomId(this.random), this.name)
    return this.ownAccount
  }

  /** A new writer of this replica's, which continues the earlier ones of that name. */
  found(id: WriterId, name: string): Account {
    const earlier = this.tips().filter(({ writer, isComplete }) => isComplete && writer.name === name)
    const predecessors = earlier.map(({ writer, count }) => ({ writer: writer.id, count }))
    const account = this.accountOf({ id, name, predecessors })
    this.founded.add(account)
    return account
  }

  get authors(): Iterable<string> {
    return this.byAuthor.keys()
  }

  /** How many numbers of writers with this replica's name are held. */
  get written(): number {
    this.writtenElsewhere ??= [...this.accountsOf(this.name)]
      .filter((account) => account !== this.ownAccount)
      .reduce((sum, { held }) => sum + sizeOf(held), 0)
    return this.writtenElsewhere + (this.ownAccount?.end ?? 0)
  }

  /** One author's accounts, or everybody's. */
  accountsOf(author: string | undefined): Iterable<Account> {
    return author === undefined ? this.accounts.values() : (this.byAuthor.get(author) ?? [])
  }

  /** The documents, by path, with versions that are not `known` and that no store lists yet. */
  visited(known: Known, author?: string): Map<string, Place> {
    const places = new Map<string, Place>()
    for (const account of this.unsaved) {
      const { writer, visits } = account
      if ((author ?? writer.name) !== writer.name) continue
      const from = account.firstNewTo(known.get(writer.id))
      for (let i = firstWhere(visits.length, (row) => visits[row].reach > from); i < visits.length; i++) {
        if (visits[i].end > from) places.set(visits[i].place.path, visits[i].place)
      }
    }
    return places
  }

  accountOf(writer: Writer): Account {
    let account = this.accounts.get(writer.id)
    if (!account) {
      account = new Account(writer)
      this.accounts.set(writer.id, account)
      this.incomplete.push(account)
      const namesakes = this.byAuthor.get(writer.name)
      if (namesakes) namesakes.push(account)
      else this.byAuthor.set(writer.name, [account])
    }
    return account
  }

  hold(account: Account, start: number, end: number, place: Place): void {
    if (!this.count(account, start, end)) return
    this.onGrowth(place)
    const { visits } = account
    const last = visits.length > 0 ? visits[visits.length - 1] : undefined
    if (last?.place === place) {
      last.end = Math.max(last.end, end)
      last.reach = Math.max(last.reach, end)
    } else {
      visits.push({ place, end, reach: Math.max(last?.reach ?? 0, end) })
      this.unsaved.add(account)
    }
  }

  has(writer: WriterId, sequence: number): boolean {
    return firstOutside(this.accounts.get(writer)?.held ?? [], sequence) > sequence
  }

  /** Whether a number is spent, given that its document lacks it. */
  mayBeSpent(writer: WriterId, sequence: number): boolean {
    return sequence < (this.accounts.get(writer)?.spentEnd ?? 0) && this.has(writer, sequence)
  }

  /** Takes in what a store says that it holds. */
  restore({ writer, held, spentEnd = 0 }: StoredAccount): void {
    const account = this.accountOf(writer)
    for (const { start, end } of held) this.count(account, start, end)
    account.storedEnd = account.end
    if (spentEnd > account.spentEnd) this.noteSpent(account, spentEnd)
  }

  /** Holds numbers whose versions or statements no replica needs any more. */
  spend(writer: Writer, start: number, end = start + 1): void {
    const account = this.accountOf(writer)
    if (writer.name === AUTHORITY) addRange(account.superseded, start, end)
    this.spendBelow(writer, end)
    if (!this.count(account, start, end)) return
    this.unsaved.add(account)
    this.noteSpent(account, end)
    this.gains++
    this.onSpent()
  }

  /** Notes that some of a writer's numbers below `end` have left their document. */
  spendBelow(writer: Writer, end: number): void {
    const account = this.accountOf(writer)
    if (end <= account.spentEnd) return
    this.unsaved.add(account)
    this.noteSpent(account, end)
  }

  /** Takes a peer's word for spent numbers, except for those that this replica has yet to give out. */
  adoptSpent(spent: readonly StoredAccount[]): void {
    for (const { writer, held } of spent) {
      if (this.founded.has(this.accountOf(writer))) continue
      for (const { start, end } of without(held, this.accountOf(writer).held)) this.spend(writer, start, end)
    }
  }

  tips(): readonly Account[] {
    if (this.incomplete.length > 0) this.complete()
    for (const account of this.tipAccounts) account.isTip = account.end > account.succeededAt
    this.tipAccounts = this.tipAccounts.filter((account) => account.isTip)
    return this.tipAccounts
  }

  private noteSpent(account: Account, end: number): void {
    account.spentEnd = Math.max(account.spentEnd, end)
    this.spenders.add(account)
    if (account.writer.name !== AUTHORITY) this.spendings++
  }

  private count(account: Account, start: number, end: number): boolean {
    if (!account.add(start, end)) return false
    if (account !== this.ownAccount && account.writer.name === this.name) this.writtenElsewhere = undefined
    if (!account.isTip) this.tipAccounts.push(account)
    account.isTip = true
    return true
  }

  private complete(): void {
    const blocked = new Map<WriterId, Account[]>()
    const queue = this.incomplete
    for (let account = queue.pop(); account; account = queue.pop()) {
      const { id, predecessors } = account.writer
      // One that has yet to use a number is no tip, so it must not hide those that it continues.
      const missing = account.end === 0 ? id : predecessors.find((tip) => !this.covers(tip))?.writer
      if (missing) {
        blocked.set(missing, [account, ...(blocked.get(missing) ?? [])])
        continue
      }
      account.isComplete = true
      for (const { writer, count } of predecessors) {
        const predecessor = this.accounts.get(writer) as Account
        predecessor.succeededAt = Math.max(predecessor.succeededAt, count)
      }
      queue.push(...(blocked.get(id) ?? []))
      blocked.delete(id)
    }
    this.incomplete = [...blocked.values()].flat()
  }

  private covers({ writer, count }: Tip): boolean {
    const account = this.accounts.get(writer)
    return account?.isComplete === true && account.count >= count
  }
}
