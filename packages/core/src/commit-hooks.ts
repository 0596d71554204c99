// Kept apart from a replica's other hooks, so that a bundle that neither decides nor prunes leaves out their code.

import type { Docket, Members, Notary, PruneCounts } from './docket'
import { RejoinError } from './errors'
import { OpenDocket } from './open-docket'
import { foldAll } from './pruning'
import { sizeOf } from './ranges'
import type { Replica } from './replica'
import { innerHooksOf } from './replica-hooks'
import { AUTHORITY } from './writer'

export interface CommitHooks {
  /** Makes this replica an authority's, until the docket is closed. */
  openDocket(notary: Notary): Docket
  /** The names under which versions have been written, besides this store's own, and how many are held of each. */
  authors(): Map<string, number>
  /**
   * Folds what all `members` have of each document that has no decision, and forgets deleted documents whose fold
   * they all have.
   */
  fold(members: Members): Promise<PruneCounts>
}

/** For the package that commits and prunes. */
export function commitHooksOf(replica: Replica): CommitHooks {
  const hooks = innerHooksOf(replica)
  const { host } = hooks
  return {
    openDocket(notary) {
      host.requireOpen()
      if (host.notary)
        throw new RejoinError('invalid-argument', 'This replica has an authority already. Close that first.')
      const docket = new OpenDocket(host, notary)
      hooks.docket = docket
      return docket
    },
    authors() {
      const { ledger } = host
      const names = [...ledger.authors].filter((name) => name !== AUTHORITY && !ledger.localNames.includes(name))
      const countOf = (name: string): number =>
        [...ledger.accountsOf(name)].reduce((sum, { held }) => sum + sizeOf(held), 0)
      return new Map(names.map((name) => [name, countOf(name)]))
    },
    fold(members) {
      host.requireOpen()
      return foldAll(host, members)
    },
  }
}
