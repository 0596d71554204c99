import { counted } from '@rejoin/terminal'
import { type Command, JSON_OPTION } from '../call'
import { CONFIG_OPTIONS, configFor } from '../config'
import { CommandError, Exit } from '../failure'
import { useData } from '../files'
import { LIMIT_OPTION, limitsFor } from '../limits'
import { locate } from '../location'
import { establish, storeToWrite, withReplica } from '../stores'

export const importCommand: Command = {
  name: 'import',
  operands: ['<store>', '<file>'],
  summary: 'Takes the versions in an export into a store',
  details: `Creates the store if it is missing. A damaged file is refused whole, and a second import changes nothing.
It needs no strategies.`,
  options: { ...CONFIG_OPTIONS, ...LIMIT_OPTION, ...JSON_OPTION },

  async run(call, output) {
    const [argument, file] = call.operands
    const location = await locate(argument)
    const [store, name, created] = [storeToWrite(location), location.name, !(await location.exists())]
    const { collections } = await configFor(call)
    // Versions wait for their parents only in memory. With no room to wait, a warning tells of them.
    const limits = { ...limitsFor(call), waitingVersions: 0 }
    const changed = new Set<string>()
    await withReplica({ store, collections, limits }, output, async (replica) => {
      let isPartial = false
      replica.on('change', ({ collection, key }) => changed.add(JSON.stringify([collection, key])))
      replica.on('warning', ({ code }) => {
        if (code === 'waiting-dropped') isPartial = true
      })
      await useData(file, 'an export', (bytes) => replica.import(bytes))
      await replica.flush()
      if (isPartial) throw missingParents(name, file, changed.size)
      if (created) await establish(store)
    })
    output.result({ store: name, created, documents: changed.size }, () => [
      ...(created ? [`Created ${name}.`] : []),
      changed.size > 0 ? `Imported news of ${counted(changed.size, 'document')}.` : `${file} holds nothing new.`,
    ])
    return Exit.success
  },
}

function missingParents(name: string, file: string, changed: number): CommandError {
  const what = `Versions in "${file}" follow others that "${name}" lacks, and were left out`
  const remedy = "Import the earlier export and then this one again, or export anew --since this store's knowledge"
  return new CommandError('missing-parents', `${what}; ${counted(changed, 'document')} changed. ${remedy}.`)
}
