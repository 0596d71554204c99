// The rules for `changes`. A log may name too much, so they ask only that nothing is skipped.

import type { CommitLog, LogChanges } from '@rejoin/commit'
import { expectEqual, expectThat, times } from '../stores/rule'
import { AWKWARD_NAMES, bytes, fill, type Rule, type Site, shown } from './rule'

function changesOf(log: CommitLog, cursor: string | undefined, signal: AbortSignal): Promise<LogChanges> {
  expectThat(log.changes, 'The log has no `changes`. Add it, or do not give the suite `changes: true`.')
  return log.changes(cursor, signal)
}

/** Follows the log from `cursor`, and gives the first cursor at which `take` is content with what it was told. */
function follow(
  site: Site,
  what: string,
  log: CommitLog,
  cursor: string | undefined,
  take: (documents: readonly string[]) => boolean | Promise<boolean>,
): Promise<string> {
  return site.within(what, async (signal) => {
    for (let at = cursor; ; ) {
      const changes = await changesOf(log, at, signal)
      expectEqual('The type of the cursor', typeof changes.cursor, 'string')
      if (await take(changes.documents)) return changes.cursor
      at = changes.cursor
      // A log that never waits would otherwise keep the deadline's timer from running.
      await new Promise((resume) => setTimeout(resume))
      signal.throwIfAborted()
    }
  })
}

function hear(site: Site, log: CommitLog, cursor: string | undefined, names: readonly string[]): Promise<string> {
  const missing = new Set(names)
  const what = `news of ${shown(names[0])}${names.length > 1 ? ` and ${names.length - 1} more` : ''}`
  return follow(site, what, log, cursor, (documents) => {
    for (const document of documents) missing.delete(document)
    return missing.size === 0
  })
}

const start = (log: CommitLog, names: readonly string[]): Promise<unknown> =>
  Promise.all(names.map((name) => fill(log, name, [bytes(1)])))

export const changesRules: readonly Rule[] = [
  {
    name: 'changes: names every document without a cursor',
    async check(site) {
      const names = [...AWKWARD_NAMES, ...times(1200, (i) => `doc${i}`)]
      await start(await site.open(), names)
      await hear(site, await site.open(), undefined, names)
    },
  },
  {
    name: "changes: wakes for another log's appends, and for its own",
    async check(site) {
      const logs = [await site.open(), await site.open()]
      let cursor: string | undefined
      for (let number = 1; number <= 6; number++) {
        const writing = fill(logs[number % 2], 'doc', [bytes(number)], number)
        ;[cursor] = await Promise.all([hear(site, logs[0], cursor, ['doc']), writing])
      }
    },
  },
  {
    name: 'changes: skips nothing while several logs append',
    async check(site) {
      const [reader, ...writers] = [await site.open(), await site.open(), await site.open(), await site.open()]
      const names = times(150, (i) => `doc${i}`)
      const entries = [bytes(1), bytes(2)]
      const write = async (lane: number): Promise<void> => {
        for (const name of names.filter((_, i) => i % 6 === lane)) await fill(writers[lane % 3], name, entries)
      }
      // As an authority does, it looks only at what is named.
      const behind = new Set(names)
      const following = follow(site, 'news of every last append', reader, undefined, async (documents) => {
        const ends = await Promise.all(documents.map((document) => reader.end(document)))
        for (const [i, document] of documents.entries()) if (ends[i] === entries.length) behind.delete(document)
        return behind.size === 0
      })
      await Promise.all([following, ...times(6, write)])
    },
  },
  {
    name: 'changes: goes on from an old cursor in a new log, also after trims',
    async check(site) {
      const first = await site.open()
      await start(first, ['old'])
      const cursor = await hear(site, first, undefined, ['old'])
      await fill(first, 'old', [bytes(2), bytes(3)], 2)
      await start(first, AWKWARD_NAMES)
      await hear(site, first, cursor, ['old', ...AWKWARD_NAMES])
      for (const name of ['old', ...AWKWARD_NAMES]) await first.trim(name, 9)
      await first.close?.()
      for (const log of [await site.open(), first]) {
        for (const from of [cursor, undefined]) await hear(site, log, from, ['old', ...AWKWARD_NAMES])
      }
    },
  },
  {
    name: 'changes: rejects once aborted, and leaves other callers waiting',
    async check(site) {
      const log = await site.open()
      await start(log, ['first'])
      const cursor = await hear(site, log, undefined, ['first'])
      const expectRejection = async (when: string, from: string | undefined, signal: AbortSignal): Promise<void> => {
        const outcome = async (): Promise<string> => {
          for (let at = from; ; ) {
            const wasAborted = signal.aborted
            const changes = await changesOf(log, at, signal).catch(() => undefined)
            if (!changes) return signal.aborted ? 'a rejection' : 'a rejection before the abort'
            if (wasAborted) return 'an answer'
            at = changes.cursor
            await new Promise((resume) => setTimeout(resume))
          }
        }
        expectEqual(`The outcome of an abort ${when}`, await site.within(`a rejection ${when}`, outcome), 'a rejection')
      }
      await expectRejection('before the call', undefined, AbortSignal.abort())
      const controller = new AbortController()
      const waiting = expectRejection('during the call', cursor, controller.signal)
      const abortThenAppend = async (): Promise<void> => {
        // A round trip, in which the calls get to waiting.
        await log.end('first')
        controller.abort()
        await waiting
        await start(log, ['second'])
      }
      await Promise.all([waiting, hear(site, log, cursor, ['second']), abortThenAppend()])
    },
  },
]
