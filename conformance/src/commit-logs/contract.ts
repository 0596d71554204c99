// The rules that every `CommitLog` keeps.

import type { CommitLog } from '@rejoin/commit'
import { expectEqual, expectThat, times } from '../stores/rule'
import { AWKWARD_NAMES, bytes, expectLog, fill, noise, type Rule } from './rule'

const LARGE = 6_000_000

const counting = (length: number): Uint8Array[] => times(length, (i) => bytes(i + 1))

/** Offers each entry under `number` at once, through the logs in turn, and gives the one that won. */
async function race(logs: readonly CommitLog[], number: number, entries: readonly Uint8Array[]): Promise<Uint8Array> {
  const answers = await Promise.all(entries.map((entry, i) => logs[i % logs.length].append('doc', number, entry)))
  const winners = entries.filter((_, i) => answers[i])
  expectEqual(`The count of winners of number ${number}`, winners.length, 1)
  return winners[0]
}

export const contractRules: readonly Rule[] = [
  {
    name: 'numbers entries from 1, and reads from any number',
    async check({ open }) {
      const log = await open()
      await expectLog(log, 'doc', [])
      const entries = counting(12)
      await fill(log, 'doc', entries)
      await expectLog(log, 'doc', entries)
      for (const from of [0, 1, 2, 9, 10, 12, 13, 100, 2 ** 40]) {
        const expected = entries.map((entry, i) => [i + 1, entry]).slice(Math.max(0, from - 1))
        const found = (await log.read('doc', from)).map((entry) => [entry.number, entry.bytes])
        expectEqual(`The entries from ${from}`, found, expected)
      }
    },
  },
  {
    name: 'leaves no gaps',
    async check({ open }) {
      const log = await open()
      for (const number of [0, 2])
        expectEqual(`The answer to a first append as ${number}`, await log.append('doc', number, bytes(9)), false)
      await expectLog(log, 'doc', [])
      await fill(log, 'doc', counting(1))
      for (const number of [0, 3, 2 ** 40])
        expectEqual(`The answer to append ${number} after 1`, await log.append('doc', number, bytes(9)), false)
      await expectLog(log, 'doc', counting(1))
      // Calls made at once may take effect in any order.
      const numbers = [3, 2, 3, 4, 6]
      const answers = await Promise.all(numbers.map((number) => log.append('doc', number, bytes(number))))
      const accepted = new Set(numbers.filter((_, i) => answers[i]))
      expectThat(accepted.has(2) && !accepted.has(6), `Of ${numbers} at once after 1, it accepted [${[...accepted]}].`)
      await expectLog(log, 'doc', counting(1 + accepted.size))
    },
  },
  {
    name: 'has one winner among calls on one log',
    async check({ open }) {
      const log = await open()
      const winners: Uint8Array[] = []
      for (let number = 1; number <= 5; number++)
        winners.push(
          await race(
            [log],
            number,
            times(8, (i) => bytes(number, i)),
          ),
        )
      await expectLog(log, 'doc', winners)
    },
  },
  {
    name: 'has one winner among several logs',
    async check({ open }) {
      const logs = [await open(), await open(), await open()]
      const winners: Uint8Array[] = []
      for (let number = 1; number <= 20; number++)
        winners.push(
          await race(
            logs,
            number,
            times(3, (i) => bytes(number, i)),
          ),
        )
      for (const log of logs) await expectLog(log, 'doc', winners)
    },
  },
  {
    name: 'accepts a repeated append without appending twice',
    async check({ open }) {
      const [first, second] = [await open(), await open()]
      await fill(first, 'doc', counting(3))
      for (const log of [first, second]) await fill(log, 'doc', counting(3))
      const answers = await Promise.all([first, first, second].map((log) => log.append('doc', 4, bytes(4))))
      expectEqual('The answers to equal appends at once', answers, [true, true, true])
      await expectLog(first, 'doc', counting(4))
    },
  },
  {
    name: 'refuses other bytes under a used number',
    async check({ open }) {
      const log = await open()
      const entries = [bytes(1, 2), bytes(3, 4)]
      await fill(log, 'doc', entries)
      for (const [i, entry] of entries.entries()) {
        for (const other of [bytes(), bytes(entry[0]), bytes(entry[0], 9), bytes(...entry, 0), entries[1 - i]])
          expectEqual(`The answer to [${other}] in place of [${entry}]`, await log.append('doc', i + 1, other), false)
      }
      await expectLog(log, 'doc', entries)
    },
  },
  {
    name: "shows each log the others' appends at once",
    async check({ open }) {
      const logs = [await open(), await open()]
      for (let number = 1; number <= 6; number++) {
        await fill(logs[number % 2], 'doc', [bytes(number)], number)
        for (const log of logs) await expectLog(log, 'doc', counting(number))
      }
    },
  },
  {
    name: 'trims below a number, but never the last entry',
    async check({ open }) {
      const [log, other] = [await open(), await open()]
      await log.trim('doc', 5)
      await expectLog(log, 'doc', [])
      const entries = counting(12)
      await fill(log, 'doc', entries)
      for (const [below, first] of [
        [0, 1],
        [1, 1],
        [3, 3],
        [2, 3],
        [10, 10],
        [13, 12],
        [2 ** 40, 12],
      ]) {
        await log.trim('doc', below)
        await expectLog(other, 'doc', entries.slice(first - 1), first)
      }
      await fill(other, 'doc', [bytes(13)], 13)
      await expectLog(log, 'doc', [bytes(12), bytes(13)], 12)
    },
  },
  {
    name: 'never gives a trimmed number away again',
    async check({ open }) {
      const log = await open()
      await fill(log, 'doc', counting(3))
      await log.trim('doc', 9)
      for (const user of [log, await open()]) {
        for (const number of [1, 2]) {
          for (const entry of [bytes(9), bytes(number)])
            expectEqual(`The answer to the trimmed number ${number}`, await user.append('doc', number, entry), false)
        }
      }
      await expectLog(log, 'doc', [bytes(3)], 3)
    },
  },
  {
    name: 'keeps an append that meets a trim',
    async check({ open }) {
      const [writer, trimmer] = [await open(), await open()]
      for (let number = 1; number <= 10; number++) {
        await Promise.all([fill(writer, 'doc', [bytes(number)], number), trimmer.trim('doc', 99)])
        expectEqual('The end', await trimmer.end('doc'), number)
        expectEqual('The last entry', (await trimmer.read('doc', number))[0]?.bytes, bytes(number))
      }
    },
  },
  {
    name: 'keeps documents apart, whatever their names',
    async check({ open }) {
      const log = await open()
      const entriesOf = (i: number): Uint8Array[] => times(2 + (i % 3), (n) => bytes(i, n))
      await Promise.all(AWKWARD_NAMES.map((name, i) => fill(log, name, entriesOf(i))))
      for (const [i, name] of AWKWARD_NAMES.entries()) {
        await expectLog(log, name, entriesOf(i))
        await log.trim(name, 2)
      }
      for (const [i, name] of AWKWARD_NAMES.entries()) await expectLog(log, name, entriesOf(i).slice(1), 2)
    },
  },
  {
    name: 'keeps empty entries, views and every byte exactly',
    async check({ open }) {
      const log = await open()
      const make = (): Uint8Array[] => [
        bytes(),
        bytes(...times(256, (i) => i)),
        noise(100, 1).subarray(10, 13),
        bytes(0),
        bytes(),
      ]
      const given = make()
      await fill(log, 'doc', given)
      await fill(log, 'doc', make())
      expectEqual('The answer to a byte in place of none', await log.append('doc', 1, bytes(0)), false)
      await expectLog(await open(), 'doc', make())
      expectEqual('The bytes that were handed over', given, make())
    },
  },
  {
    name: 'keeps large entries, and tells them apart by their last byte',
    async check({ open }) {
      const logs = [await open(), await open()]
      const rivals = [noise(LARGE, 1), noise(LARGE, 2)]
      const winner = await race(logs, 1, rivals)
      await fill(logs[0], 'doc', [winner, bytes(2)])
      const almost = winner.slice()
      almost[LARGE - 1] ^= 1
      expectEqual('The answer to almost the same bytes', await logs[1].append('doc', 1, almost), false)
      await expectLog(logs[1], 'doc', [winner, bytes(2)])
      await logs[0].trim('doc', 2)
      await expectLog(logs[1], 'doc', [bytes(2)], 2)
    },
  },
  {
    name: 'reads a long log whole',
    async check({ open }) {
      const log = await open()
      const entries = times(300, (i) => noise(20_000, i))
      await fill(log, 'doc', entries)
      await expectLog(log, 'doc', entries)
      await log.trim('doc', 290)
      await expectLog(log, 'doc', entries.slice(289), 290)
    },
  },
  {
    name: 'takes appends to hundreds of documents at once',
    async check({ open }) {
      const logs = [await open(), await open()]
      const entriesOf = (i: number): Uint8Array[] => [noise(8, i), noise(10_000, i)]
      await Promise.all(times(600, (i) => fill(logs[i % 2], `doc${i}`, entriesOf(i))))
      const isNew = (i: number): boolean => i % 3 === 0
      const answers = await Promise.all(times(600, (i) => logs[0].append(`doc${i}`, isNew(i) ? 3 : 2, bytes(1))))
      expectEqual('The answers', answers, times(600, isNew))
      await Promise.all(
        times(600, (i) => expectLog(logs[1], `doc${i}`, [...entriesOf(i), ...(isNew(i) ? [bytes(1)] : [])])),
      )
    },
  },
  {
    name: 'keeps its entries and can be used after closing',
    async check({ open }) {
      const log = await open()
      await log.close?.()
      await fill(log, 'doc', counting(1))
      await log.close?.()
      await log.close?.()
      await fill(log, 'doc', counting(2))
      await expectLog(log, 'doc', counting(2))
      await log.close?.()
      await expectLog(await open(), 'doc', counting(2))
    },
  },
]
