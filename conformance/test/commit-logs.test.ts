import type { CommitLog, LogEntry } from '@rejoin/commit'
import { type CommitLogSuiteOptions, commitLogSuite } from '@rejoin/conformance'
import { describe, expect, test } from 'vitest'

class Data {
  readonly documents = new Map<string, LogEntry[]>()
  /** The document of each append. A cursor is a length of this list. */
  readonly appended: string[] = []
  readonly waiting = new Set<() => void>()

  entries = (document: string) => this.documents.get(document) ?? []
  end = (document: string) => this.entries(document).at(-1)?.number ?? 0

  push(document: string, number: number, bytes: Uint8Array): true {
    this.documents.set(document, [...this.entries(document), { number, bytes }])
    this.appended.push(document)
    for (const wake of this.waiting) wake()
    return true
  }
}

const soundLog = (data: Data): Required<CommitLog> => ({
  async append(document, number, bytes) {
    if (number === data.end(document) + 1) return data.push(document, number, bytes)
    return data.entries(document).some((entry) => entry.number === number && Buffer.compare(entry.bytes, bytes) === 0)
  },
  end: async (document) => data.end(document),
  read: async (document, from) => data.entries(document).filter(({ number }) => number >= from),
  async trim(document, below) {
    data.documents.set(
      document,
      data.entries(document).filter(({ number }) => number >= Math.min(below, data.end(document))),
    )
  },
  async changes(cursor = '0', signal) {
    signal.throwIfAborted()
    if (data.appended.length <= Number(cursor)) {
      await new Promise<void>((resolve, reject) => {
        data.waiting.add(resolve)
        signal.addEventListener('abort', reject)
      })
    }
    return { documents: data.appended.slice(Number(cursor)), cursor: String(data.appended.length) }
  },
  async close() {},
})

type Fault = (sound: Required<CommitLog>, data: Data) => Partial<CommitLog>

/** A correct log, apart from what `fault` replaces. Each opening is an object of its own. */
function logsWith(fault: Fault): (name: string) => CommitLog {
  const made = new Map<string, Data>()
  return (name) => {
    const data = made.get(name) ?? new Data()
    made.set(name, data)
    return { ...soundLog(data), ...fault(soundLog(data), data) }
  }
}

function rulesFor(fault: Fault, options: Partial<CommitLogSuiteOptions>): Map<string, () => Promise<void>> {
  const rules = new Map<string, () => Promise<void>>()
  commitLogSuite({ test: (name, body) => rules.set(name, body), factory: logsWith(fault), ...options })
  return rules
}

describe('a correct log', () => commitLogSuite({ test, factory: logsWith(() => ({})), changes: true }))

const checksThenWrites: Fault = (sound, data) => ({
  append: async (document, number, bytes) =>
    number === (await sound.end(document)) + 1
      ? data.push(document, number, bytes)
      : sound.append(document, number, bytes),
})
const renaming =
  (rename: (document: string) => string): Fault =>
  (sound) => ({
    append: (document, number, bytes) => sound.append(rename(document), number, bytes),
    end: (document) => sound.end(rename(document)),
    read: (document, from) => sound.read(rename(document), from),
    trim: (document, below) => sound.trim(rename(document), below),
  })
const answering =
  (answer: (data: Data, document: string, number: number) => boolean | undefined): Fault =>
  (sound, data) => ({
    append: async (document, number, bytes) => answer(data, document, number) ?? sound.append(document, number, bytes),
  })

