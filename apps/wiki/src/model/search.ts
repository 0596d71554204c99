import MiniSearch from 'minisearch'
import type { Page } from './catalog'
import { Derived } from './derived'
import { nameKey, showValue } from './properties'
import type { Wiki } from './wiki'

export interface Hit {
  page: Page
  /** Around the first word of the text that matches, if any does. */
  snippet: { before: string; match: string; after: string }
}

type Entry = Record<'id' | 'title' | 'details' | 'text', string>

/** Scripts that are written without spaces are searched by the character, and so are emoji. */
const SINGLE = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{Extended_Pictographic}]`
const WORD = new RegExp(String.raw`${SINGLE}|(?:(?!${SINGLE})[\p{L}\p{N}\p{M}])+`, 'gu')
const TAG = /(?<=^|\s)#(?:"((?:[^"]|"")+)"|(\S*))/g
const MOST_HITS = 50

/** The index catches up with the pages when it is asked, and at no other time. */
export class Search {
  readonly #texts: Derived<string>
  readonly #entries = new Map<string, Entry>()
  readonly #index = new MiniSearch<Entry>({
    fields: ['title', 'details', 'text'],
    tokenize: (text) => text.match(WORD) ?? [],
    processTerm: fold,
    searchOptions: {
      combineWith: 'AND',
      prefix: true,
      fuzzy: (term) => (term.length > 4 && !/\d/.test(term) ? 1 : false),
      boost: { title: 6, details: 2 },
    },
  })

  constructor(private readonly wiki: Wiki) {
    this.#texts = new Derived(wiki, (text) => text)
  }

  /** The best pages that have all the words, and every `#tag`. */
  async find(query: string): Promise<{ hits: Hit[]; total: number }> {
    const catalog = await this.wiki.current()
    const { pages } = catalog
    const texts = await Promise.all(pages.map(({ id }) => this.#texts.of(id)))
    this.#update(pages.map((page, index) => entryOf(page, texts[index])))

    const tagged = Array.from(query.matchAll(TAG), ([, quoted, bare]) =>
      withTag(pages, quoted?.replaceAll('""', '"') ?? bare),
    )
    const words = query.replace(TAG, '').trim()
    const found = this.#index
      .search(words || MiniSearch.wildcard)
      .map(({ id, terms }) => ({ page: catalog.get(id) as Page, terms }))
      .filter(({ page }) => tagged.every((having) => having.has(page)))
    const hits = found
      .slice(0, MOST_HITS)
      .map(({ page, terms }) => ({ page, snippet: snippetOf(this.#entries.get(page.id)?.text ?? '', terms) }))
    return { hits, total: found.length }
  }

  #update(entries: readonly Entry[]): void {
    const wanted = new Map(entries.map((entry) => [entry.id, entry]))
    for (const [id, old] of this.#entries) {
      const entry = wanted.get(id)
      if (entry?.text === old.text && entry.title === old.title && entry.details === old.details) wanted.delete(id)
      else {
        this.#index.remove(old)
        this.#entries.delete(id)
      }
    }
    for (const [id, entry] of wanted) {
      this.#index.add(entry)
      this.#entries.set(id, entry)
    }
  }
}

export function tagQuery(tag: string): string {
  return /[ "]/.test(tag) ? `#"${tag.replaceAll('"', '""')}"` : `#${tag}`
}

/** If no page has just this tag, it is taken for the beginning of one. */
function withTag(pages: readonly Page[], tag: string): Set<Page> {
  const key = nameKey(tag)
  const exact = pages.filter(({ tags }) => tags.some((name) => nameKey(name) === key))
  return new Set(
    exact.length > 0 ? exact : pages.filter(({ tags }) => tags.some((name) => nameKey(name).startsWith(key))),
  )
}

function entryOf({ id, title, tags, aliases, custom }: Page, text: string): Entry {
  return { id, title, details: showValue([...tags, ...aliases, ...Object.values(custom)]), text }
}

/** Without case or accents. */
function fold(word: string): string {
  return word
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
}

function snippetOf(text: string, terms: readonly string[]): Hit['snippet'] {
  const around = (start: number, end: number): string =>
    text.slice(Math.max(0, start), end).replace(/^\p{Cs}|\p{Cs}$/gu, '')
  const lineFrom = (start: number): string =>
    around(start, start + 90).replace(/\n.*|(?<=^.{70,})\s.*/s, (rest) => (rest[0] === '\n' ? '' : '…'))
  for (const { 0: match, index } of terms.length > 0 ? text.matchAll(WORD) : []) {
    if (!terms.includes(fold(match))) continue
    const end = index + match.length
    const line = text.lastIndexOf('\n', index) + 1
    const before = index - line > 30 ? `…${around(index - 30, index).replace(/^\S*\s/, '')}` : around(line, index)
    return { before, match, after: lineFrom(end) }
  }
  return { before: '', match: '', after: lineFrom(Math.max(0, text.search(/\S/))) }
}
