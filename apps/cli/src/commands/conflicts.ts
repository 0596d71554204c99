import type { Conflict } from '@rejoin/core'
import { counted } from '@rejoin/terminal'
import { type Command, JSON_OPTION } from '../call'
import { CONFIG_OPTIONS } from '../config'
import { Exit } from '../failure'
import { brief } from '../output'
import { SELECTION, withSelection } from '../selection'

export const conflicts: Command = {
  name: 'conflicts',
  operands: SELECTION,
  summary: 'Lists the open conflicts, with what each has lost',
  details:
    'It looks at one document, one collection or the whole store, and needs the strategies of those collections.',
  options: { ...CONFIG_OPTIONS, ...JSON_OPTION },
  findings: 'there are open conflicts',

  async run(call, output) {
    const open = await withSelection<readonly Conflict[]>(
      call,
      output,
      async ({ replica, document }) => document?.conflicts ?? replica.conflicts(),
    )
    output.result({ conflicts: open }, () => [
      ...open.flatMap(describe),
      open.length > 0 ? `${counted(open.length, 'open conflict')}.` : 'No open conflicts.',
    ])
    return open.length > 0 ? Exit.findings : Exit.success
  },
}

function describe({ id, collection, key, kind, path, reason, kept, lost }: Conflict): string[] {
  return [
    `${collection}/${key}: ${kind}${path.length > 0 ? ` at ${brief(path)}` : ''}`,
    `  ${reason}`,
    `  id   ${id}`,
    ...kept.map((version) => `  kept ${version}`),
    ...lost.map(
      ({ version, author, op }) => `  lost ${version} by ${author}${op === undefined ? '' : `: ${brief(op)}`}`,
    ),
    '',
  ]
}
