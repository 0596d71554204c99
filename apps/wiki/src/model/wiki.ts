import type { Json, Unsubscribe } from '@rejoin/core'
import { attempt, Signal } from '@rejoin/kit'
import { diff } from '@rejoin/ot-text'
import { Catalog, type Page, type PageFacts } from './catalog'
import { deletionsIn, holds, seenOf } from './deletion'
import type { BodyDocument, PropertiesDocument, TreeDocument, WikiReplica } from './documents'
import {
  CUSTOM,
  cleanName,
  cleanNames,
  cleanTags,
  type Properties,
  RESERVED_NAMES,
  readProperties,
  writeProperties,
} from './properties'
import { type Place, TreeEdit } from './tree'
import { WELCOME } from './welcome'

export interface PageContent extends Properties {
  text: string
}

export interface NewPage extends PageContent {
  id: string
  parent?: string
}

/** The pages of one replica, and what can be done to them. Subscribers hear when the catalog changes, not of typing. */
export class Wiki {
  readonly #properties = new Map<string, PropertiesDocument>()
  readonly #facts = new Map<string, PageFacts>()
  readonly #revision = new Signal(0)
  #catalog: Catalog | undefined
  #reading: Promise<unknown> = Promise.resolve()
  readonly #stale = new Set<string>()

  private constructor(
    readonly replica: WikiReplica,
    readonly tree: TreeDocument,
  ) {}

