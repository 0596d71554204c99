// Numbers whose versions or statements were pruned or superseded. They are in no document, so a sender that has given
// all else lists them, and the receiver's knowledge has no gaps.

import { ByteWriter } from './bytes'
import { type FrameWriter, RecordKind } from './frame'
import type { Account, Ledger } from './ledger'
import { include, type Numbers } from './numbers'
import { type Range, without } from './ranges'
import { type StoredAccount, writeAccounts } from './stored-ledger'
import { AUTHORITY } from './writer'

/** A peer that reads only some documents is told of superseded decisions once it has this many more gaps. */
const TOLERATED_GAPS = 128
/** More than a record's head and a frame's envelope take. */
const ENVELOPE_BYTES = 32

/** What is left once `known` has all that the documents hold. */
export function unsentOf({ held, spentEnd, writer }: Account, known: Numbers): Range[] {
  return without(without(held, known.get(writer.id)), [{ start: spentEnd, end: Infinity }])
}

/** Nothing for the accounts that have none. */
export function spentIn(accounts: Iterable<Account>, spentOf: (account: Account) => Range[]): StoredAccount[] {
  const spent: StoredAccount[] = []
  for (const account of accounts) {
    const held = spentOf(account)
    if (held.length > 0) spent.push({ writer: account.writer, held })
  }
  return spent
}

export function writeSpent(frame: FrameWriter, spent: readonly StoredAccount[]): void {
  if (spent.length > 0) frame.record(RecordKind.accounts, (out) => writeAccounts(out, spent))
}

export function includeSpent(known: Numbers, spent: readonly StoredAccount[]): void {
  for (const { writer, held } of spent) for (const { start, end } of held) include(known, writer.id, start, end)
}

/** Keeps track of which spent numbers one peer has yet to be told. */
export class SpentTeller {
  private spendings = -1
  private tolerated = 0

  constructor(
    private readonly ledger: Ledger,
    /** Its gaps may stand for documents that it cannot read, so only what is known to be spent will do. */
    private readonly isPartial: boolean,
  ) {}

  restart(): void {
    this.spendings = -1
  }

  /** Call it once all that the documents hold is `known`. What it gives, in `room` bytes, is added to that. */
  take(known: Numbers, room: number): StoredAccount[] {
    if (this.ledger.spenders.size === 0) return []
    const spent = this.isPartial ? this.superseded(known) : this.unsent(known)
    if (spent.length === 0) return spent
    const out = new ByteWriter()
    writeAccounts(out, spent)
    if (out.length + ENVELOPE_BYTES > room) return []
    includeSpent(known, spent)
    return spent
  }

  private unsent(known: Numbers): StoredAccount[] {
    const { ledger } = this
    const accounts = ledger.spendings === this.spendings ? ledger.accountsOf(AUTHORITY) : ledger.spenders
    this.spendings = ledger.spendings
    return spentIn(accounts, (account) => (account.spentEnd > 0 ? unsentOf(account, known) : []))
  }

  private superseded(known: Numbers): StoredAccount[] {
    const accounts = [...this.ledger.accountsOf(AUTHORITY)].filter(({ writer }) => known.has(writer.id))
    const gaps = accounts.reduce((sum, { writer }) => sum + (known.get(writer.id)?.length ?? 0), 0)
    if (gaps <= this.tolerated + TOLERATED_GAPS) return []
    const spent = spentIn(accounts, ({ writer, superseded }) => without(superseded, known.get(writer.id)))
    this.tolerated = Math.min(
      gaps,
      accounts.reduce((sum, { superseded }) => sum + superseded.length, 0),
    )
    if (spent.length === 0) this.tolerated = gaps
    return spent
  }
}
