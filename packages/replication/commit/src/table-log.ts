import { RejoinError, type Store, type StoreBatch, type StoreEntry } from '@rejoin/core'
import type { CommitLog, LogEntry } from './commit-log'
import { entryKey, numberIn, type Span, spanIn, spanKey, spanRecord } from './log-keys'

/** An ordered map that can read and write in one step. */
export interface LogTable extends Pick<Store, 'scan'> {
  /**
   * Calls `begin` once, later, when it is ready to write. Then it reads the keys and durably writes the batch that
   * `decide` makes of their values, with no other update in between. `decide` may be called again.
   */
  update(begin: () => { keys: string[]; decide(values: (Uint8Array | undefined)[]): StoreBatch }): Promise<void>
}

/** An append, or without bytes a trim. */
interface Call {
  readonly document: string
  readonly number: number
  readonly bytes?: Uint8Array
}

/** Whether a call appended, or why its document cannot be read. */
type Outcome = boolean | { readonly error: unknown }

/** The log of `storeLog`, in a table that has transactions of its own. Calls that wait for one update share it. */
export function tableLog(table: LogTable): CommitLog {
  let gathering: { calls: Call[]; outcomes: Promise<Outcome[]> } | undefined

  async function update(calls: readonly Call[]): Promise<Outcome[]> {
    let outcomes: Outcome[] = []
    await table.update(() => {
      gathering = undefined
      const documents = [...new Set(calls.map(({ document }) => document))]
      return {
        keys: documents.map(spanKey),
        decide(values) {
          const plan = new Plan(new Map(documents.map((document, i) => [document, values[i]])))
          outcomes = calls.map((call) => plan.take(call))
          return plan.batch()
        },
      }
    })
    return outcomes
  }

  async function submit(call: Call): Promise<boolean> {
    if (!gathering) {
      const calls: Call[] = []
      gathering = { calls, outcomes: update(calls) }
    }
    const index = gathering.calls.push(call) - 1
    const outcome = (await gathering.outcomes)[index]
    if (typeof outcome === 'object') throw outcome.error
    return outcome
  }

  return {
    async append(document, number, bytes) {
      requirePlace(document, number)
      if (!(bytes instanceof Uint8Array)) throw new RejoinError('invalid-argument', 'An entry must be a Uint8Array.')
      if (await submit({ document, number, bytes })) return true
      // Entries never change, so a repeat can be told from a rival outside the update.
      const stored = await valueAt(table, entryKey(document, number))
      return stored?.length === bytes.length && stored.every((byte, i) => byte === bytes[i])
    },
    async end(document) {
      requirePlace(document, 0)
      return spanIn(document, await valueAt(table, spanKey(document))).last
    },
    async read(document, from): Promise<LogEntry[]> {
      requirePlace(document, from)
      const records = await table.scan(entryKey(document, from), spanKey(document))
      return records.map(({ key, value }) => ({ number: numberIn(key), bytes: value }))
    },
    async trim(document, number) {
      requirePlace(document, number)
      await submit({ document, number })
    },
  }
}

export async function valueAt(table: Pick<Store, 'scan'>, key: string): Promise<Uint8Array | undefined> {
  // No key of the log is the start of another.
  return (await table.scan(key, `${key} `))[0]?.value
}

/** Refused before it is gathered, a bad call cannot fail the others. */
function requirePlace(document: string, number: number): void {
  if (typeof document !== 'string' || !document.isWellFormed())
    throw new RejoinError('invalid-argument', "A document's name must be a well-formed string.")
  if (!Number.isSafeInteger(number) || number < 0)
    throw new RejoinError('invalid-argument', `An entry's number must be a whole number from 0, not ${String(number)}.`)
}

/** What a series of calls writes. */
class Plan {
  private readonly changed = new Map<string, Span>()
  private readonly puts = new Map<string, Uint8Array>()
  private readonly deletes: string[] = []

  constructor(private readonly storedSpans: ReadonlyMap<string, Uint8Array | undefined>) {}

  take({ document, number, bytes }: Call): Outcome {
    try {
      const span = this.changed.get(document) ?? spanIn(document, this.storedSpans.get(document))
      if (bytes) return this.append(document, span, number, bytes)
      this.trim(document, span, Math.min(number, span.last))
      return false
    } catch (error) {
      return { error }
    }
  }

  batch(): StoreBatch {
    const put: StoreEntry[] = Array.from(this.puts, ([key, value]) => ({ key, value }))
    for (const [document, span] of this.changed) put.push(spanRecord(document, span))
    return { put, delete: this.deletes }
  }

  private append(document: string, { first, last }: Span, number: number, bytes: Uint8Array): boolean {
    if (number !== last + 1) return false
    this.puts.set(entryKey(document, number), bytes)
    this.changed.set(document, { first, last: number })
    return true
  }

  private trim(document: string, { first, last }: Span, below: number): void {
    if (below <= first) return
    for (let number = first; number < below; number++) {
      const key = entryKey(document, number)
      if (!this.puts.delete(key)) this.deletes.push(key)
    }
    this.changed.set(document, { first: below, last })
  }
}
