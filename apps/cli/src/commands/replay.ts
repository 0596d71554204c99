import { TraceError } from '@rejoin/traces'
import type { Command } from '../call'
import { replayExample } from '../example'
import { Exit } from '../failure'
import { replayTrace } from '../replay-trace'

export const replay: Command = {
  name: 'replay',
  operands: ['[trace]'],
  summary: 'Plays an example, or a recorded editing session',
  details: `Without a trace, three replicas edit apart and rejoin; it prints the values, version graphs and conflicts.
A trace (.json or .json.gz) is played with one replica per author.`,
  options: {},
  findings: 'the trace is unreadable or ends in another text',

  async run({ operands }, output) {
    const path = operands.at(0)
    try {
      const agree = path === undefined ? await replayExample(output.terminal) : await replayTrace(path, output.terminal)
      return agree ? Exit.success : Exit.findings
    } catch (thrown) {
      if (!(thrown instanceof TraceError)) throw thrown
      output.fail({ code: 'file-failed', message: `Cannot replay ${path}: ${thrown.message}` })
      return Exit.findings
    }
  },
}
