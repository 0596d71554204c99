// The others' selections, as part of the editor's state.

import {
  type ChangeDesc,
  EditorSelection,
  type SelectionRange,
  StateEffect,
  StateField,
  Transaction,
} from '@codemirror/state'

export interface Peer {
  readonly id: string
  readonly name: string
  /** The main one comes first. */
  readonly ranges: readonly SelectionRange[]
}

export const setPeers = StateEffect.define<readonly Peer[]>()

export const peersField = StateField.define<readonly Peer[]>({
  create: () => [],
  update(peers, transaction) {
    const { effects, changes, docChanged } = transaction
    for (const effect of effects) if (effect.is(setPeers)) return effect.value
    if (!docChanged || peers.length === 0) return peers
    // Text that arrives at a peer's cursor was most likely typed by that peer. Text typed here does not move it.
    const side = transaction.annotation(Transaction.remote) ? 1 : -1
    return peers.map((peer) => ({ ...peer, ranges: mapRanges(peer.ranges, changes, side) }))
  },
})

export function mapRanges(ranges: readonly SelectionRange[], changes: ChangeDesc, side: -1 | 1): SelectionRange[] {
  return ranges.map((range) => range.map(changes, side))
}

export function clipRanges(ranges: readonly SelectionRange[], length: number): SelectionRange[] {
  return ranges.map(({ anchor, head }) => EditorSelection.range(Math.min(anchor, length), Math.min(head, length)))
}
