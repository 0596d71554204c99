import {
  type ByteWriter,
  type Finding,
  type Frontier,
  type Index,
  invalidFinding,
  type Log,
  type Merger,
  type Recorder,
  RejoinError,
  sameFrontier,
  type VersionId,
} from '@rejoin/core'
import type * as Y from 'yjs'
import { Display, type SavedState, type Source } from './display'
import { Losses } from './losses'
import { Surveyor } from './surveyor'
import { inVersionOne } from './updates'

/** A function that edits the Y.Doc, or a Yjs update in either version of the format. */
export type YjsChange = ((ydoc: Y.Doc) => void) | Uint8Array

export class YjsMerger implements Merger<Uint8Array, Y.Doc, undefined, YjsChange>, Source {
  conflicts: readonly Finding<Index>[] = []
  heads: Frontier
  private display: Display
  private readonly surveyor: Surveyor
  private readonly losses: Losses
  /** What the surveyor has entered. It may lag behind by versions that are known to hold no conflict. */
  private surveyed: Frontier = []
  private readonly invalid = new Map<Index, Finding<Index>>()

  constructor(
    private readonly log: Log<Uint8Array>,
    saved?: SavedState & { hasConflicts: boolean },
  ) {
    this.heads = saved?.heads ?? []
    this.display = new Display(this, saved)
    this.surveyor = new Surveyor(log)
    this.losses = new Losses(log, this.surveyor)
    if (saved?.hasConflicts) this.survey()
  }

  get value(): Y.Doc {
    return this.display.current
  }

  /** Editors stay bound to the Y.Doc of before, unless it shows something that is gone. */
  attach(recorder: Recorder<Uint8Array>, previous: Merger<Uint8Array, Y.Doc, undefined, YjsChange> | undefined): void {
    const earlier = previous as YjsMerger | undefined
    const old = earlier?.display
    // After a fold the indexes are others, and only the contents can be compared.
    const isPruned = earlier?.log.ops !== this.log.ops
    if (
      old?.capture &&
      (isPruned ? old.isWithin(this.value) : this.log.graph.since(this.heads, old.shown).length === 0)
    ) {
      if (isPruned) old.forgetIndexes()
      this.display = old
      old.source = this
      old.refresh()
      return
    }
    old?.retire()
    this.display.attach(recorder)
  }

  check(update: Uint8Array): void {
    this.survey()
    this.surveyor.check(update)
  }

  edit(given: YjsChange, record: (update: Uint8Array) => VersionId): VersionId {
    if (typeof given === 'function') return this.display.change(given, record)
    const update = inVersionOne(requireUpdate(given))
    this.check(update)
    return record(update)
  }

  advance(heads: Frontier): undefined {
    const { display } = this
    const isOwn = display.capture?.isRecording && sameFrontier(display.shown, this.heads)
    this.heads = heads
    if (isOwn) display.shown = heads
    else display.refresh()
    // An edit of the Y.Doc is valid, and can only close conflicts.
    if (!isOwn || this.conflicts.length > 0) this.survey()
  }

  *updatesSince(shown: Frontier): Iterable<Uint8Array> {
    for (const [version, update] of this.between(shown)) if (!this.invalid.has(version)) yield update
  }

  save(out: ByteWriter): void {
    out.byte(this.conflicts.length > 0 ? 1 : 0)
    out.raw(this.display.encode())
  }

  private *between(seen: Frontier): Iterable<[Index, Uint8Array]> {
    for (const { start, end } of this.log.graph.since(seen, this.heads)) {
      for (let version = start; version < end; version++) {
        const update = this.log.op(version)
        if (update) yield [version, update]
      }
    }
  }

  private survey(): void {
    const { losses, invalid } = this
    const [oldFindings, oldInvalid] = [losses.findings, invalid.size]
    for (const [version, update] of this.between(this.surveyed)) {
      try {
        this.surveyor.enter(version, update)
      } catch (thrown) {
        if (!(thrown instanceof RejoinError)) throw thrown
        invalid.set(version, invalidFinding(this.log, version, thrown.message))
      }
    }
    this.surveyed = this.heads
    losses.update()
    if (losses.findings === oldFindings && invalid.size === oldInvalid) return
    this.conflicts = [...losses.findings, ...invalid.values()]
  }
}

export function requireUpdate(given: unknown): Uint8Array {
  if (given instanceof Uint8Array) return given
  const example = "(ydoc) => ydoc.getText('body').insert(0, 'Hello')"
  throw new RejoinError('invalid-operation', `A change to a Y.Doc is a Yjs update, or a function such as ${example}.`)
}
