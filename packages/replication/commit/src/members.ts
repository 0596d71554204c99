// Who holds history back, and how they cease to.

import { commitHooksOf, hooksOf, RejoinError, type Replica } from '@rejoin/core'
import { circleOf, type Listed, type OpenLink, requireOptions } from '@rejoin/sync'
import { invalid } from './options'

export interface Member {
  readonly name: string
  readonly state: 'present' | 'evicted' | 'retired'
  /** When it last said what it has, in milliseconds. For an author that never has: when a new write of its was last noticed. */
  readonly lastSeen: number
  /** Whether it then had all that this replica has now. */
  readonly isCurrent: boolean
}

/** One for each store that this replica has heard of, by name. Several may have the same name. */
export async function members(replica: Replica): Promise<Member[]> {
  const hooks = hooksOf(replica)
  return (await roll(replica))
    .map(({ name, state, lastSeen, knowledge }) => {
      return { name, state, lastSeen, isCurrent: knowledge.length > 0 && hooks.isKnownTo(knowledge) }
    })
    .sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : b.lastSeen - a.lastSeen))
}

/**
 * Stops waiting for the members of this name, until they sync again. With `forGood` they count as retired, and so no
 * longer keep deleted documents from being forgotten.
 */
export async function evict(replica: Replica, name: string, options: { forGood?: boolean } = {}): Promise<void> {
  requireOptions(options, 'evict', ['forGood'])
  const all = await roll(replica)
  const named = all.filter((member) => member.name === name)
  if (named.length === 0) throw invalid(`There is no member "${String(name)}". members(replica) lists them.`)
  for (const member of named) dismiss(replica, member, options.forGood ? 'retired' : 'evicted')
  await replica.flush()
}

/** Leaves for good: hands over all that is here, and says so. With no link, the next sync does. Discard the store then. */
export async function retire(replica: Replica): Promise<void> {
  const circle = circleOf(replica)
  const handedOver = await Promise.all(Array.from(circle.links, syncedOrOffline))
  await circle.retire()
  if (!handedOver.includes(false)) return
  throw new RejoinError('offline', 'A link is offline, so its server has yet to hear of the retirement. Try again.')
}

/** `synced` alone would wait across reconnections. */
function syncedOrOffline(link: OpenLink): Promise<boolean> {
  let unsubscribe = (): void => {}
  return new Promise<boolean>((resolve, reject) => {
    const check = (): void => void (!link.line && link.error && resolve(false))
    unsubscribe = link.subscribe(check)
    check()
    link.synced().then(() => resolve(true), reject)
  }).finally(() => unsubscribe())
}

/** The members, with the authors that have never said what they have. */
export async function roll(replica: Replica): Promise<Listed[]> {
  const [hooks, circle] = [hooksOf(replica), circleOf(replica)]
  const listed = await circle.members()
  const met = new Set(listed.filter(({ id }) => id !== '').map(({ name }) => name))
  const strangers = new Map(listed.filter(({ id }) => id === '').map((member) => [member.name, member]))
  for (const [name, count] of commitHooksOf(replica).authors()) {
    // Its writes are its only sign of life. An eviction takes the number in between.
    const stamp = 2 * count
    if (met.has(name) || stamp <= (strangers.get(name)?.stamp ?? -1)) continue
    const seenAt = hooks.now()
    const knowledge = new Uint8Array(0)
    const record = { name, id: '', stamp, seenAt, state: 'present', leads: false, isPartial: false, knowledge } as const
    circle.record(record)
    strangers.set(name, { ...record, lastSeen: seenAt, isConnected: false })
  }
  return [...listed.filter(({ id }) => id !== ''), ...strangers.values()]
}

/** Its stamp is the least that counts, so that any later word of the member's own undoes it. */
export function dismiss(replica: Replica, member: Listed, state: 'evicted' | 'retired'): void {
  if (member.state === state || member.state === 'retired') return
  // One that never said what it has may have anything.
  const had = member.knowledge.length > 0 ? member.knowledge : hooksOf(replica).knowledge('all')
  const knowledge = state === 'retired' ? new Uint8Array(0) : had
  circleOf(replica).record({ ...member, state, knowledge, stamp: member.stamp + 1 })
}
