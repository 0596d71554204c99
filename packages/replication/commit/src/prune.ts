import { hooksOf, type Members, RejoinError, type Replica } from '@rejoin/core'
import { type Clock, circleOf, clockFrom, type Listed, requireOptions } from '@rejoin/sync'
import { authorities } from './authorities'
import { dismiss, roll } from './members'
import { duration, EVICT_AFTER_MS } from './options'
import { type PruneReport, type Pruning, readPruning } from './pruning-reply'

export interface PruneOptions {
  /** A member that has not been heard from for this long is evicted. Default: the authority's, or 30 days. */
  evictAfterMs?: number
  clock?: Clock
}

/** A client that has not said what it has by then counts with what it last said. */
const POLL_MS = 5000

const running = new WeakMap<Replica, Promise<unknown>>()

/** Folds the history that every member has into snapshots, and forgets deleted documents. No value or conflict changes. */
export async function prune(replica: Replica, options: PruneOptions = {}): Promise<PruneReport> {
  const hooks = hooksOf(replica)
  requireOptions(options, 'prune', ['evictAfterMs', 'clock'])
  duration(options.evictAfterMs, 'evictAfterMs', 0)
  const line = [...circleOf(replica).links].find((link) => link.line?.decides)?.line
  if (!line || authorities.has(replica)) return (await pruneHere(replica, options)).report
  try {
    const { report, members } = readPruning(await line.request('prune'))
    await hooks.fold(members)
    return report
  } catch (thrown) {
    if (!(thrown instanceof RejoinError) || thrown.code !== 'unauthorized') throw thrown
    return { documents: 0, versions: 0, forgotten: 0, waitingFor: [], evicted: [], leftTo: line.name }
  }
}

/** One at a time. */
export function pruneHere(replica: Replica, options: PruneOptions): Promise<Pruning> {
  const run = (): Promise<Pruning> => pruneNow(replica, options)
  const result = (running.get(replica) ?? Promise.resolve()).then(run, run)
  running.set(replica, result)
  return result
}

async function pruneNow(replica: Replica, options: PruneOptions): Promise<Pruning> {
  const hooks = hooksOf(replica)
  const authority = authorities.get(replica)
  const clock = clockFrom(options.clock ?? authority?.settings.clock)
  const { evictAfterMs = authority?.settings.evictAfterMs ?? EVICT_AFTER_MS } = options
  await authority?.decideAll()
  await poll(replica, clock)
  const all = await roll(replica)
  const away = all.filter(({ state, isConnected }) => state === 'present' && !isConnected)
  const leader = authority ? undefined : all.find(({ state, leads }) => state === 'present' && leads)
  const now = hooks.now()
  const silent = leader ? [] : away.filter(({ lastSeen }) => Math.max(0, now - lastSeen) >= evictAfterMs)
  for (const member of silent) dismiss(replica, member, 'evicted')

  const listed = await roll(replica)
  const isBehind = ({ state, isConnected, knowledge }: Listed): boolean =>
    state === 'present' && (knowledge.length === 0 || (!isConnected && !hooks.isKnownTo(knowledge)))
  const behind = leader ? [] : listed.filter(isBehind)
  const before = membersOf(replica, listed, leader !== undefined)
  const counts = await (authority ? authority.fold(before) : hooks.fold(before))

  // The clients that are connected have the folds by the time that they reply, so tombstones need no second call.
  if (counts.documents > 0) await poll(replica, clock)
  const members = membersOf(replica, await roll(replica), true)
  if (authority || counts.documents > 0) counts.forgotten += (await hooks.fold(members)).forgotten
  await replica.flush()
  const report = { ...counts, waitingFor: namesOf(behind), evicted: namesOf(silent) }
  return { report: leader ? { ...report, leftTo: leader.name } : report, members }
}

function membersOf(replica: Replica, listed: readonly Listed[], isLed: boolean): Members {
  const hooks = hooksOf(replica)
  const nothing = hooks.knowledge('none')
  const present = listed
    .filter(({ state }) => state === 'present')
    .map(({ knowledge, isPartial }) => ({ knowledge: knowledge.length > 0 ? knowledge : nothing, isPartial }))
  const evicted = listed
    .filter(({ state }) => state === 'evicted')
    .map(({ knowledge }) => (knowledge.length > 0 ? knowledge : hooks.knowledge('all')))
  return { present, evicted, isLed }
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
