import { commitHooksOf, hooksOf, type Members, type RejoinError, type Replica } from '@rejoin/core'
import { type Clock, circleOf, clockFrom, type Listed, requireOptions } from '@rejoin/sync'
import { authorities } from './authorities'
import { dismiss, roll } from './members'
import { duration, EVICT_AFTER_MS, requireFlag } from './options'
import { leftTo, type PruneReport, readReport } from './prune-report'

export interface PruneOptions {
  /** A member that has not been heard from for this long is evicted. Default: the authority's, or 30 days. */
  evictAfterMs?: number
  /** Keeps the markers of deleted documents, for replicas that may come back from a backup. Default: the authority's, or `false`. */
  keepDeleted?: boolean
  clock?: Clock
}

/** A client that has not said what it has by then counts with what it last said. */
const POLL_MS = 5000

const running = new WeakMap<Replica, Promise<unknown>>()

/** Folds the history that every member has into snapshots, and forgets deleted documents. No value or conflict changes. */
export async function prune(replica: Replica, options: PruneOptions = {}): Promise<PruneReport> {
  const circle = circleOf(replica)
  requireOptions(options, 'prune', ['evictAfterMs', 'keepDeleted', 'clock'])
  duration(options.evictAfterMs, 'evictAfterMs', 0)
  requireFlag(options.keepDeleted, 'keepDeleted')
  const line = authorities.has(replica) ? undefined : [...circle.links].find((link) => link.line?.decides)?.line
  if (!line) return pruneInTurn(replica, options)
  return line.request('prune').then(readReport, (thrown: RejoinError) => {
    if (thrown.code !== 'unauthorized') throw thrown
    return leftTo(line.name)
  })
}

function pruneInTurn(replica: Replica, options: PruneOptions): Promise<PruneReport> {
  const run = (): Promise<PruneReport> => pruneNow(replica, options)
  const result = (running.get(replica) ?? Promise.resolve()).then(run, run)
  running.set(replica, result)
  return result
}

async function pruneNow(replica: Replica, options: PruneOptions): Promise<PruneReport> {
  const hooks = hooksOf(replica)
  const authority = authorities.get(replica)
  const clock = clockFrom(options.clock ?? authority?.settings.clock)
  const { evictAfterMs = authority?.settings.evictAfterMs ?? EVICT_AFTER_MS } = options
  const { keepDeleted = authority?.settings.keepDeleted ?? false } = options
  // Such a replica keeps its markers too, so that it can tell a restored hub of the deletes.
  const leader = (await circleOf(replica).members()).find(({ state, leads }) => state === 'present' && leads)
  if (leader && !authority) return leftTo(leader.name)

  await authority?.decideAll()
  await poll(replica, clock)
  const away = (await roll(replica)).filter(({ state, isConnected }) => state === 'present' && !isConnected)
  const silent = away.filter(({ lastSeen }) => Math.max(0, hooks.now() - lastSeen) >= evictAfterMs)
  for (const member of silent) dismiss(replica, member, 'evicted')

  const listed = await roll(replica)
  const behind = listed.filter(
    ({ state, isConnected, knowledge }) =>
      state === 'present' && (knowledge.length === 0 || (!isConnected && !hooks.isKnownTo(knowledge))),
  )
  const members = membersOf(replica, listed, keepDeleted)
  const counts = await (authority ? authority.fold(members) : commitHooksOf(replica).fold(members))
  // The clients that are connected have the folds by the time that they reply, so tombstones need no second call.
  if (!keepDeleted && (authority || counts.documents > 0)) {
    if (counts.documents > 0) await poll(replica, clock)
    const more = await commitHooksOf(replica).fold(membersOf(replica, await roll(replica), false))
    for (const count of ['documents', 'versions', 'forgotten'] as const) counts[count] += more[count]
  }
  await replica.flush()
  return { ...counts, waitingFor: namesOf(behind), evicted: namesOf(silent) }
}

function membersOf(replica: Replica, listed: readonly Listed[], keepDeleted: boolean): Members {
  const hooks = hooksOf(replica)
  const nothing = hooks.knowledge('none')
  const present = listed
    .filter(({ state }) => state === 'present')
    .map(({ knowledge, isPartial }) => ({ knowledge: knowledge.length > 0 ? knowledge : nothing, isPartial }))
  const evicted = listed
    .filter(({ state }) => state === 'evicted')
    .map(({ knowledge }) => (knowledge.length > 0 ? knowledge : hooks.knowledge('all')))
  return { present, evicted, keepDeleted }
}

function poll(replica: Replica, clock: Clock): Promise<void> {
  return new Promise((resolve) => {
    const cancel = clock.after(POLL_MS, resolve)
    void circleOf(replica).poll().then(cancel).then(resolve)
  })
}

function namesOf(members: readonly Listed[]): string[] {
  return [...new Set(members.map(({ name }) => name))].sort()
}
