// Turns a document's findings into conflicts, and tells which of them came and went.

import type { Conflict, Finding } from './conflict'
import type { Frontier, Graph, Index } from './graph'
import type { Sources } from './merge'
import { originOf } from './origin'
import type { Outcome } from './outcome'
import type { Place } from './place'
import { equalValues } from './values'
import { compareText } from './version-log'

const REOPENED = ' after '

export class Notice {
  private built: Conflict | undefined
  private isStale = true

  constructor(
    readonly id: string,
    /** What a version that resolves it records: its id, or if it has reopened, the id that it first had. */
    readonly origin: string,
    public finding: Finding<Index>,
    private readonly board: Notices,
  ) {}

  renew(finding: Finding<Index>): void {
    this.finding = finding
    this.isStale = true
  }

  inherit(earlier: Notice | undefined): void {
    this.built = earlier?.built
  }

  /** Built on demand, as a large merge may find thousands that nobody reads. Keeps its identity while equal. */
  get conflict(): Conflict {
    const { finding, built } = this
    if (built && !this.isStale) {
      const { path = [] } = finding
      this.built = equalValues(path, built.path) ? built : { ...built, path: [...path] }
    } else {
      const conflict = this.board.describe(this.id, finding)
      this.built = built && equalValues(conflict, built) ? built : conflict
    }
    this.isStale = false
    return this.built
  }
}

export interface News {
  opened: readonly Notice[]
  closed: readonly Notice[]
}

export const NO_NEWS: News = { opened: [], closed: [] }
export const NO_CONFLICTS: readonly Conflict[] = Object.freeze([])

const byId = (a: Notice, b: Notice): number => compareText(a.id, b.id)

export class Notices {
  /** By origin. */
  private open = new Map<string, Notice>()
  private sorted: readonly Notice[] | undefined
  private listed = NO_CONFLICTS
  private findings: readonly Finding<Index>[] = []
  private readonly origins = new WeakMap<Finding<Index>, string>()
  /** The latest versions that closed each origin. */
  private readonly resolvers = new Map<string, Frontier>()
  private resolutions = 0
  private claims = 0

  constructor(
    private readonly place: Place,
    private readonly sources: Sources,
    private readonly outcome: Outcome,
  ) {
    this.update()
  }

  get count(): number {
    return this.open.size
  }

  /** Whether a finding, also one of an earlier merge, is an open conflict now. */
  isOpen(finding: Finding<Index>): boolean {
    return this.open.has(this.identify(finding))
  }

  /** What has come and gone since the notices of the log that this one replaces. Equal conflicts keep their identity. */
  succeed(earlier: Notices): News {
    const missingIn = (notices: Notices) => (notice: Notice) => notices.open.get(notice.origin)?.id !== notice.id
    for (const [origin, notice] of this.open) notice.inherit(earlier.open.get(origin))
    this.listed = earlier.listed
    const [now, before] = [this, earlier].map(({ open }) => [...open.values()].sort(byId))
    return { opened: now.filter(missingIn(earlier)), closed: before.filter(missingIn(this)) }
  }

  /** The notice of a conflict, if it is open. */
  find(id: string): Notice | undefined {
    const notice = this.open.get(id) ?? this.open.get(id.slice(0, id.lastIndexOf(REOPENED)))
    return notice?.id === id ? notice : undefined
  }

  /** The origins of the open conflicts that a local operation would close, if any. */
  settledBy(op: unknown): string[] | undefined {
    const findings = this.open.size > 0 ? this.outcome.settles(op) : undefined
    const origins = findings?.map((finding) => this.identify(finding)).filter((origin) => this.open.has(origin))
    return origins?.length ? origins : undefined
  }

  /** Sorted by id. Keeps its identity while equal. */
  list(): readonly Conflict[] {
    this.sorted ??= [...this.open.values()].sort(byId)
    const conflicts = this.sorted.map((notice) => notice.conflict)
    if (conflicts.length !== this.listed.length || conflicts.some((conflict, i) => conflict !== this.listed[i])) {
      this.listed = Object.freeze(conflicts)
    }
    return this.listed
  }

  /** As `update`, for when versions have been withdrawn, and with them whatever they resolved. */
  restart(): News {
    this.resolvers.clear()
    this.resolutions = 0
    this.findings = []
    return this.update()
  }