const faults: [fault: string, rule: string, Fault][] = [
  [
    'reads from after the number',
    'numbers entries',
    (sound) => ({ read: (document, from) => sound.read(document, from > 1 ? from + 1 : from) }),
  ],
  [
    'accepts any higher number',
    'leaves no gaps',
    (_, data) => ({
      append: async (document, number, bytes) => number > data.end(document) && data.push(document, number, bytes),
    }),
  ],
  ['checks, and writes later', 'has one winner among calls', checksThenWrites],
  [
    'locks only its own object',
    'has one winner among several',
    (sound, data) => {
      const { append } = checksThenWrites(sound, data)
      let queue: Promise<unknown> = Promise.resolve()
      return { append: (...call) => (queue = queue.then(() => append(...call))) }
    },
  ],
  [
    'refuses a repeat',
    'accepts a repeated',
    answering((data, document, number) => (number <= data.end(document) ? false : undefined)),
  ],
  [
    'takes anything for a repeat',
    'refuses other bytes',
    answering((data, document, number) => number <= data.end(document) || undefined),
  ],
  [
    'caches the end',
    'shows each log',
    (sound) => {
      let end: Promise<number> | undefined
      return {
        append(...call) {
          end = undefined
          return sound.append(...call)
        },
        end: (document) => (end ??= sound.end(document)),
      }
    },
  ],
  [
    'trims the last entry',
    'trims below',
    (sound, data) => ({
      trim: async (document, below) => void data.documents.set(document, await sound.read(document, below)),
    }),
  ],
  [
    'takes a trimmed number for a repeat',
    'never gives',
    answering((data, document, number) => number < data.entries(document)[0]?.number || undefined),
  ],
  [
    'trims what it read before an append',
    'keeps an append',
    (sound, data) => ({
      append: (...call) => Promise.resolve().then(() => sound.append(...call)),
      trim: async (document) => void data.documents.set(document, (await sound.read(document, 1)).slice(-1)),
    }),
  ],
  ['cuts long names', 'keeps documents apart', renaming((document) => document.slice(0, 9000))],
  [
    'escapes slashes but not percent signs',
    'keeps documents apart',
    renaming((document) => document.replaceAll('/', '%2F')),
  ],
  [
    'stores the whole buffer of a view',
    'keeps empty',
    (sound) => ({ append: (document, number, bytes) => sound.append(document, number, new Uint8Array(bytes.buffer)) }),
  ],
  [
    'cuts large entries',
    'keeps large',
    (sound) => ({ append: (document, number, bytes) => sound.append(document, number, bytes.subarray(0, 2 ** 22)) }),
  ],
  [
    'reads one page',
    'reads a long',
    (sound) => ({ read: async (document, from) => (await sound.read(document, from)).slice(0, 256) }),
  ],
  [
    'gives a whole batch one answer',
    'takes appends',
    (sound) => {
      let batch: Promise<boolean>[] = []
      return {
        async append(...call) {
          const answers = batch
          answers.push(sound.append(...call))
          await undefined
          batch = []
          return answers[0]
        },
      }
    },
  ],
  [
    'stays closed',
    'keeps its entries',
    (sound) => {
      let isClosed = false
      return {
        append: async (...call) => !isClosed && sound.append(...call),
        async close() {
          isClosed = true
        },
      }
    },
  ],
  [
    'starts from now without a cursor',
    'changes: names every',
    (sound, data) => ({ changes: (cursor, signal) => sound.changes(cursor ?? String(data.appended.length), signal) }),
  ],
  [
    'never wakes',
    'changes: wakes',
    (sound) => ({ changes: (cursor, signal) => (cursor ? new Promise(() => {}) : sound.changes(cursor, signal)) }),
  ],
  [
    'names only the first of several',
    'changes: skips nothing',
    (sound) => ({
      changes: (...call) =>
        sound.changes(...call).then(({ documents, cursor }) => ({ documents: documents.slice(0, 1), cursor })),
    }),
  ],
  [
    'forgets the changes of what it trims',
    'changes: goes on',
    (sound, data) => ({
      async trim(document, below) {
        await sound.trim(document, below)
        data.appended.fill('forgotten')
      },
    }),
  ],
  [
    'ignores the signal',
    'changes: rejects',
    (sound) => ({ changes: (cursor) => sound.changes(cursor, new AbortController().signal) }),
  ],
  [
    'looks at the signal only at first',
    'changes: rejects',
    (sound) => ({
      changes: (cursor, signal) => sound.changes(cursor, signal.aborted ? signal : new AbortController().signal),
    }),
  ],
  ['lacks the changes that it declares', 'changes: names every', () => ({ changes: undefined })],
]

test.each(faults)('a log that %s breaks the rule "%s…"', async (_, rule, fault) => {
  const [, check] = [...rulesFor(fault, { changes: true, timeout: 300 })].find(([name]) => name.startsWith(rule))
  await expect(check()).rejects.toThrow(/should be|in vain|is not a Uint8Array|has no `changes`/)
})

test('every rule has a log above that breaks it', () => {
  const names = [...rulesFor(() => ({}), { changes: true }).keys()]
  expect(names.filter((name) => !faults.some(([, rule]) => name.startsWith(rule)))).toEqual([])
})

test('the rules for changes are left out unless they are asked for', () => {
  expect([...rulesFor(() => ({}), {}).keys()].filter((name) => name.startsWith('changes'))).toEqual([])
})

test('missing options are named', () => {
  expect(() => commitLogSuite({ test })).toThrow('`factory`')
  expect(() => commitLogSuite({ factory: logsWith(() => ({})) })).toThrow('`test`')
})
