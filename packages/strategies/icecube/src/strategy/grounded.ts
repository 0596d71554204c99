// Blames decided requests for a drop. The scheduler cannot, as to it they are part of the initial state.

import { droppedFinding, lastRead, type Obstacle, type Stage, type Submission, Workspace } from '@rejoin/actions'
import type { Finding, Index } from '@rejoin/core'
import { MOST_BLAMED } from '../drops'

export function droppedOnGround(
  { log, ground }: Stage,
  stepLimit: number,
  { index, request }: Submission,
  { reason, key, kept }: Parameters<typeof droppedFinding>[2],
): Finding<Index> {
  const workspace = new Workspace(ground.state, stepLimit)
  const traces = request.alternatives.slice(0, MOST_BLAMED).map((calls) => workspace.run(calls))
  const rivals = traces.flatMap(({ failure, accesses }) => {
    const obstacles = accesses.map(
      ({ cell }): Obstacle => (cell.members ? (other) => other.startsWith(cell.key) : cell.key),
    )
    return failure === undefined ? [] : ground.rivalsOf(index, obstacles, 1).slice(-1)
  })
  const blamed = { reason, key: key ?? lastRead(traces[0])?.key, kept: [...new Set([...rivals, ...kept])] }
  return droppedFinding(log, index, blamed)
}
