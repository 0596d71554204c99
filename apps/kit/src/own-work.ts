import type { Collections, Document, Replica, VersionId } from '@rejoin/core'
import type { Preferences } from './preferences'
import { Signal } from './signal'

/** How far the least advanced of this device's changes has come. */
export type Stage = 'saving' | 'unsaved' | 'tentative' | 'final'

type Versions = Pick<Document, 'heads' | 'status' | 'settled'>

/** Typing shows as one stretch of saving, and costs nothing here until it pauses. */
const QUIET_MS = 250
const RETRY_MS = 3000
/** A key for each document with undecided work. Once that is saved, the value has its heads, for the other tabs. */
const TENTATIVE = 'tentative/'

/**
 * Follows local changes to the store and on to the hub's decision. Undecided ones are taken up again after a reload, and
 * by the device's other tabs.
 */
export function followOwnWork<C extends Collections>(replica: Replica<C>, preferences: Preferences): Signal<Stage> {
  const stage = new Signal<Stage>('final')
  const touched = new Set<string>(preferences.below(TENTATIVE))
  /** Changed in this tab since the others were last told. */
  const untold = new Set<string>()
  /** The heads that another tab has saved, which may not have been read here yet. */
  const heard = new Map<string, VersionId[]>()
  let changes = 0
  let timer: ReturnType<typeof setTimeout> | undefined

  async function documentAt(address: string): Promise<Versions> {
    const [collection, key]: [keyof C & string, string] = JSON.parse(address)
    return replica.open(collection, key)
  }

  function nextChange(): Promise<void> {
    return new Promise((resolve) => {
      const stop = replica.on('change', () => {
        stop()
        resolve()
      })
    })
  }

  async function decided(address: string): Promise<void> {
    const document = await documentAt(address)
    for (const head of heard.get(address) ?? []) while (!has(document, head)) await nextChange()
    await Promise.all(document.heads.map((head) => document.settled(head)))
  }

  /** A later change starts a pass of its own, which makes this one moot. */
  async function follow(): Promise<void> {
    const seen = changes
    const isLatest = (): boolean => seen === changes
    try {
      const news = await Promise.all([...untold].map(async (at) => [at, (await documentAt(at)).heads] as const))
      await replica.flush()
      if (!isLatest()) return
      for (const [address, heads] of news) preferences.set(TENTATIVE + address, JSON.stringify(heads))
      untold.clear()
      stage.value = 'tentative'
      await Promise.all([...touched].map(decided))
    } catch (error) {
      if (!isLatest() || (error as { code?: string }).code === 'closed') return
      stage.value = 'unsaved'
      timer = setTimeout(follow, RETRY_MS)
      return
    }
    if (!isLatest()) return
    for (const address of touched) preferences.set(TENTATIVE + address, undefined)
    touched.clear()
    heard.clear()
    stage.value = 'final'
  }

  replica.on('change', ({ collection, key, local }) => {
    if (!local) return
    changes++
    if (stage.value !== 'unsaved') stage.value = 'saving'
    clearTimeout(timer)
    timer = setTimeout(follow, QUIET_MS)
    const address = JSON.stringify([collection, key])
    if (untold.has(address)) return
    untold.add(address)
    if (touched.has(address)) return
    touched.add(address)
    preferences.set(TENTATIVE + address, '')
  })

  preferences.onOtherTab((key, heads) => {
    if (!key.startsWith(TENTATIVE) || !heads) return
    const address = key.slice(TENTATIVE.length)
    touched.add(address)
    heard.set(address, JSON.parse(heads))
    changes++
    clearTimeout(timer)
    void follow()
  })

  if (touched.size > 0) {
    stage.value = 'tentative'
    void follow()
  }
  return stage
}

function has(document: Versions, id: VersionId): boolean {
  try {
    document.status(id)
    return true
  } catch (error) {
    if ((error as { code?: string }).code === 'unknown-version') return false
    throw error
  }
}
