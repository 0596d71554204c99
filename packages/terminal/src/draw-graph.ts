// Draws a history top down. Every edge has a lane, from the parent's row to the child's.

import type { VersionId } from '@rejoin/core'

type Lanes = (VersionId | undefined)[]

export function drawGraph<Version extends { id: VersionId; parents: readonly VersionId[] }>(
  history: readonly Version[],
  describe: (version: Version) => string,
): string[] {
  const lanes: Lanes = []
  const rows: { drawing: string; text: string }[] = []
  for (const version of history) {
    const [own = freeLane(lanes, 0), ...merging] = [...lanes.keys()].filter((lane) => lanes[lane] === version.id)
    if (merging.length > 0) rows.push({ drawing: junction(lanes, own, merging, '╯', '┴'), text: '' })
    for (const lane of merging) lanes[lane] = undefined

    const [child, ...others] = history.filter(({ parents }) => parents.includes(version.id))
    lanes[own] = child?.id
    rows.push({
      drawing: lanes.map((id, lane) => (lane === own ? '●' : id ? '│' : ' ')).join(' '),
      text: describe(version),
    })
    const forking = others.map(({ id }) => {
      const lane = freeLane(lanes, own + 1)
      lanes[lane] = id
      return lane
    })
    if (forking.length > 0) rows.push({ drawing: junction(lanes, own, forking, '╮', '┬'), text: '' })
  }
  return rows.map(({ drawing, text }) => `${drawing.padEnd(2 * lanes.length)} ${text}`.trimEnd())
}

function freeLane(lanes: Lanes, from: number): number {
  let lane = from
  while (lanes[lane] !== undefined) lane++
  return lane
}

function junction(lanes: Lanes, own: number, joined: readonly number[], corner: string, tee: string): string {
  const last = joined[joined.length - 1]
  const cells = lanes.map((id, lane) => {
    if (lane < own || lane > last) return id ? '│ ' : '  '
    if (lane === own) return '├─'
    if (lane === last) return `${corner} `
    return joined.includes(lane) ? `${tee}─` : id ? '┼─' : '──'
  })
  return cells.join('')
}
