// An import only adds. Where a file differs from a page that is here, the user chooses.

import { sha256 } from '@noble/hashes/sha2.js'
import { equalValues } from '@rejoin/core'
import type { Catalog, Page } from '../model/catalog'
import { seenOf } from '../model/deletion'
import { cleanName, nameKey } from '../model/properties'
import { hexOf, type NewPage, newPageId, type Wiki } from '../model/wiki'
import { type ReadFile, readFiles } from './read'

export interface Outcome {
  path: string
  result: 'added' | 'restored' | 'present' | 'differs' | 'skipped'
  notes: string[]
  pageId?: string
  /** The file as a page of its own, if it `'differs'`. */
  page?: NewPage
}

/** One outcome for each file, also for those inside archives. */
export async function importFiles(wiki: Wiki, chosen: readonly File[]): Promise<Outcome[]> {
  const { files, refused } = await readFiles(chosen)
  const plan = new Plan(wiki, await wiki.current(), files)
  const outcomes: Outcome[] = []
  for (const file of inOrder(files)) outcomes.push(await plan.take(file))
  await wiki.add(plan.added)
  for (const id of plan.restored) wiki.properties(id).change({ deletions: [] })
  await wiki.current()
  return [...outcomes, ...refused.map(({ path, reason }): Outcome => ({ path, result: 'skipped', notes: [reason] }))]
}

/** An export lists pages in their order. Other files go by name. */
function inOrder(files: readonly ReadFile[]): readonly ReadFile[] {
  if (files.every(({ page }) => page.id)) return files
  return files.toSorted((a, b) => a.names.join('/').localeCompare(b.names.join('/'), 'en', { numeric: true }))
}

class Plan {
  readonly added: NewPage[] = []
  readonly restored: string[] = []
  /** The pages that a file or folder of this import stands for. */
  readonly #taken = new Set<string>()
  readonly #outcomes = new Map<ReadFile, Outcome>()
  readonly #folders = new Map<string, string>()
  readonly #byPath: Map<string, ReadFile>

  constructor(
    private readonly wiki: Wiki,
    private readonly catalog: Catalog,
    files: readonly ReadFile[],
  ) {
    this.#byPath = new Map(files.map((file) => [file.names.join('/'), file]))
  }

  async take(file: ReadFile): Promise<Outcome> {
    const outcome = this.#outcomes.get(file) ?? (await this.#place(file))
    this.#outcomes.set(file, outcome)
    this.#taken.add(outcome.pageId as string)
    return outcome
  }

  async #place({ path, names, page: content, notes }: ReadFile): Promise<Outcome> {
    const parent = await this.#folder(names.slice(0, -1))
    const derivedId = idOf([names, content])
    if (this.#taken.has(derivedId)) return { path, notes, result: 'present', pageId: derivedId }
    // A copy of an exported file has the id of the original.
    const original = content.id && [...this.#outcomes].find(([other]) => other.page.id === content.id)
    if (original && equalValues(original[0].page, content))
      return { path, notes, result: 'present', pageId: original[1].pageId }
    const ownId = content.id !== undefined && !this.#taken.has(content.id) ? content.id : undefined
    const candidates = [ownId, derivedId].flatMap((id) => (id && this.catalog.get(id)) || [])
    if (!content.id) candidates.push(...this.#namesakes(content.title, parent))

    // A file that comes alone may have come in a folder before.
    const elsewhere = names.length === 1 && !content.id ? this.#untaken(this.catalog.pages, content.title) : []

    for (const candidate of [...candidates, ...elsewhere]) {
      if (!equalValues(seenOf(candidate), seenOf(content))) continue
      if ((await this.wiki.body(candidate.id)).value !== content.text) continue
      if (candidate.isDeleted) this.restored.push(candidate.id)
      return { path, notes, result: candidate.isDeleted ? 'restored' : 'present', pageId: candidate.id }
    }
    if (candidates.length > 0) {
      const page = { ...content, parent, id: this.catalog.get(derivedId) ? newPageId() : derivedId }
      return { path, notes, result: 'differs', pageId: candidates[0].id, page }
    }
    const id = ownId ?? derivedId
    this.added.push({ ...content, id, parent })
    return { path, notes, result: 'added', pageId: id }
  }

  /** The page for the folder `Plans` is `Plans.md` beside it, or else an empty one. */
  async #folder(names: readonly string[]): Promise<string | undefined> {
    if (names.length === 0) return undefined
    const path = names.join('/')
    const file = this.#byPath.get(path)
    if (file) return (await this.take(file)).pageId
    const known = this.#folders.get(path)
    if (known) return known

    const parent = await this.#folder(names.slice(0, -1))
    const title = cleanName(names[names.length - 1]) || 'Untitled'
    const existing = this.catalog.get(idOf(names)) ?? this.#namesakes(title, parent).at(0)
    const id = existing?.id ?? idOf(names)
    if (!existing) this.added.push({ id, parent, title, tags: [], aliases: [], custom: {}, text: '' })
    else if (existing.isDeleted) this.restored.push(id)
    this.#folders.set(path, id)
    return id
  }

  #namesakes(title: string, parent: string | undefined): Page[] {
    const siblings = parent === undefined ? this.catalog.top : (this.catalog.get(parent)?.children ?? [])
    return this.#untaken(siblings, title)
  }

  #untaken(pages: readonly Page[], title: string): Page[] {
    const key = nameKey(title)
    return pages.filter((page) => !this.#taken.has(page.id) && page.title.toLowerCase() === key)
  }
}

/** The same file gets the same id on every device, and at every import. */
function idOf(content: unknown): string {
  return hexOf(sha256(new TextEncoder().encode(JSON.stringify(content))).subarray(0, 10))
}
