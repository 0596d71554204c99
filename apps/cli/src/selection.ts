// Which documents a command that needs strategies is asked about: `<store> [collection] [key]`.

import { type Collections, checkStore, type Document, type Replica } from '@rejoin/core'
import type { Call } from './call'
import { configFor } from './config'
import { CommandError } from './failure'
import { type Location, locate } from './location'
import type { Output } from './output'
import { storeToRead, withReplica } from './stores'

export const SELECTION = ['<store>', '[collection]', '[key]']

export interface Selection {
  replica: Replica
  collections: string[]
  /** The one document, if a key was given. */
  document: Document | undefined
}

/** Throws unless the store has what is asked for, and all of that has a strategy: an empty answer must mean "none". */
export async function withSelection<T>(
  call: Call,
  output: Output,
  task: (selection: Selection) => Promise<T>,
): Promise<T> {
  const [argument, collection, key] = call.operands as [string, string?, string?]
  const location = await locate(argument)
  const store = await storeToRead(location)
  const given = (await configFor(call)).collections
  const names = collection !== undefined && key !== undefined ? [collection] : await namesIn(location, collection)
  requireStrategies(names, given)
  const collections = Object.fromEntries(names.map((name) => [name, given[name]]))
  return withReplica({ store, collections }, output, async (replica) => {
    const document = key === undefined ? undefined : await replica.open(names[0], key)
    if (document?.heads.length === 0) {
      throw new CommandError(
        'not-found',
        `"${location.name}" has no document "${key}" in the collection "${collection}".`,
      )
    }
    return task({ replica, collections: names, document })
  })
}

async function namesIn(location: Location, wanted: string | undefined): Promise<string[]> {
  const { collections, problems } = await checkStore(await storeToRead(location))
  if (wanted !== undefined && collections.includes(wanted)) return [wanted]
  // Damage may hide a collection.
  if (problems.length > 0) throw problems[0].error
  if (wanted === undefined) return collections
  const held = collections.length > 0 ? `It has: ${collections.join(', ')}.` : 'It is empty.'
  throw new CommandError('not-found', `"${location.name}" has no collection "${wanted}". ${held}`)
}

function requireStrategies(names: readonly string[], given: Collections): void {
  const lacking = names.filter((name) => !Object.hasOwn(given, name))
  if (lacking.length === 0) return
  const list = lacking.map((name) => `"${name}"`).join(', ')
  const remedy = `Add --collection ${lacking[0]}=<lww, fields, text or json>, or --config <file.mjs>`
  const narrower = lacking.length < names.length ? ', or name one collection after the store' : ''
  throw new CommandError('no-strategy', `This needs the strategy of ${list}. ${remedy}${narrower}.`)
}
