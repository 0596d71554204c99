// Strategies that look right and are not. Each comes with the law that must catch it.

import { lww } from '@rejoin/lww'
import { type as textType } from '@rejoin/ot-text'
import fc from 'fast-check'
import * as Y from 'yjs'
import { federatedLwwSubject } from '../strategies/lww.js'
import { textSubject } from '../strategies/text.js'
import { yjsSubject } from '../strategies/yjs.js'
import {
  arrivals,
  between,
  counter,
  folding,
  lastWins,
  numberLog,
  opsBetween,
  pairwise,
  plainText,
  register,
  rejecting,
  stomp,
  sumOf,
  tampered,
  withoutConflicts,
} from './parts.js'

/** `problem` tells which part of a law with several is to catch it. */
const wrong = (name, law, subject, problem = /./) => ({ law, problem, subject: { ...subject, name } })

export const wrongStrategies = [
  wrong('the last to arrive wins', 'convergence', register(folding(undefined, (_, op) => op))),

  wrong('naive pairwise OT', 'convergence', {
    ...plainText,
    strategy: {
      start: (log) => ({
        value: '',
        conflicts: [],
        advance(heads) {
          const changes = arrivals(log)(heads).map((index) => ({ index, op: log.op(index) }))
          this.value = pairwise(changes, (later, earlier) => log.graph.contains([later.index], earlier.index))
        },
      }),
    },
  }),

  wrong('looks only at the heads of each import', 'order', {
    ...counter,
    strategy: {
      start(log) {
        const counted = new Set()
        return {
          value: 0,
          conflicts: [],
          advance(heads) {
            for (const head of heads) if (!counted.has(head)) this.value += log.op(head) ?? 0
            for (const head of heads) counted.add(head)
          },
        }
      },
    },
  }),

  wrong('counts the heads again whenever it is asked', 'idempotence', {
    ...counter,
    strategy: {
      start(log) {
        const news = arrivals(log)
        return {
          value: 0,
          conflicts: [],
          advance(heads) {
            const fresh = news(heads)
            for (const index of fresh.length > 0 ? fresh : heads) this.value += log.op(index) ?? 0
          },
        }
      },
    },
  }),

  wrong(
    'ignores writes from the future',
    'determinism',
    register({
      merge: (history) => lastWins({ heads: history.heads.filter(({ time }) => time <= Date.now()) }),
    }),
  ),

  wrong(
    'breaks ties by chance',
    'determinism',
    register({
      merge: ({ heads }) => lastWins({ heads: heads.toSorted((a, b) => a.time - b.time || Math.random() - 0.5) }),
    }),
  ),

  wrong(
    'lets the greater name win a tie, whoever saw whom',
    'linear',
    register({
      merge({ changes }) {
        const ranked = changes.toSorted((a, b) => a.time - b.time || a.author.localeCompare(b.author))
        return { value: ranked.at(-1)?.op }
      },
    }),
  ),

  wrong(
    'takes any other author for a rival',
    'linear',
    register({
      merge({ changes }) {
        const [before, last] = [changes.at(-2), changes.at(-1)]
        return { value: last?.op, conflicts: before && before.author !== last.author ? [stomp(last, before)] : [] }
      },
    }),
  ),

  wrong('drops the loser silently', 'no-silent-loss', {
    strategy: { merge: ({ changes }) => ({ value: changes.at(-1)?.op }) },
    operations: () => fc.nat(99),
  }),

  wrong('counts equal concurrent increments once', 'no-silent-loss', {
    ...counter,
    strategy: {
      merge: ({ changes }) => ({
        value: sumOf([...new Map(changes.map((change) => [`${change.parents} ${change.op}`, change])).values()]),
      }),
    },
  }),

  wrong(
    'names a lost change by its id',
    'invalid-operations',
    register({
      merge: (history) => lastWins(history, (loser) => ({ lost: [loser.id] })),
    }),
  ),

  wrong(
    'reports only the runner-up',
    'no-silent-loss',
    register({ merge: ({ heads }) => lastWins({ heads: heads.slice(-2) }) }),
  ),

  wrong('forgets a loss once its author writes another field', 'no-silent-loss', {
    operations: (_, letter) => fc.constantFrom('a', 'b').map((field) => ({ field, letter })),
    strategy: {
      merge({ changes, heads }) {
        const holders = new Map(changes.map((change) => [change.op.field, change]))
        const losers = heads.filter((head) => holders.get(head.op.field) !== head)
        return {
          value: Object.fromEntries(Array.from(holders, ([field, { op }]) => [field, op.letter])),
          conflicts: losers.map((loser) => stomp(holders.get(loser.op.field), loser)),
        }
      },
    },
  }),

  wrong(
    'labels conflicts by local index',
    'conflict-ids',
    register(
      tampered(lww(), (merger) => {
        const advance = merger.advance.bind(merger)
        merger.advance = (heads) => {
          advance(heads)
          merger.conflicts = merger.conflicts.map((finding) => ({ ...finding, label: String(finding.lost[0]) }))
        }
      }),
    ),
  ),

  wrong(
    'numbers conflicts by their place in the list',
    'notices',
    register({
      merge: (history) => lastWins(history, (loser) => ({ label: String(history.heads.indexOf(loser)) })),
    }),
  ),

  wrong('labels conflicts by the length of the history', 'resolving', {
    operations: () => fc.constantFrom('4A', '4B'),
    strategy: {
      merge({ changes, hasSeen }) {
        const firstFor = (change) => changes.find(({ op }) => op === change.op)
        const late = changes.filter((change) => !hasSeen(change, firstFor(change)))
        return {
          value: Object.fromEntries(changes.map((change) => [change.op, firstFor(change).author])),
          conflicts: late.map((change) => stomp(firstFor(change), change, { label: String(changes.length) })),
        }
      },
    },
  }),

  wrong(
    'takes a version with two parents for final',
    'concurrent-resolutions',
    register(
      tampered(lww(), (merger, log) => {
        const advance = merger.advance.bind(merger)
        merger.advance = (heads) => {
          advance(heads)
          const final = heads.find((head) => log.graph.parentsOf(head).length > 1 && log.op(head) !== undefined)
          if (final !== undefined) merger.value = log.op(final)
        }
      }),
    ),
  ),

  wrong('reads the whole log, whatever the heads', 'time-travel', {
    ...counter,
    strategy: {
      start: (log) => ({
        value: 0,
        conflicts: [],
        advance() {
          this.value = sumOf(Array.from({ length: log.graph.length }, (_, index) => ({ op: log.op(index) ?? 0 })))
        },
      }),
    },
  }),

  wrong('has a codec that rounds to 32 bits', 'reopening', {
    operations: () => fc.nat(99).map((tenths) => tenths / 10),
    strategy: {
      ...lww(),
      codec: {
        name: 'float/1',
        create: () => numberLog([]),
        read: (input, count) => numberLog(Array.from({ length: count }, () => Math.fround(input.float()))),
      },
    },
  }),

  wrong(
    'leaves its conflicts out of a snapshot',
    'reopening',
    register({
      ...tampered(lww(), (merger) => {
        merger.save = (out) => out.string(merger.value ?? '')
      }),
      snapshots: {
        name: 'value/1',
        read(input) {
          const value = input.string() || undefined
          return { value, resume: (log, heads) => withoutConflicts(lww().start(log), heads) }
        },
      },
    }),
  ),

  wrong(
    'keeps a stale cache while the heads are as many',
    'incremental',
    register(
      tampered(lww(), (merger) => {
        const advance = merger.advance.bind(merger)
        let width = 0
        merger.advance = (heads) => {
          if (heads.length === 1 || heads.length !== width) advance(heads)
          width = heads.length
        }
      }),
    ),
  ),

  wrong(
    'has a fast path that ranks otherwise than `merge`',
    'incremental',
    register({
      ...lww({ order: 'depth' }),
      merge: (history) => ({ value: lastWins(history).value, conflicts: [] }),
    }),
  ),

  wrong('reads the log past the heads that it is given', 'withdrawal', {
    operations: (_, letter) => fc.constant(letter),
    strategy: {
      start: (log) => ({
        value: [],
        conflicts: [],
        advance() {
          this.value = Array.from({ length: log.graph.length }, (_, index) => log.op(index) ?? '').sort()
        },
      }),
    },
  }),

  wrong('hands subscribers the operation untransformed', 'patches', {
    ...textSubject,
    strategy: tampered(textSubject.strategy, (merger, log) => {
      const advance = merger.advance.bind(merger)
      merger.advance = (heads, wantsPatch) => {
        const patch = advance(heads, wantsPatch)
        return patch && (log.op(heads.at(-1)) ?? patch)
      }
    }),
  }),

  wrong('alters its value in place', 'no-mutation', {
    operations: (_, letter) => fc.constant(letter),
    strategy: { start: (log) => folding([], (letters, op) => letters.push(op) && letters.sort()).start(log) },
  }),

  wrong(
    'sorts the heads that it is given',
    'no-mutation',
    register({
      merge: ({ heads }) => lastWins({ heads: heads.sort((a, b) => b.op.localeCompare(a.op)) }),
    }),
  ),

  wrong('throws on an operation that does not apply', 'invalid-operations', {
    ...plainText,
    strategy: folding('', (value, op, index, log) =>
      log.graph.parentsOf(index)[0] === index - 1 || index === 0 ? textType.apply(value, op) : value,
    ),
  }),

  wrong('checks local operations only', 'invalid-operations', {
    ...counter,
    strategy: tampered(
      folding(0, (sum, op) => sum + op),
      (merger) => {
        merger.check = (op) => {
          if (typeof op !== 'number') throw new TypeError('Give a number.')
        }
      },
    ),
  }),

  wrong('skips an invalid operation without a word', 'invalid-operations', {
    ...counter,
    strategy: tampered(
      folding(0, (sum, op) => (Number.isInteger(op) ? sum + op : sum)),
      (merger) => {
        merger.check = (op) => {
          if (!Number.isInteger(op)) throw new TypeError('Give a whole number.')
        }
      },
    ),
  }),

  wrong('transforms with no regard to the side', 'tp1', {
    ...textSubject,
    transform: (op, other) => textType.transform(op, other, 'left'),
  }),

  wrong('places letters by fractional index', 'no-interleaving', {
    strategy: {
      merge: ({ changes }) => ({ value: changes.map(({ op }) => op).sort((a, b) => a.at - b.at) }),
    },
    operations: (value, letter) => fc.nat(value.length).map((index) => between(value, index, letter)),
    sequence: { read: (value) => value.map(({ letter }) => letter), insert: between },
  }),

  wrong('sums withdrawals past an empty account', 'invariants', {
    strategy: { merge: ({ changes }) => ({ value: 10 + sumOf(changes) }) },
    operations: (balance) => (balance > 0 ? fc.integer({ min: -balance, max: -1 }) : undefined),
    invariant: (balance) => balance >= 0,
  }),

  wrong(
    'records a winner, and goes by the clock all the same',
    'finality',
    register(
      tampered({ start: (log) => lww().start(Object.create(log, { rulings: { value: [] } })) }, (merger) => {
        merger.decide = () => ({ outcome: merger.value ?? null })
      }),
      { commitsBind: true },
    ),
    /was committed, and then . has a new stomp/,
  ),

  wrong(
    'shows a rejected write when three are concurrent',
    'finality',
    register(
      tampered(lww(), (merger, log) => {
        const advance = merger.advance.bind(merger)
        merger.advance = (heads) => {
          advance(heads)
          const [{ lost } = {}] = merger.conflicts
          if (lost && heads.length > 2) merger.value = log.op(lost[0])
        }
        merger.decide = () => ({ rejected: merger.conflicts.flatMap(({ lost }) => lost) })
      }),
    ),
    /is rejected, but . has its/,
  ),

  wrong(
    'rejects nines, and tells nobody',
    'finality',
    { ...counter, strategy: rejecting({ isCounted: false, isReported: false }) },
    /is rejected, but . has no conflict/,
  ),

  wrong(
    'counts what it has rejected and handed back',
    'finality',
    { ...counter, strategy: rejecting({ isCounted: true, isReported: true }) },
    /only rejects .* but takes the committed value/,
  ),

  wrong(
    'rounds what it records',
    'finality',
    {
      ...counter,
      strategy: {
        start: (log) => ({
          value: 0,
          conflicts: [],
          advance(heads) {
            const { heads: decided = [], outcome = 0 } = log.rulings.at(-1) ?? {}
            this.value = outcome + sumOf(opsBetween(log, decided, heads))
          },
          decide() {
            return { outcome: this.value - (this.value % 2) }
          },
        }),
      },
    },
    /after a decision on just that/,
  ),

  wrong(
    'heeds only the rulings that were there at its first merge',
    'finality',
    register({
      ...federatedLwwSubject.strategy,
      start(log) {
        let rulings
        const stale = Object.create(log, { rulings: { get: () => (rulings ??= [...log.rulings]) } })
        return federatedLwwSubject.strategy.start(stale)
      },
    }),
    /when they were decided, but .* has the committed value/,
  ),

  wrong(
    'restates an average as one sample',
    'pruning',
    {
      operations: counter.operations,
      strategy: {
        merge: ({ changes }) => ({ value: sumOf(changes) / Math.max(1, changes.length) }),
        restate: (average) => average,
      },
    },
    /has never pruned/,
  ),

  wrong(
    'restates a value that changes in place without a part of it',
    'pruning',
    {
      ...yjsSubject,
      strategy: {
        ...yjsSubject.strategy,
        restate(ydoc) {
          const copy = new Y.Doc()
          Y.applyUpdate(copy, Y.encodeStateAsUpdate(ydoc))
          copy.getMap('data').clear()
          return Y.encodeStateAsUpdate(copy)
        },
      },
    },
    /once that is pruned/,
  ),

  wrong(
    'claims to merge late writes, and overlooks them',
    'pruning',
    {
      operations: (value, letter) => fc.constant(value.length > 0 ? [letter] : { letters: [letter] }),
      strategy: {
        mergesLate: true,
        restate: (letters) => ({ letters }),
        merge({ changes, hasSeen }) {
          const starts = changes.filter(({ op }) => op.letters)
          const counted = changes.filter((change) => starts.some((start) => hasSeen(change, start)))
          return { value: counted.flatMap(({ op }) => op.letters ?? op).sort() }
        },
      },
    },
    /without waiting for.*which is gone/s,
  ),
]
