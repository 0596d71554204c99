import { type Access, type Cell, READS, type Trace, WRITES } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { Board } from '../board'
import type { Item } from './packing'

/** What the sample run of an item did with one cell. */
export interface Touch {
  readonly item: Item
  readonly access: Access
}

/** Runs an item as in its sample, but with other values in some cells. */
export function probe(board: Board, { option }: Item, values: Iterable<readonly [Cell, Json | undefined]>): Trace {
  const { workspace } = board
  const mark = workspace.mark()
  if (!option.runsAtOnce) {
    for (const { cell, modes, before } of option.sample?.accesses ?? []) {
      if (modes & READS && !cell.members) workspace.put(cell, before)
    }
  }
  for (const [cell, value] of values) workspace.put(cell, value)
  const trace = board.run(option)
  workspace.undo(mark)
  return trace
}

/** A run that quietly leaves out its work on other cells, as in "cancel it if it is there", counts as failed too. */
export function failsWith(board: Board, { item, access }: Touch, value: Json | undefined): boolean {
  const trace = probe(board, item, [[access.cell, value]])
  const workIn = ({ accesses }: Trace): number =>
    accesses.filter(({ cell, modes }) => modes & WRITES && cell !== access.cell).length
  return trace.failure !== undefined || workIn(trace) < workIn(item.option.sample as Trace)
}

/**
 * One for each action among the touches, since different actions may ask different things of a cell. One that has failed
 * before is preferred, as its probe may need no new run.
 */
export function oneOfEachAction(touches: readonly Touch[]): Touch[] {
  const chosen: Touch[] = []
  for (const touch of touches) {
    const { calls, lastFailure } = touch.item.option
    const place = chosen.findIndex(({ item }) => item.option.calls[0].name === calls[0].name)
    if (place < 0) chosen.push(touch)
    else if (lastFailure) chosen[place] = touch
  }
  return chosen
}
