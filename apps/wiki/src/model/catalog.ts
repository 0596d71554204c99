import type { Deletion } from './deletion'
import { nameKey, type Properties } from './properties'
import { parentsIn } from './tree'

export interface PageFacts extends Properties {
  id: string
  /** A page that has some and is not deleted was changed at the same time. That is a conflict. */
  deletions: Deletion[]
  isDeleted: boolean
}

export interface Page extends PageFacts {
  /** The nearest page above it that is not deleted. */
  parent: Page | undefined
  children: Page[]
}

/**
 * All pages at one moment. Whatever the stored tree is, each page is once in the outline or once in the trash: one
 * whose parent is deleted takes the parent's place, and one without a node is at the top.
 */
export class Catalog {
  readonly top: Page[] = []
  /** The latest deletion first. */
  readonly trash: Page[] = []
  readonly #pages = new Map<string, Page>()
  #byName: Map<string, Page[]> | undefined

  constructor(facts: ReadonlyMap<string, PageFacts>, tree: unknown) {
    const parents = parentsIn(tree)
    for (const id of [...facts.keys()].sort()) if (!parents.has(id)) parents.set(id, undefined)
    const homes = new Map<string | undefined, Page | undefined>()
    for (const [id, parentId] of parents) {
      const parent = homes.get(parentId)
      const known = facts.get(id)
      homes.set(id, parent)
      if (!known) continue
      const page: Page = { ...known, parent, children: [] }
      this.#pages.set(id, page)
      if (page.isDeleted) this.trash.push(page)
      else {
        homes.set(id, page)
        this.childrenOf(parent).push(page)
      }
    }
    this.trash.sort((a, b) => b.deletions[0].time - a.deletions[0].time)
  }

  /** The pages that are not deleted, in the order of the outline. */
  get pages(): Page[] {
    return this.top.flatMap(subtreeOf)
  }

  get(id: string): Page | undefined {
    return this.#pages.get(id)
  }

  childrenOf(parent: Page | undefined): Page[] {
    return parent?.children ?? this.top
  }

  /** The pages with this title or alias, whatever the case, also in the trash. */
  named(name: string): readonly Page[] {
    this.#byName ??= byName(this.#pages.values())
    return this.#byName.get(nameKey(name)) ?? []
  }

  /** Where a link on the page `from` leads. A title outranks an alias, both outrank the trash, and then the nearest wins. */
  find(name: string, from?: string): Page | undefined {
    const key = nameKey(name)
    const home = lineageOf(this.#pages.get(from ?? ''))
    const rank = (page: Page): number => Number(page.isDeleted) * 2 + Number(nameKey(page.title) !== key)
    const shared = (page: Page): number => lineageOf(page).filter((above) => home.includes(above)).length
    return this.named(name).toSorted((a, b) => rank(a) - rank(b) || shared(b) - shared(a))[0]
  }
}

/** From the top down to the page itself. */
export function lineageOf(page: Page | undefined): Page[] {
  return page ? [...lineageOf(page.parent), page] : []
}

export function subtreeOf(page: Page): Page[] {
  return [page, ...page.children.flatMap(subtreeOf)]
}

function byName(pages: Iterable<Page>): Map<string, Page[]> {
  const named = new Map<string, Page[]>()
  for (const page of pages) {
    for (const key of [page.title, ...page.aliases].map(nameKey)) named.set(key, [...(named.get(key) ?? []), page])
  }
  return named
}
