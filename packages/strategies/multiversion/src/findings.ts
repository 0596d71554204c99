import type { Finding, Index, Log } from '@rejoin/core'
import type { Abort, HasSeen } from './abort'
import type { Stomp } from './outcome'

export function droppedFinding(
  log: Log<unknown>,
  index: Index,
  { reason, key, rivals }: Abort<Index>,
  hasSeen: HasSeen<Index>,
): Finding<Index> {
  return {
    kind: 'dropped',
    label: 'transaction',
    path: key === undefined ? [] : [key],
    reason: `A transaction by ${log.author(index)} was aborted: ${reason}.`,
    kept: rivals.filter((rival) => !hasSeen(rival)),
    lost: [index],
  }
}

export function stompFinding(log: Log<unknown>, index: Index, { key, lost }: Stomp<Index>): Finding<Index> {
  return {
    kind: 'stomp',
    path: [key],
    reason: `${log.author(index)} overwrote "${key}" without having seen the write by ${log.author(lost)}, which had the value that it read.`,
    kept: [index],
    lost: [lost],
  }
}
