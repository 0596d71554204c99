import { type Limits, openReplica } from '@rejoin/core'
import { counted } from '@rejoin/terminal'
import { type Command, JSON_OPTION } from '../call'
import { Exit } from '../failure'
import { requireReplaceable, useData, writeWhole } from '../files'
import { exceededLimit, LIMIT_OPTION, limitsFor, optionsToLift } from '../limits'
import { locate } from '../location'
import { DEFAULT_NAME, storeToRead, withReplica } from '../stores'

export const exportCommand: Command = {
  name: 'export',
  operands: ['<store>', '<file>'],
  summary: "Writes a store's versions to a file, for `rejoin import`",
  details: `The file appears whole or not at all, and replaces nothing but an earlier export or knowledge.
If it is too large for an import's limits, a warning gives the options that the import needs.`,
  options: {
    since: { takes: '<file>', about: 'Leaves out what the other side has, by its `rejoin knowledge`' },
    ...LIMIT_OPTION,
    ...JSON_OPTION,
  },

  async run(call, output) {
    const [argument, file] = call.operands
    const location = await locate(argument)
    const [store, sinceFile, limits] = [await storeToRead(location), call.text('since'), limitsFor(call)]
    requireReplaceable(file, location.path)
    const bytes = await withReplica({ store, limits }, output, (replica) =>
      sinceFile === undefined
        ? replica.export()
        : useData(sinceFile, 'knowledge', (since) => replica.export({ since })),
    )
    const exceeds = await limitsExceededBy(bytes, limits)
    writeWhole(file, bytes)
    if (exceeds.length > 0) {
      const message = `The export is over an import's limits. Import it with ${optionsToLift(exceeds)}.`
      output.warn({ code: 'limit-exceeded', message })
    }
    output.result({ file, bytes: bytes.length, exceeds }, () => [
      `Exported ${counted(bytes.length, 'byte')} to ${file}.`,
    ])
    return Exit.success
  },
}

/** Tries an import, so that its limits are met here and not after the file has travelled. */
async function limitsExceededBy(bytes: Uint8Array, limits: Partial<Limits>): Promise<string[]> {
  const replica = await openReplica({ name: DEFAULT_NAME, collections: {}, limits })
  const thrown: unknown = await replica.import(bytes).catch((error) => error)
  await replica.close()
  if (thrown === undefined) return []
  const name = exceededLimit(thrown)
  if (name === undefined || limits[name] === Infinity) throw thrown
  return [name, ...(await limitsExceededBy(bytes, { ...limits, [name]: Infinity }))]
}
