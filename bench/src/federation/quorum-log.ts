// A model of the commit log on Raft, since etcd cannot run on the simulated network. It is the one part of this
// benchmark that is not the product's code. The first member leads for good, so there are no elections.

import { type CommitLog, type LogChanges, storeLog } from '@rejoin/commit'
import type { Host } from '@rejoin/conformance'
import { memoryStore, RejoinError } from '@rejoin/core'

/** The log as each of `members` sees it. A call that has no answer within `timeoutMs` fails. */
export function quorumLogs(members: readonly Host[], timeoutMs: number): CommitLog[] {
  const [leader, ...followers] = members
  const entries = storeLog(memoryStore())
  /** The document of each append, in order. */
  const appended: string[] = []
  const watches = new Map(members.map((member) => [member, new Watch()]))
  const post = new Post(members)

  /** A round trip from the leader to enough followers to make a majority with it. */
  const majority = (): Promise<void> =>
    new Promise((resolve) => {
      let missing = Math.floor(members.length / 2)
      for (const follower of followers) {
        void post.roundTrip(leader, follower, async () => {}).then(() => --missing === 0 && resolve())
      }
    })

  /** Reads are linearizable, so they too wait for a majority. */
  const call = <Result>(member: Host, work: () => Promise<Result>): Promise<Result> =>
    new Promise((resolve, reject) => {
      const cancel = member.after(timeoutMs, () => reject(new RejoinError('store-failed', 'The log has no quorum.')))
      post
        .roundTrip(member, leader, () => majority().then(work))
        .then(resolve, reject)
        .finally(cancel)
    })

  async function append(document: string, number: number, bytes: Uint8Array): Promise<boolean> {
    if (!(await entries.append(document, number, bytes))) return false
    const count = appended.push(document)
    for (const [member, watch] of watches) void post.send(leader, member).then(() => watch.hear(count))
    return true
  }

  /** The leader's notices may be lost, so after a silence the member asks. */
  async function changes(member: Host, cursor: string | undefined, signal: AbortSignal): Promise<LogChanges> {
    const watch = watches.get(member) as Watch
    const from = Number(cursor ?? 0)
    let cancel = (): void => {}
    const asked = new Promise<void>((resolve) => {
      cancel = member.after(timeoutMs, () => resolve())
    }).then(async () => watch.hear(await call(member, async () => appended.length)))
    await Promise.race([watch.beyond(from), asked]).finally(cancel)
    signal.throwIfAborted()
    return { documents: [...new Set(appended.slice(from, watch.count))], cursor: String(watch.count) }
  }

  return members.map((member) => ({
    append: (document, number, bytes) => call(member, () => append(document, number, bytes)),
    end: (document) => call(member, () => entries.end(document)),
    read: (document, from) => call(member, () => entries.read(document, from)),
    trim: (document, number) => call(member, () => entries.trim(document, number)),
    changes: (cursor, signal) => changes(member, cursor, signal),
  }))
}

/** How many appends one member has heard of. */
class Watch {
  count = 0
  private wake = (): void => {}

  hear(count: number): void {
    if (count <= this.count) return
    this.count = count
    this.wake()
  }

  /** For one caller at a time. */
  async beyond(count: number): Promise<void> {
    if (this.count > count) return
    await new Promise<void>((resolve) => {
      this.wake = resolve
    })
  }
}

/** Messages on the simulated network, as promises that resolve on arrival. That of a lost one never settles. */
class Post {
  private readonly arrivals: (() => void)[] = []

  constructor(hosts: readonly Host[]) {
    for (const host of hosts) host.listen((bytes) => this.arrivals[Number(new TextDecoder().decode(bytes))]())
  }

  async send(from: Host, to: Host): Promise<void> {
    if (from === to) return
    const ticket = new TextEncoder().encode(String(this.arrivals.length))
    from.send(to.name, ticket)
    await new Promise<void>((resolve) => this.arrivals.push(resolve))
  }

  async roundTrip<Result>(from: Host, to: Host, work: () => Promise<Result>): Promise<Result> {
    await this.send(from, to)
    const result = await work()
    await this.send(to, from)
    return result
  }
}