  static async open(replica: WikiReplica): Promise<Wiki> {
    await replica.open('wiki.properties', WELCOME.id, { initial: { title: WELCOME.title } })
    await replica.open('wiki.bodies', WELCOME.id, { initial: WELCOME.text })
    const wiki = new Wiki(replica, await replica.open('wiki.tree', 'main'))
    wiki.tree.subscribe(() => wiki.#announce())
    replica.on('change', ({ collection, key }) => {
      // Only to a page that is new, or marked as deleted, does a change of text make a difference here.
      const isNews = collection === 'wiki.bodies' && wiki.#facts.get(key)?.deletions.length !== 0
      if (isNews || collection === 'wiki.properties') wiki.#reread([key])
    })
    wiki.#reread([...(await replica.keys('wiki.properties')), ...(await replica.keys('wiki.bodies'))])
    await wiki.current()
    return wiki
  }

  /** Keeps its identity until it changes. Documents are read asynchronously, so it may lag a moment behind them. */
  get catalog(): Catalog {
    this.#catalog ??= new Catalog(this.#facts, this.tree.value)
    return this.#catalog
  }

  /** The catalog with every change made or imported before the call. */
  async current(): Promise<Catalog> {
    await this.#reading
    return this.catalog
  }

  subscribe(listener: () => void): Unsubscribe {
    return this.#revision.subscribe(listener)
  }

  body(id: string): Promise<BodyDocument> {
    return this.replica.open('wiki.bodies', id)
  }

  properties(id: string): PropertiesDocument {
    const properties = this.#properties.get(id)
    if (!properties) throw new Error('This page is not on this device.')
    return properties
  }

  async create(title: string, { parent, text = '', id = newPageId() }: Partial<NewPage> = {}): Promise<string> {
    const cleaned = requireTitle(title)
    const [properties, body] = await Promise.all([this.replica.open('wiki.properties', id), this.body(id)])
    this.#changeTree((edit) => edit.add([{ id, parent }]))
    properties.change({ title: cleaned })
    if (text) body.change([text])
    await this.current()
    return id
  }

  /** Devices that add equal pages while apart get each of them once. Parents come before their children. */
  async add(pages: readonly NewPage[]): Promise<void> {
    // Loaded first, so that all are then written in one go, and the catalog is made once and not for each.
    await Promise.all(pages.flatMap(({ id }) => [this.replica.open('wiki.properties', id), this.body(id)]))
    this.#changeTree((edit) => edit.add(pages))
    await Promise.all(
      pages.flatMap((page) => [
        this.replica.open('wiki.properties', page.id, { initial: writeProperties(page) }),
        page.text && this.replica.open('wiki.bodies', page.id, { initial: page.text }),
      ]),
    )
    await this.current()
  }

  /** The new title is an alias too, so that links to it outlast a concurrent rename that wins. */
  rename(id: string, title: string): void {
    const properties = this.properties(id)
    const { title: before, aliases } = readProperties(properties.value)
    const after = requireTitle(title)
    if (after !== before) properties.change({ title: after, aliases: cleanNames([...aliases, before, after]) })
  }

  setNames(id: string, field: 'tags' | 'aliases', names: readonly string[]): void {
    this.properties(id).change({ [field]: field === 'tags' ? cleanTags(names) : cleanNames(names) })
  }

  /** `undefined` removes the property. */
  setCustom(id: string, name: string, value: Json | undefined): void {
    if (name === '') throw new Error('A property needs a name.')
    if (RESERVED_NAMES.includes(name.toLowerCase())) throw new Error(`“${name}” is built in. Choose another name.`)
    this.properties(id).change({ [CUSTOM + name]: value })
  }

  /** As an edit of what differs, which merges with concurrent ones and leaves the history whole. */
  async setText(id: string, text: string): Promise<void> {
    const body = await this.body(id)
    if (body.value !== text) body.change(diff(body.value, text))
  }

  async replace(id: string, content: PageContent): Promise<void> {
    const properties = this.properties(id)
    const { title, aliases, custom } = readProperties(properties.value)
    const removed = Object.fromEntries(Object.keys(custom).map((name) => [CUSTOM + name, undefined]))
    const names = cleanNames([...aliases, ...content.aliases, title])
    properties.change({ ...removed, ...writeProperties({ ...content, aliases: names }), deletions: [] })
    await this.setText(id, content.text)
    await this.current()
  }

  move(id: string, place: Place): void {
    this.#changeTree((edit) => edit.move(id, place))
  }

  /** Puts pages in the trash. To restore the first restores them all. */
  async delete(pages: readonly Page[]): Promise<void> {
    const bodies = await Promise.all(pages.map(({ id }) => this.body(id)))
    const act = { by: this.replica.name, time: Date.now(), root: pages[0].id }
    for (const { key, heads } of bodies) {
      const document = this.properties(key)
      const properties = seenOf(readProperties(document.value))
      document.change({ deletions: [{ ...act, heads: [...heads], properties }] })
    }
    await this.current()
  }

  /** Also restores the pages that were deleted with it. */
  async restore(id: string): Promise<void> {
    const below = this.catalog.trash.filter(({ deletions }) => deletions.some(({ root }) => root === id))
    for (const key of new Set([id, ...below.map((page) => page.id)])) this.properties(key).change({ deletions: [] })
    await this.current()
  }

  #changeTree(build: (edit: TreeEdit) => TreeEdit): void {
    const { op } = build(new TreeEdit(this.tree.value))
    if (op) this.tree.change(op)
  }

  /** Pages that change during one reading share the next. */
  #reread(ids: readonly string[]): void {
    const isQueued = this.#stale.size > 0
    for (const id of ids) this.#stale.add(id)
    if (isQueued) return
    this.#reading = this.#reading.then(async () => {
      const stale = [...this.#stale]
      this.#stale.clear()
      await Promise.all(stale.map((id) => attempt(() => this.#read(id))))
      this.#announce()
    })
  }

  async #read(id: string): Promise<void> {
    const document = await this.replica.open('wiki.properties', id)
    const heads = deletionsIn(document.value).length > 0 ? (await this.body(id)).heads : []
    const [properties, deletions] = [readProperties(document.value), deletionsIn(document.value)]
    this.#properties.set(id, document)
    this.#facts.set(id, { ...properties, id, deletions, isDeleted: holds(deletions, heads, properties) })
  }

  #announce(): void {
    this.#catalog = undefined
    this.#revision.value++
  }
}

export function newPageId(): string {
  return hexOf(crypto.getRandomValues(new Uint8Array(10)))
}

export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
}

function requireTitle(title: string): string {
  const cleaned = cleanName(title)
  if (!cleaned) throw new Error('A page needs a title.')
  return cleaned
}
