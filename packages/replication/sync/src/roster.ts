// The members that a replica knows of, and what each has: Golding's acknowledgement vectors, kept in the store.
//
// A record's knowledge is taken only once this replica holds all of it. So all that the member wrote before is here,
// and all that it writes later descends from what it had.

import { ByteReader, ByteWriter, equalValues, type Hooks, hooksOf, RejoinError, type Replica } from '@rejoin/core'
import { type Card, writeCard } from './card'
import { keyOf, type MemberRecord, readMember, writeMember } from './member-record'

const SELF = 'self'
const MEMBERS = 'member/'
/** A member that has nothing new to say has its record renewed this seldom. */
const RENEW_MS = 600_000
/** Beyond this many stores of one name, the one that was seen longest ago is dropped. */
const MOST_NAMESAKES = 100
const NOTHING = new Uint8Array(0)

interface Standing {
  /** It may speak under this one name. */
  isBound?: boolean
  isPartial?: boolean
  /** What it has and has not sent cannot come by way of it. */
  hasGivenAll?: boolean
}

const rosters = new WeakMap<Replica, Roster>()

export function rosterOf(replica: Replica): Roster {
  const roster = rosters.get(replica) ?? new Roster(replica)
  rosters.set(replica, roster)
  return roster
}

export class Roster {
  /** Whether the replica is an authority's. */
  decides = false
  /** The replica has closed. Without a store, that is its end. */
  hasEnded = false
  private readonly hooks: Hooks
  private readonly byName = new Map<string, Map<string, MemberRecord>>()
  private readonly namesById = new Map<string, Set<string>>()
  /** When this opening last heard from a member itself. */
  private readonly contacts = new Map<string, number>()
  private id = ''
  /** A new id is kept only once it has met somebody, so a failed call leaves a store untouched. */
  private isSelfKept = true
  private stamp = 0
  /** One more than the number of own versions at retirement, or 0. A further write ends the retirement. */
  private retiredAt = 0
  private loading: Promise<void> | undefined

  constructor(private readonly replica: Replica) {
    this.hooks = hooksOf(replica)
  }

  /** Must precede all else. A damaged record keeps no connection from being made, but `reload` reports it. */
  load(): Promise<void> {
    this.loading ??= this.loadSelf()
      .then(() => this.reload().catch(this.survive))
      .catch((thrown) => {
        this.loading = undefined
        throw thrown
      })
    return this.loading
  }

  /** Other replicas on the same store may have met other members, and stored their versions first. */
  async reload(): Promise<void> {
    const stored = await this.hooks.recallAll(MEMBERS)
    if (stored.size > 0) await this.hooks.refresh()
    for (const bytes of stored.values()) {
      if (bytes.length === 0) continue
      const member = readMember(new ByteReader(bytes))
      if (member.stamp > (this.find(member)?.stamp ?? -1)) this.hold(member)
    }
  }

  all(): MemberRecord[] {
    return [...this.byName.values()].flatMap((namesakes) => [...namesakes.values()])
  }

  /** Knowledge that cannot be read tells nothing. */
  checked(member: MemberRecord): MemberRecord {
    try {
      if (member.knowledge.length > 0) this.hooks.isKnownTo(member.knowledge)
      return member
    } catch {
      return { ...member, knowledge: NOTHING }
    }
  }

  lastSeen(member: MemberRecord): number {
    return Math.max(member.seenAt, this.contacts.get(keyOf(member)) ?? 0)
  }

  card(withDigest: boolean): Card {
    const { isRetired } = this
    // An eviction takes the number in between, so that any later card undoes it.
    this.stamp = Math.max(this.hooks.now(), this.stamp + 2)
    return { id: this.id, stamp: this.stamp, leads: this.decides, isRetired, digest: withDigest ? this.digest() : 0 }
  }

  /** Of nothing that a crash could take back. A replica that is gone tells no knowledge, which might be waited for. */
  async report(): Promise<Uint8Array> {
    const isGone = this.hasEnded && !this.hooks.store
    const report = writeCard(this.card(false), isGone ? undefined : this.hooks.knowledge('all'))
    await this.replica.flush()
    return report
  }

  retire(): void {
    this.retiredAt = this.hooks.written + 1
    this.saveSelf()
  }

  /** Takes a member's own word. Returns `false` if some of its `knowledge` is yet to come: it is then only enrolled. */
  witness(name: string, card: Card, knowledge: Uint8Array | undefined, standing: Standing = {}): boolean {
    // A store may have come under other names too, as when the command synced it.
    const names = new Set([name, ...(standing.isBound ? [] : (this.namesById.get(card.id) ?? []))])
    return [...names].map((each) => this.note(each, card, knowledge, standing)).every(Boolean)
  }

