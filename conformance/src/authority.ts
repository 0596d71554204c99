// Decides and folds by core's hooks, at once and with no timer, so that a story replays from its seed.

import { commitHooksOf, type Docket, type Members, type Notary, type Proposal, type Replica } from '@rejoin/core'
import { COLLECTION, KEY } from './actor'
import { Breach } from './stage'

/** Nobody in a story forges a decision. */
const NOTARY: Notary = { mint: (random) => random, owns: () => false, seal: () => new Uint8Array(0) }

export class Authority {
  private readonly dockets = new WeakMap<Replica, Docket>()
  /** Stands in for the commit log, which outlives a restart. */
  private number = 0

  /** Makes all that the replica has final. Tells whether anything was tentative. */
  async decide(replica: Replica): Promise<boolean> {
    const docket = this.docketOf(replica)
    const answer = await docket.propose(docket.pathOf(COLLECTION, KEY), this.number)
    if (answer && 'adopt' in answer) return this.adopt(answer)
    if (answer?.obstacle) throw new Breach(`The authority cannot decide: ${answer.obstacle}.`)
    return false
  }

  /** Folds what is final and all members have, and forgets a deleted document. Gives how many versions that drops. */
  async fold(replica: Replica, members: Members): Promise<number> {
    const docket = this.docketOf(replica)
    await commitHooksOf(replica).fold(members)
    const proposal = await docket.folder(members)(docket.pathOf(COLLECTION, KEY), this.number)
    if (proposal) await this.adopt(proposal)
    return proposal?.dropped ?? 0
  }

  private async adopt(proposal: Proposal): Promise<true> {
    this.number = proposal.number
    await proposal.adopt()
    return true
  }

  private docketOf(replica: Replica): Docket {
    const docket = this.dockets.get(replica) ?? commitHooksOf(replica).openDocket(NOTARY)
    this.dockets.set(replica, docket)
    return docket
  }
}
