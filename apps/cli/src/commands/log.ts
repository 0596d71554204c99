import type { Document, Version } from '@rejoin/core'
import { counted, drawGraph } from '@rejoin/terminal'
import { type Command, JSON_OPTION } from '../call'
import { CONFIG_OPTIONS } from '../config'
import { Exit, usage } from '../failure'
import { brief } from '../output'
import { SELECTION, withSelection } from '../selection'

const DRAWN_BY_DEFAULT = 100

interface Entry {
  collection: string
  key: string
  deleted: boolean
  heads: readonly string[]
  /** Versions in the whole history. */
  length: number
  versions: Version[]
}

export const log: Command = {
  name: 'log',
  operands: SELECTION,
  summary: "Draws the graph of a document's versions, oldest first",
  details: `Without a key it draws each document that is not deleted, in the collection or in the whole store.
It needs the strategies of those collections.`,
  options: {
    last: { takes: '<count>', about: `Versions per document. Default: ${DRAWN_BY_DEFAULT}, and all with --json` },
    ...CONFIG_OPTIONS,
    ...JSON_OPTION,
  },

  async run(call, output) {
    const last = call.count('last') ?? (output.isJson ? Infinity : DRAWN_BY_DEFAULT)
    if (last === 0) throw usage('--last takes a number from 1 up.')
    const documents = await withSelection(call, output, async ({ replica, collections, document }) => {
      if (document) return [entryOf(document, last)]
      const entries: Entry[] = []
      for (const collection of collections) {
        for (const key of await replica.keys(collection))
          entries.push(entryOf(await replica.open(collection, key), last))
      }
      return entries
    })
    output.result({ documents }, () =>
      documents.length > 0 ? documents.flatMap((entry) => ['', ...draw(entry)]).slice(1) : ['No documents.'],
    )
    return Exit.success
  },
}

function entryOf(document: Document, last: number): Entry {
  const { collection, key, deleted, heads } = document
  const history = document.history()
  return { collection, key, deleted, heads, length: history.length, versions: history.slice(-last) }
}

function draw({ collection, key, deleted, length, versions }: Entry): string[] {
  const hidden = length - versions.length
  return [
    `${collection}/${key}: ${counted(length, 'version')}${deleted ? ', deleted' : ''}`,
    ...(hidden > 0 ? [`⋮  ${counted(hidden, 'earlier version')}; raise --last to see more`] : []),
    ...drawGraph(versions, (version) => [version.id, timeOf(version), version.author, deedOf(version)].join('  ')),
  ]
}

/** Initial content has no time. */
function timeOf({ time }: Version): string {
  return time === 0 ? 'initial' : (new Date(time).toJSON()?.replace(/\.\d+/, '') ?? String(time))
}

function deedOf({ kind, op }: Version): string {
  if (op === undefined) return `(${kind})`
  return kind === 'change' ? brief(op) : `(${kind}) ${brief(op)}`
}
