// Drafts an authority's decisions. Whether one counts is for the commit log to say.

import type { Docket, Members, Notary, Proposal, Standing } from './docket'
import type { DocumentState } from './document-state'
import { exportOf, foldWithin } from './folding'
import type { Frontier } from './graph'
import type { Account } from './ledger'
import { include, type Numbers } from './numbers'
import type { Selection } from './packing'
import { type Place, placeOf } from './place'
import { adopt, pathsOf, withDocument } from './pruning'
import { firstInside, type Range } from './ranges'
import type { HookHost } from './replica-hooks'
import { chainOf } from './rulings'
import { Stability } from './stability'
import { type Decision, encodeOutcome, makeDecision, type Stamp, type Statement, type Verdicts } from './statement'
import { committedHeads } from './status'
import type { VersionLog } from './version-log'
import { AUTHORITY, randomId } from './writer'

export class OpenDocket implements Docket {
  onNews: Docket['onNews'] = () => {}
  private account: Account | undefined
  private reserved = 0
  private isAdopting = false
  /** How many forks a document had when the log last got all of it. */
  private readonly loggedForks = new WeakMap<VersionLog, number>()
  private readonly seal = (bytes: Uint8Array): Uint8Array => this.notary.seal(bytes)

  constructor(
    private readonly host: HookHost,
    private readonly notary: Notary,
  ) {
    host.notary = notary
  }

  hear({ path, collection }: Place): void {
    const { settings, sharing } = this.host
    if (!this.isAdopting && settings.strategies.has(collection)) this.onNews(path, sharing?.isAbsorbing === true)
  }

  paths(which: 'all' | 'undecided'): Promise<string[]> {
    return pathsOf(this.host, which)
  }

  standing(path: string): Promise<Standing | undefined> {
    return withDocument(this.host, path, (state) => this.standingOf(state))
  }

  propose(path: string, after: number): Promise<Proposal | Standing | undefined> {
    return withDocument(this.host, path, (state) => {
      const standing = this.standingOf(state)
      if (standing.obstacle || state.isDecided) return standing
      const { versions } = state
      const fresh = versions.graph.since(committedHeads(versions), versions.graph.heads)
      const decision = this.decide(
        state,
        Math.max(after, standing.number) + 1,
        versions.graph.heads,
        rulingOn(state, fresh),
      )
      return this.proposal(state, [decision], exportOf(state, this.entryFor(state, fresh, decision)), undefined)
    })
  }

  folder(members: Members): (path: string, after: number) => Promise<Proposal | undefined> {
    const stability = new Stability(members, this.host.ledger)
    return (path, after) =>
      withDocument(this.host, path, (state) => {
        const { versions } = state
        const { number, obstacle } = this.standingOf(state)
        const committed = committedHeads(versions)
        const limit = versions.graph.commonAncestors(stability.headsIn(versions), committed)
        const folded = obstacle
          ? undefined
          : foldWithin(state, limit, this.nextStamp, this.seal, this.host.settings.limits)
        if (!folded) return undefined
        this.reserved++
        // A fold takes its turn in the log under a decision that adds nothing, so that none is made behind its back.
        const decision = this.decide(state, Math.max(after, number) + 1, committed, undefined)
        const whole = folded.trial.unknownTo(new Map())
        const entry = exportOf(folded.trial, { ...whole, decisions: [...(whole.decisions ?? []), decision] })
        return this.proposal(state, [folded.fold, decision], entry, folded.dropped)
      })
  }

  pathOf(collection: string, key: string): string {
    return placeOf(collection, key).path
  }

  hasStrategy(collection: string): boolean {
    return this.host.settings.strategies.has(collection)
  }

  async whole(path: string): Promise<Uint8Array> {
    return (
      (await withDocument(this.host, path, (state) => exportOf(state, state.unknownTo(new Map())))) ?? new Uint8Array(0)
    )
  }

  close(): void {
    this.onNews = () => {}
    if (this.host.notary === this.notary) this.host.notary = undefined
  }

  /** The writer is made at the first decision, so an authority that has none to make leaves no trace. */
  private get nextStamp(): Stamp {
    const { ledger, settings } = this.host
    this.account ??= ledger.found(this.notary.mint(randomId(settings.random)), AUTHORITY)
    return { writer: this.account.writer, sequence: this.reserved }
  }

  private standingOf({ versions: { decisions, pruned, refusals } }: DocumentState): Standing {
    const number = Math.max(decisions?.number ?? 0, pruned?.fold.decided ?? 0)
    if (decisions?.isWaiting) return { number, obstacle: WAITING }
    for (const { writer, sequence } of decisions?.voids ?? [])
      if (writer.id === this.account?.writer.id && refusals?.bars(writer.id, sequence))
        return { number, obstacle: CONTESTED }
    return { number }
  }

  private decide(
    { place, versions }: DocumentState,
    number: number,
    heads: Frontier,
    ruling: Verdicts | undefined,
  ): Decision {
    const stamp = this.nextStamp
    this.reserved++
    return makeDecision(place, stamp, { number, covers: heads.map((head) => versions.refTo(head)), ruling }, this.seal)
  }

  /** Whoever has read the log up to here lacks only the fresh versions, unless something reached this replica past it. */
  private entryFor(state: DocumentState, fresh: readonly Range[], decision: Decision): Selection {
    const { versions } = state
    const forks = versions.decisions?.forks ?? 0
    if (forks > (this.loggedForks.get(versions) ?? 0) || fresh[0].start < (versions.pruned?.regionEnd ?? 0)) {
      const whole = state.unknownTo(new Map())
      return { ...whole, decisions: [...(whole.decisions ?? []), decision] }
    }
    const claims = versions.claims.filter(
      (claim) => firstInside(fresh, claim.index) === claim.index && !versions.refusals?.barsClaim(claim),
    )
    return { claims, ranges: fresh, decisions: [decision] }
  }

  private proposal(
    state: DocumentState,
    statements: readonly Statement[],
    entry: Uint8Array,
    dropped: number | undefined,
  ): Proposal {
    const { host } = this
    const { versions, place } = state
    const forks = versions.decisions?.forks ?? 0
    return {
      number: (statements.at(-1) as Decision).number,
      entry,
      dropped,
      adopt: () =>
        withDocument(host, place.path, (current) => {
          if (forks > 0) this.loggedForks.set(versions, forks)
          this.isAdopting = true
          try {
            adopt(host, current, statements, () => {
              this.isAdopting = false
            })
          } finally {
            this.isAdopting = false
          }
        }),
      abandon() {
        for (const { writer, sequence } of statements) host.ledger.spend(writer, sequence)
      },
    }
  }
}

const WAITING =
  'a later decision has come back without the versions that it covers. Let their authors sync, or import an export from a replica that has them'
const CONTESTED =
  'another authority has refused a decision of this one. Give both one commit log, or turn one off, and restart'

function rulingOn(state: DocumentState, fresh: readonly Range[]): Verdicts | undefined {
  const { versions } = state
  const judgement = state.merge().outcome.judge()
  const rejected: Numbers = new Map()
  for (const index of judgement.rejected) {
    if (firstInside(fresh, index) !== index) continue
    const { writer, sequence } = versions.refTo(index)
    include(rejected, writer, sequence, sequence + 1)
  }
  if (judgement.outcome === undefined && rejected.size === 0) return undefined
  const basis = chainOf(versions).at(-1)?.decision.id ?? versions.pruned?.fold.basis ?? ''
  return { basis, rejected, outcome: encodeOutcome(judgement.outcome) }
}
