import { type Device, Signal } from '@rejoin/kit'
import type { VNode } from 'preact'
import { Backlinks } from '../model/backlinks'
import type { WikiCollections } from '../model/documents'
import { Search } from '../model/search'
import type { Wiki } from '../model/wiki'
import { pageHref, parseRoute } from '../route'

export const VIEWS = { edit: 'Edit', split: 'Split', preview: 'Preview', history: 'History' }
export type View = keyof typeof VIEWS

/** What one tab has on screen. None of it is synced. */
export class Session {
  readonly route = new Signal(parseRoute(location.hash))
  readonly view: Signal<View>
  readonly query = new Signal('')
  /** On a narrow screen, the list of pages is a drawer. */
  readonly isDrawerOpen = new Signal(false)
  readonly dialog = new Signal<VNode | undefined>(undefined)
  /** The page whose editor takes the focus once it is there. */
  readonly focusWanted = new Signal<string | undefined>(undefined)
  readonly search: Search
  readonly backlinks: Backlinks

  constructor(
    readonly device: Device<WikiCollections>,
    readonly wiki: Wiki,
  ) {
    this.search = new Search(wiki)
    this.backlinks = new Backlinks(wiki)
    const kept = device.recall('view') ?? ''
    this.view = new Signal(Object.hasOwn(VIEWS, kept) ? (kept as View) : innerWidth > 900 ? 'split' : 'edit')
    this.view.subscribe(() => this.view.value !== 'history' && device.remember('view', this.view.value))
    addEventListener('hashchange', () => this.#arrive())
  }

  show(id: string, view = this.view.value): void {
    this.view.value = view
    location.hash = pageHref(id)
    this.#arrive()
  }

  /** Gives the page on screen its own address, without a step in the browser's history. */
  pin(id: string): void {
    history.replaceState(null, '', pageHref(id))
    this.route.value = { view: 'page', id }
  }

  async create(title: string, parent?: string): Promise<void> {
    const id = await this.wiki.create(title, { parent })
    this.focusWanted.value = id
    this.show(id, this.view.value === 'split' ? 'split' : 'edit')
  }

  find(query = this.query.value): void {
    this.query.value = query
    this.isDrawerOpen.value = true
    // The drawer has to be drawn first.
    requestAnimationFrame(() => document.querySelector<HTMLInputElement>('input[type=search]')?.select())
  }

  readonly closeDialog = (): void => {
    this.dialog.value = undefined
  }

  #arrive(): void {
    this.route.value = parseRoute(location.hash)
    this.isDrawerOpen.value = false
  }
}
