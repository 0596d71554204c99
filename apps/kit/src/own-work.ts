import type { Collections, Replica } from '@rejoin/core'
import type { Preferences } from './preferences'
import { Signal } from './signal'

/** How far the least advanced of this device's changes has come. */
export type Stage = 'saving' | 'unsaved' | 'tentative' | 'final'

/** Typing shows as one stretch of saving, and costs nothing here until it pauses. */
const QUIET_MS = 250
const RETRY_MS = 3000
const TENTATIVE = 'tentative/'

/** Follows local changes to the store and on to the hub's decision. Undecided ones are taken up again after a reload. */
export function followOwnWork<C extends Collections>(replica: Replica<C>, preferences: Preferences): Signal<Stage> {
  const stage = new Signal<Stage>('final')
  const touched = new Set<string>(preferences.below(TENTATIVE))
  let changes = 0
  let timer: ReturnType<typeof setTimeout> | undefined

  async function decided(address: string): Promise<void> {
    const [collection, key]: [keyof C & string, string] = JSON.parse(address)
    const document = await replica.open(collection, key)
    await Promise.all(document.heads.map((head) => document.settled(head)))
  }

  /** A later change starts a pass of its own, which makes this one moot. */
  async function follow(): Promise<void> {
    const seen = changes
    const isLatest = (): boolean => seen === changes
    try {
      await replica.flush()
      if (!isLatest()) return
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
    stage.value = 'final'
  }

  replica.on('change', ({ collection, key, local }) => {
    if (!local) return
    changes++
    if (stage.value !== 'unsaved') stage.value = 'saving'
    clearTimeout(timer)
    timer = setTimeout(follow, QUIET_MS)
    const address = JSON.stringify([collection, key])
    if (touched.has(address)) return
    touched.add(address)
    preferences.set(TENTATIVE + address, '')
  })

  if (touched.size > 0) {
    stage.value = 'tentative'
    void follow()
  }
  return stage
}
