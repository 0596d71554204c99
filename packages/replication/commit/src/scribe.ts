// Keeps one document at a time in step with the commit log. A decision counts only once the log has it.
//
// filler  An empty entry. It uses up a number whose content is in an earlier entry, or in the store that holds the log.

import { type Docket, hooksOf, type Proposal, RejoinError, type Replica } from '@rejoin/core'
import type { CommitLog } from './commit-log'
import type { Patience } from './patience'

const FILLER = new Uint8Array(0)
/** A log within the store repeats what the store has, and is trimmed after so many decisions. */
const TRIM_EVERY = 16
const MOST_FILLERS_AT_ONCE = 256

export type Folder = (path: string, after: number) => Promise<Proposal | undefined>

export class Scribe {
  constructor(
    private readonly replica: Replica,
    private readonly docket: Docket,
    private readonly log: CommitLog,
    /** Whether the log lives in the replica's store, which every authority of that log then shares. */
    private readonly isInStore: boolean,
    private readonly patience: Patience,
  ) {}

  /** Makes all final that is here now. Returns whether that took a decision of this authority. */
  async decide(path: string): Promise<boolean> {
    for (let end = 0; ; ) {
      const proposal = await this.patience.onReplica(() => this.docket.propose(path, end))
      if (!proposal) return false
      if (!('entry' in proposal)) {
        if (proposal.obstacle === undefined) return false
        throw new RejoinError('decision-blocked', `Nothing can be decided on "${path}": ${proposal.obstacle}.`)
      }
      if (await this.enact(path, proposal)) {
        if (this.isInStore && proposal.number % TRIM_EVERY === 0) await this.trimStored(path, proposal.number)
        return true
      }
      end = await this.recover(path, proposal.number)
    }
  }

  /** Returns how many versions were dropped, if there was anything to fold. */
  async fold(path: string, folder: Folder): Promise<number | undefined> {
    for (let end = await this.catchUp(path); ; ) {
      const proposal = await this.patience.onReplica(() => folder(path, end))
      if (proposal && !(await this.enact(path, proposal))) {
        end = await this.recover(path, proposal.number)
        continue
      }
      if (this.isInStore) await this.empty(path)
      else if (proposal) await this.patience.insist(() => this.log.trim(path, proposal.number))
      return proposal?.dropped
    }
  }

  /** Takes in the entries that the replica lacks. Returns the last of their numbers, or 0. */
  async catchUp(path: string): Promise<number> {
    return this.readFrom(path, (await this.numberOf(path)) + 1)
  }

  /** Gives the log what it lacks of the document's decisions. */
  async refill(path: string): Promise<void> {
    await this.takeBack(path, await this.numberOf(path))
  }

  private async enact(path: string, proposal: Proposal): Promise<boolean> {
    const { number, entry } = proposal
    if (await this.patience.insist(() => this.log.append(path, number, entry))) {
      await this.patience.onReplica(() => proposal.adopt())
      return true
    }
    proposal.abandon()
    return false
  }

  /** After the log has refused `number`, as it is either further on or behind. Returns what `catchUp` does. */
  private async recover(path: string, number: number): Promise<number> {
    if ((await this.numberOf(path)) >= number) return 0
    const end = await this.catchUp(path)
    if (end === 0) await this.refill(path)
    return end
  }

  private async readFrom(path: string, from: number): Promise<number> {
    const entries = await this.patience.insist(() => this.log.read(path, from))
    if (entries.length === 0) return 0
    await this.patience.onReplica(async () => {
      // What has been trimmed is in the store, whose notice may be late.
      if (this.isInStore) await hooksOf(this.replica).refresh()
      for (const { bytes } of entries) if (bytes.length > 0) await this.replica.import(bytes)
    })
    return entries[entries.length - 1].number
  }

  /** Brings the log up to `number`, if a backup has set it back, and replicas have returned the later decisions. */
  private async takeBack(path: string, number: number): Promise<void> {
    const { log, patience } = this
    const endOf = (): Promise<number> => patience.insist(() => log.end(path))
    let end = await endOf()
    if (end >= number) return
    await patience.insist(() => this.replica.flush())
    while (end < number) {
      const whole = this.isInStore ? FILLER : await this.docket.whole(path)
      if (await patience.insist(() => log.append(path, end + 1, whole))) break
      await this.readFrom(path, end + 1)
      end = await endOf()
    }
    // A log may take calls that overlap in any order, so more go at once only while all succeed.
    for (let count = 1, start = await endOf(); start < number; start = await endOf()) {
      const numbers = Array.from({ length: Math.min(count, number - start) }, (_, i) => start + 1 + i)
      const won = await Promise.all(numbers.map((one) => patience.insist(() => log.append(path, one, FILLER))))
      count = won.includes(false) ? 1 : Math.min(2 * count, MOST_FILLERS_AT_ONCE)
    }
  }

  /** The last entry cannot be trimmed, so a filler takes its place. */
  private async empty(path: string): Promise<void> {
    const number = await this.numberOf(path)
    if (number === 0) return
    await this.patience.insist(() => this.replica.flush())
    if (await this.patience.insist(() => this.log.append(path, number + 1, FILLER)))
      await this.trimStored(path, number + 1)
  }

  private trimStored(path: string, number: number): Promise<void> {
    return this.patience.insist(() => this.replica.flush().then(() => this.log.trim(path, number)))
  }

  private async numberOf(path: string): Promise<number> {
    return (await this.patience.insist(() => this.docket.standing(path)))?.number ?? 0
  }
}