  /** Takes the later of the records that an equal has. */
  merge(members: readonly MemberRecord[]): void {
    for (const member of members) {
      const old = this.find(member)
      if (this.isSelf(member) || (old && old.stamp >= member.stamp)) continue
      if (member.id === '' && !old && this.byName.has(member.name)) continue
      if (member.knowledge.length === 0 || this.hooks.covers(member.knowledge)) this.put(member)
      else if (!old) this.put({ ...member, stamp: Math.max(0, member.stamp - 1), state: 'present', knowledge: NOTHING })
    }
  }

  put(member: MemberRecord): void {
    const out = new ByteWriter()
    writeMember(out, member)
    this.hooks.remember(MEMBERS + keyOf(member), out.view())
    this.hold(member)
  }

  private note(name: string, card: Card, knowledge: Uint8Array | undefined, standing: Standing): boolean {
    const { isPartial = false, hasGivenAll = false } = standing
    const { id, leads, isRetired } = card
    if (this.isSelf({ name, id })) return true
    if (!this.isSelfKept) this.saveSelf()
    const old = this.find({ name, id })
    const now = this.hooks.now()
    const stamp = Math.max(card.stamp, (old?.stamp ?? 0) + 1)
    if (knowledge && !this.hooks.covers(knowledge) && !hasGivenAll) {
      if (old?.state !== 'present')
        this.put({ name, id, stamp, seenAt: now, state: 'present', leads, isPartial, knowledge: NOTHING })
      return false
    }
    this.contacts.set(keyOf({ name, id }), now)
    const state = isRetired ? 'retired' : 'present'
    const kept = isRetired ? NOTHING : (knowledge ?? old?.knowledge ?? NOTHING)
    const isSame =
      old?.state === state && old.leads === leads && old.isPartial === isPartial && equalValues(old.knowledge, kept)
    if (!isSame || now - old.seenAt > RENEW_MS)
      this.put({ name, id, stamp, seenAt: now, state, leads, isPartial, knowledge: new Uint8Array(kept) })
    return true
  }

  private hold(member: MemberRecord): void {
    const namesakes = this.byName.get(member.name) ?? new Map<string, MemberRecord>()
    this.byName.set(member.name, namesakes.set(member.id, member))
    if (member.id !== '') this.namesById.set(member.id, (this.namesById.get(member.id) ?? new Set()).add(member.name))
    const stranger = namesakes.get('')
    if (stranger && namesakes.size > 1) this.drop(stranger)
    if (namesakes.size <= MOST_NAMESAKES) return
    const rank = (one: MemberRecord): number => (one.state === 'retired' ? -1 : this.lastSeen(one))
    this.drop([...namesakes.values()].reduce((a, b) => (rank(b) < rank(a) ? b : a)))
  }

  private drop(member: MemberRecord): void {
    this.byName.get(member.name)?.delete(member.id)
    const names = this.namesById.get(member.id)
    if (names?.delete(member.name) && names.size === 0) this.namesById.delete(member.id)
    this.contacts.delete(keyOf(member))
    this.hooks.remember(MEMBERS + keyOf(member), NOTHING)
  }

  private find({ name, id }: Pick<MemberRecord, 'name' | 'id'>): MemberRecord | undefined {
    return this.byName.get(name)?.get(id)
  }

  private isSelf({ name, id }: Pick<MemberRecord, 'name' | 'id'>): boolean {
    return id === this.id || (id === '' && name === this.replica.name)
  }

  private get isRetired(): boolean {
    return this.retiredAt === this.hooks.written + 1 || (this.hasEnded && !this.hooks.store)
  }

  /** Of who is present, in any order. It is never 0. */
  private digest(): number {
    const present = this.all().filter(({ state, id }) => state === 'present' && id !== '')
    const ids = [...present.map(({ id }) => id), ...(this.isRetired ? [] : [this.id])]
    return ids.reduce((sum, id) => (sum + (Number.parseInt(id.slice(0, 8), 16) || 0)) % 2 ** 32, 0) + 1
  }

  private async loadSelf(): Promise<void> {
    const bytes = await this.hooks.recall(SELF).catch(this.survive)
    if (bytes) {
      const input = new ByteReader(bytes)
      this.id = input.string()
      this.retiredAt = input.uint()
    } else {
      const random = crypto.getRandomValues(new Uint8Array(8))
      this.id = Array.from(random, (byte) => byte.toString(16).padStart(2, '0')).join('')
      this.isSelfKept = false
    }
  }

  private saveSelf(): void {
    const out = new ByteWriter()
    out.string(this.id)
    out.uint(this.retiredAt)
    this.hooks.remember(SELF, out.view())
    this.isSelfKept = true
  }

  private readonly survive = (thrown: unknown): undefined => {
    if (!(thrown instanceof RejoinError) || !['damaged-data', 'format-too-new'].includes(thrown.code)) throw thrown
    this.hooks.warn(thrown)
  }
}
