import { counted } from '@rejoin/terminal'
import { type Command, JSON_OPTION } from '../call'
import { Exit } from '../failure'
import { requireReplaceable, writeWhole } from '../files'
import { locate } from '../location'
import { storeToRead, withReplica } from '../stores'

export const knowledge: Command = {
  name: 'knowledge',
  operands: ['<store>', '<file>'],
  summary: 'Writes a summary of what a store has',
  details: 'Carry it to the other side, where `rejoin export --since <file>` then leaves out all that.',
  options: JSON_OPTION,

  async run({ operands: [argument, file] }, output) {
    const location = await locate(argument)
    const store = await storeToRead(location)
    requireReplaceable(file, location.path)
    const bytes = await withReplica({ store }, output, (replica) => replica.knowledge())
    writeWhole(file, bytes)
    output.result({ file, bytes: bytes.length }, () => [
      `Wrote ${counted(bytes.length, 'byte')} of knowledge to ${file}.`,
    ])
    return Exit.success
  },
}
