// Collections, from `--collection` and from the module that `--config` names.

import { isUtf8 } from 'node:buffer'
import { pathToFileURL } from 'node:url'
import { type Collections, isPlainObject, type Strategy } from '@rejoin/core'
import { type FieldRule, fields, lww } from '@rejoin/lww'
import { json } from '@rejoin/ot-json'
import { text } from '@rejoin/ot-text'
import { type Call, type Options, pairIn } from './call'
import { CommandError, messageOf, usage } from './failure'
import { readBytes } from './files'

export const CONFIG_OPTIONS: Options = {
  collection: {
    takes: '<name=strategy>',
    repeats: true,
    about: 'lww, text, json, fields, or fields:tags=set,plays=sum',
  },
  config: { takes: '<file.mjs>', about: 'A module that exports `collections`' },
}

export interface Config {
  collections: Collections
  /** The module's other exports. */
  rest: Record<string, unknown>
}

const BUILT_IN = new Map<string, () => Strategy>(Object.entries({ lww, fields, text, json }))
const WITH_RULES = 'fields:'

export async function configFor(call: Call): Promise<Config> {
  const path = call.text('config')
  const { collections = {}, ...rest } = path === undefined ? {} : await exportsOf(path)
  if (!isPlainObject(collections)) {
    throw new CommandError('bad-config', `\`collections\` in "${path}" must be an object, such as { pages: text() }.`)
  }
  // Core checks that these are strategies.
  const strategies = new Map(Object.entries(collections as Collections))
  for (const pair of call.all('collection')) {
    const [name, strategy] = pairIn(pair, '--collection', 'pages=text')
    if (strategies.has(name)) throw usage(`The collection "${name}" is given twice.`)
    strategies.set(name, strategyNamed(strategy))
  }
  return { collections: Object.fromEntries(strategies), rest }
}

function strategyNamed(name: string): Strategy {
  if (name.startsWith(WITH_RULES)) {
    const rules = name.slice(WITH_RULES.length).split(',')
    const pairs = rules.map((rule) => pairIn(rule.trim(), `Each rule after "${WITH_RULES}"`, 'tags=set'))
    return fields(Object.fromEntries(pairs) as Record<string, FieldRule>)
  }
  const make = BUILT_IN.get(name)
  if (make) return make()
  throw usage(`There is no built-in strategy "${name}". Use ${[...BUILT_IN.keys()].join(', ')}, or --config.`)
}

/** The named exports, and the fields of a default one. */
async function exportsOf(path: string): Promise<Record<string, unknown>> {
  const bytes = readBytes(path)
  const fault = (why: string): CommandError => new CommandError('bad-config', `Cannot load "${path}": ${why}`)
  // Node would read other encodings as UTF-8 without a word, and so change the names in it.
  if (!isUtf8(bytes) || bytes.includes(0)) throw fault('it is not UTF-8 text. Save it as UTF-8.')
  const loaded: Record<string, unknown> = await import(pathToFileURL(path).href).catch((thrown) => {
    throw fault(messageOf(thrown))
  })
  const { default: whole = {}, 'module.exports': _commonJs, ...named } = loaded
  if (!isPlainObject(whole)) throw fault('its default export must be an object, such as { collections }.')
  const all = { ...whole, ...named }
  if (Object.keys(all).length === 0) throw fault('it exports nothing. Write `export const collections = { … }`.')
  return all
}
