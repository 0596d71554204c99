import { follow, type PageLink } from '../markdown/links'
import { linksIn } from '../markdown/parser'
import type { Page } from './catalog'
import { Derived } from './derived'
import type { Wiki } from './wiki'

export class Backlinks {
  readonly #links: Derived<PageLink[]>

  constructor(private readonly wiki: Wiki) {
    this.#links = new Derived(wiki, linksIn)
  }

  /** The other pages that link to this one. Its own text is not read. */
  async to(id: string): Promise<Page[]> {
    const catalog = await this.wiki.current()
    const others = catalog.pages.filter((page) => page.id !== id)
    const links = await Promise.all(others.map((page) => this.#links.of(page.id)))
    return others.filter((page, index) => links[index].some((link) => follow(link, catalog, page.id)?.page.id === id))
  }
}
