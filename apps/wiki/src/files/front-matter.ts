// A page as a Markdown file: its properties as YAML front matter, and then its text as it is.

import { copyValue, isPlainObject, type Json } from '@rejoin/core'
import { messageOf } from '@rejoin/kit'
import { CST, Lexer, parse, stringify } from 'yaml'
import { cleanName, cleanNames, cleanTags, RESERVED_NAMES, showValue } from '../model/properties'
import type { PageContent } from '../model/wiki'

/** Every scalar is a string, so that `1.10`, `007` and `no` come back as they were written. */
const YAML = { schema: 'failsafe', logLevel: 'error' } as const
const FRONT_MATTER = /^\s*---[ \t]*\n(.*?\n)??(?:---|\.\.\.)[ \t]*(?:\n|$)/s
const ID = /^[\w-]{1,64}$/

export interface PageFile extends PageContent {
  /** Only a file that was exported from a wiki has one. */
  id?: string
}

export function writePageFile({ id, title, tags, aliases, custom, text }: PageFile): string {
  const lists = Object.entries({ tags, aliases }).filter(([, names]) => names.length > 0)
  const matter = { title, ...Object.fromEntries(lists), ...custom, 'wiki-id': id }
  // A block scalar that holds only white space would not come back as it was.
  return `---\n${stringify(matter, { ...YAML, lineWidth: 0, blockQuote: false })}---\n${text}`
}

/** `name` is the file's, without its extension. What is not front matter stays in the text, so nothing is dropped. */
export function readPageFile(name: string, source: string): { page: PageFile; problem?: string } {
  const plain = { title: cleanName(name) || 'Untitled', tags: [], aliases: [], custom: {}, text: source }
  const [whole, yaml = ''] = FRONT_MATTER.exec(source) ?? []
  if (!whole) return { page: plain }
  let matter: unknown
  try {
    matter = yaml.trim() ? copyValue(parse(yaml, YAML)) : {}
  } catch (error) {
    const why = messageOf(error).split('\n')[0].replace(/:$/, '')
    return { page: plain, problem: `Its front matter could not be read (${why}), and was kept as text.` }
  }
  // Two rules with a paragraph between them.
  if (!isPlainObject(matter)) return { page: plain }

  const entries = Object.entries(matter as Record<string, Json>)
  const values = (field: string): Json[] =>
    entries.filter(([key]) => key.toLowerCase() === field).map(([, value]) => value)
  const names = (field: string): string[] => values(field).flatMap(namesIn)
  const id = values('wiki-id').find((value): value is string => typeof value === 'string' && ID.test(value))
  const title = cleanName(showValue(values('title'))) || plain.title
  // Other files link to this one by its name. Those of an export link by title.
  const aliases = cleanNames([...names('aliases'), ...(id ? [] : [name])]).filter((alias) => alias !== title)
  const custom = Object.fromEntries(entries.filter(([key]) => !RESERVED_NAMES.includes(key.toLowerCase())))
  const page = { id, title, tags: cleanTags(names('tags')), aliases, custom, text: source.slice(whole.length) }
  const comments = commentsIn(yaml).map((comment) => `“${comment}”`)
  if (comments.length === 0) return { page }
  return {
    page,
    problem: `In front matter, # begins a comment unless it is in quotes. Left out: ${comments.join(', ')}.`,
  }
}

/** `title: Issue #12` has one, although its author meant none. */
function commentsIn(yaml: string): string[] {
  const tokens = [...new Lexer().lex(yaml)]
  return tokens.filter((token, index) => token.startsWith('#') && tokens[index - 1] !== CST.SCALAR)
}

function namesIn(value: Json): string[] {
  if (Array.isArray(value)) return value.map((item) => showValue(item ?? ''))
  return showValue(value ?? '').split(',')
}