  update(): News {
    const { versions } = this.sources
    const { graph, resolutions, claims } = versions
    const findings = this.outcome.findings()
    if (findings === this.findings && resolutions.length === this.resolutions) return NO_NEWS
    // The notices that may have changed. Those that are not posted again have closed.
    let doubtful = new Map<string, Notice>()
    for (const { conflict: origin, index } of resolutions.slice(this.resolutions)) {
      if (versions.isWithdrawn(index)) continue
      this.resolvers.set(origin, graph.latest([...(this.resolvers.get(origin) ?? []), index]))
      const notice = this.open.get(origin)
      if (notice) doubtful.set(origin, notice)
    }
    let candidates: readonly Finding<Index>[] = findings
    if (findings === this.findings) {
      candidates = Array.from(doubtful.values(), (notice) => notice.finding)
      for (const origin of doubtful.keys()) this.open.delete(origin)
    } else {
      doubtful = this.open
      this.open = new Map()
    }

    const opened: Notice[] = []
    for (const found of candidates) {
      const origin = this.identify(found)
      const unresolved = this.open.has(origin) ? undefined : this.unresolved(origin, found)
      if (!unresolved) continue
      let notice = doubtful.get(origin)
      if (notice?.id === unresolved.id) {
        doubtful.delete(origin)
        // A claim can change the author of initial content.
        if (notice.finding !== unresolved.finding || claims.length !== this.claims) notice.renew(unresolved.finding)
      } else {
        notice = new Notice(unresolved.id, origin, unresolved.finding, this)
        opened.push(notice)
      }
      this.open.set(origin, notice)
    }
    this.findings = findings
    this.resolutions = resolutions.length
    this.claims = claims.length
    if (opened.length + doubtful.size > 0) this.sorted = undefined
    return { opened: opened.sort(byId), closed: [...doubtful.values()].sort(byId) }
  }

  private unresolved(origin: string, finding: Finding<Index>): { id: string; finding: Finding<Index> } | undefined {
    const resolvers = this.resolvers.get(origin)
    // A refusal is closed by a note alone, as its author may be unable to write a version.
    if (!resolvers || this.sources.versions.isWithdrawn(finding.lost[0])) return { id: origin, finding }
    const { versions } = this.sources
    const side = finding.reopens
    const unseen = side ? finding[side].filter((index) => !versions.graph.contains(resolvers, index)) : []
    if (!side || unseen.length === 0) return undefined
    // Inheriting keeps a path that moves alive.
    const rest: Finding<Index> = Object.create(finding, { [side]: { value: unseen } })
    this.origins.set(rest, origin)
    return { id: origin + REOPENED + versions.ids(resolvers).join(), finding: rest }
  }

  private identify(finding: Finding<Index>): string {
    let origin = this.origins.get(finding)
    if (origin === undefined) {
      origin = originOf(this.sources.versions, finding)
      this.origins.set(finding, origin)
    }
    return origin
  }

  describe(id: string, { kind, reason, kept, lost, path = [], details }: Finding<Index>): Conflict {
    const { versions } = this.sources
    const sides = versions.isWithdrawn(lost[0]) ? [lost[0]] : [...kept, ...lost]
    const shared = sides.length === 1 ? versions.graph.parentsOf(sides[0]) : commonBase(versions.graph, sides)
    const base = kind === 'pruned' ? [] : shared
    return {
      id,
      collection: this.place.collection,
      key: this.place.key,
      kind,
      path: [...path],
      reason,
      base: versions.ids(base),
      kept: versions.ids(kept),
      lost: lost.map((index) => ({
        version: versions.id(index),
        author: versions.author(index),
        op: writtenOp(this.sources, index),
      })),
      ...(details && { details }),
    }
  }
}

/** The operation as its author wrote it, usable or not. */
export function writtenOp({ versions, ops }: Sources, index: Index): unknown {
  if (versions.pruned?.written.has(index)) return versions.pruned.written.get(index)
  return versions.hasOp(index) ? ops.get(index) : versions.marks.get(index)?.unusable?.op
}

/** The latest versions that all of `indexes` descend from. */
export function commonBase(graph: Graph, indexes: readonly Index[]): Frontier {
  return indexes.reduce<Frontier>((base, index) => graph.commonAncestors(base, [index]), indexes.slice(0, 1))
}
