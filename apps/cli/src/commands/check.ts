import { type Collections, checkStore } from '@rejoin/core'
import { counted } from '@rejoin/terminal'
import { type Command, JSON_OPTION } from '../call'
import { CONFIG_OPTIONS, configFor } from '../config'
import { Exit, type Failure, isRejoinError } from '../failure'
import { locate } from '../location'
import { storeToRead } from '../stores'

interface Report {
  documents: number
  versions: number
  collections: string[]
  /** `key` is null where the file as a whole is at fault. */
  problems: (Failure & { key: string | null })[]
}

export const check: Command = {
  name: 'check',
  operands: ['<store>'],
  summary: 'Reads every record of a store, and lists those that are damaged',
  details: 'It needs no strategies. With them, it also checks that they can decode their documents.',
  options: { ...CONFIG_OPTIONS, ...JSON_OPTION },
  findings: 'the store has problems',

  async run(call, output) {
    const report = await inspect(call.operands[0], (await configFor(call)).collections)
    output.result(report, () => describe(report))
    return report.problems.length > 0 ? Exit.findings : Exit.success
  },
}

async function inspect(argument: string, collections: Collections): Promise<Report> {
  try {
    const store = await storeToRead(await locate(argument))
    const { problems, ...counts } = await checkStore(store, { collections })
    return { ...counts, problems: problems.map(({ key, error: { code, message } }) => ({ key, code, message })) }
  } catch (thrown) {
    // A lock or a lack of permission says nothing about the store, and is a failure to check it.
    if (!isRejoinError(thrown) || thrown.code !== 'damaged-data') throw thrown
    const { code, message } = thrown
    return { documents: 0, versions: 0, collections: [], problems: [{ key: null, code, message }] }
  }
}

function describe({ documents, versions, collections, problems }: Report): string[] {
  const where = collections.length > 0 ? ` in ${collections.join(', ')}` : ''
  const verdict = problems.length > 0 ? counted(problems.length, 'problem') : 'no problems'
  return [
    ...problems.map(({ key, message }) => (key === null || message.includes(key) ? message : `${key}: ${message}`)),
    `Read ${counted(documents, 'document')} with ${counted(versions, 'version')}${where}: ${verdict}.`,
  ]
}
