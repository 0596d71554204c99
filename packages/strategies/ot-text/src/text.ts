import type { Strategy } from '@rejoin/core'
import { Content } from './content'
import { diff } from './diff'
import { readEdits } from './edit-codec'
import { EditLog } from './edit-log'
import { parseOp, type TextOp } from './op'
import { type } from './ot-type'
import { readSnapshot } from './snapshot'
import { TextMerger } from './text-merger'

const FORMAT = 'text/1'

/** Plain text. A change, and a subscriber's patch, is an operation in code points; `initial` may be a string. */
export function text(): Strategy<TextOp, string, TextOp, string | TextOp> {
  return {
    parse: parseOp,
    initial: (content) => type.normalize(typeof content === 'string' ? [content] : content),
    restate: (value) => type.normalize([value]),
    diff,
    start: (log) => new TextMerger(log, new Content(log), []),
    codec: {
      name: FORMAT,
      create: () => new EditLog(),
      read: (input, count) => readEdits(input, count, new EditLog()),
    },
    snapshots: {
      name: FORMAT,
      read(input) {
        const { value, contentIn } = readSnapshot(input)
        return { value, resume: (log, heads) => new TextMerger(log, contentIn(log), heads) }
      },
    },
  }
}
