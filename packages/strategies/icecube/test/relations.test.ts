import { bindRequest, READS, SortedMap, Workspace, WRITES } from '@rejoin/actions'
import { expect, test } from 'vitest'
import { actions, book, call, cancel, put, restock, take } from '../../../../testing/requests'
import { effectOf, influenceOf, needOf } from '../src/search/relations'

const workspace = new Workspace(SortedMap.from(Object.entries({ stock: 5, 'team/ann': 'someone' })), 100)
const join = call('join', { group: 'team/', who: 'bob', most: 2 })
const clear = call('clear', { group: 'team/' })

function influences(writer, reader) {
  const [reads, writes] = [reader, writer].map(
    (one) =>
      workspace.run(bindRequest({ ...actions, erase: (tx, key) => tx.delete(key) }, one).alternatives[0]).accesses,
  )
  return writes.flatMap((write) =>
    reads
      .filter(
        ({ cell, modes }) => modes & READS && write.modes & WRITES && [write.cell, ...write.cell.ranges].includes(cell),
      )
      .map((read) => influenceOf(effectOf(write), needOf(read, true))),
  )
}

test.each([
  [book('A'), ['makes-impossible'], book('A')],
  [put('A', 1), ['makes-impossible'], book('A')],
  [clear, ['makes-impossible'], cancel('team/ann')],
  [call('erase', 'A'), ['makes-possible'], book('A')],
  [restock(1), ['helps'], take(2)],
  [take(1), ['prejudices'], take(2)],
  [cancel('team/ann'), ['helps'], join],
  [put('team/cy', 1), ['prejudices'], join],
  [book('B'), [], book('A')],
  [restock(1), [], restock(2)],
])('%j %j %j', (writer, expected, reader) => {
  expect(influences(writer, reader)).toEqual(expected)
})
