// Reads and writes files through the public API, and notes what each replica shows.

import { type Authority, committedValue, submit } from '@rejoin/commit'
import type { Network } from '@rejoin/conformance'
import { type Document, RejoinError } from '@rejoin/core'
import type { Link } from '@rejoin/sync'
import type { Ending, RunRecord, Value, Write } from './record'
import type { Site } from './topology'
import type { Access } from './workload'

type File = Document<number, Value, undefined>

export class Recorder {
  private readonly record: RunRecord = {
    writes: [],
    reads: [],
    showings: [],
    committedValues: new Map(),
    endings: new Map(),
    warnings: [],
  }
  /** By key, for each site. */
  private readonly files = new Map<string, File[]>()
  private readonly latest = new Map<string, number>()
  private isWatching = true

  constructor(
    private readonly network: Network,
    private readonly sites: readonly Site[],
  ) {
    for (const { device } of sites) {
      device.replica.on('warning', ({ code, message }) => {
        if (code !== 'store-failed') this.record.warnings.push(`${code}: ${message}`)
      })
    }
  }

  /** Opens the file on every replica. */
  async watch(key: string): Promise<void> {
    const files: File[] = await Promise.all(this.sites.map(({ device }) => device.replica.open('files', key)))
    const committed = new Set<number>()
    this.files.set(key, files)
    this.record.committedValues.set(key, committed)
    for (const [site, file] of files.entries()) {
      let shown: Value
      file.subscribe(() => {
        const [write, final, at] = [file.value, committedValue(file), this.network.now]
        if (final !== undefined) committed.add(final)
        if (write === shown || write === undefined) return
        // `submit` writes only after a round trip, so a write is made when it first shows, which is at its author.
        if (!this.record.writes[write].made) {
          this.record.writes[write].made = { id: file.heads[0], at, parent: shown }
          this.latest.set(key, write)
        }
        if (this.isWatching) this.record.showings.push({ site, write, at })
        shown = write
      })
    }
  }

  read(access: Access): void {
    this.record.reads.push({ value: this.fileOf(access).value, latest: this.latest.get(access.key) })
  }

  /** With `via`, it waits for the decision. */
  async write(access: Access, via: Link | Authority | undefined): Promise<void> {
    const write: Write = { key: access.key }
    const number = this.record.writes.push(write) - 1
    const start = this.network.now
    try {
      if (via) await submit(via, this.fileOf(access), number, { clock: this.sites[access.site].device.clock })
      else this.fileOf(access).change(number)
    } catch (thrown) {
      write.hasFailed = true
      if (!(thrown instanceof RejoinError && thrown.code === 'timed-out')) this.record.warnings.push(String(thrown))
    }
    write.delayMs = this.network.now - start
  }

  /** What replicas show from now on does not count as visible. */
  stopWatching(): void {
    this.isWatching = false
  }

  /** The record, with the files as they are now. */
  snapshot(): RunRecord {
    for (const [key, files] of this.files) this.record.endings.set(key, files.map(endingOf))
    return this.record
  }

  private fileOf({ key, site }: Access): File {
    return (this.files.get(key) as File[])[site]
  }
}

function endingOf(file: File): Ending {
  const versions = file.history()
  return {
    value: file.value,
    history: new Map(versions.map(({ id, parents }) => [id, parents])),
    statuses: new Map(versions.map(({ id }) => [id, file.status(id)])),
    reported: file.conflicts.flatMap(({ lost }) => lost.map(({ version }) => version)),
  }
}
