import { type Collections, type ConflictIn, openReplica, type Replica } from '@rejoin/core'
import { indexeddb } from '@rejoin/indexeddb'
import type { Link } from '@rejoin/sync'
import { type Connection, HubLine } from './connection'
import { attempt, notify } from './notices'
import { followConflicts } from './open-conflicts'
import { followOwnWork, type Stage } from './own-work'
import { preferencesOf } from './preferences'
import { Signal, type Subscribable } from './signal'

/** Of this device's least advanced change: in the browser's store, on the hub, or decided there. */
export type Progress = 'saving' | 'unsaved' | 'saved' | 'synced' | 'final'

/** One person's copy of an application's data, and its link to the hub. Subscribers hear of a change to any field. */
export interface Device<C extends Collections = Collections> extends Subscribable {
  readonly replica: Replica<C>
  /** The author of what is written here. */
  readonly name: string
  /** `undefined` while the offline switch is on, and a new link after that. */
  readonly link: Link | undefined
  readonly connection: Connection
  readonly progress: Progress
  readonly conflicts: readonly ConflictIn<C>[]
  /** The switch is for all tabs of this device, and keeps its position over a reload. */
  setOffline(offline: boolean): Promise<void>
  /** Reloads the page, as a replica keeps the name that it was opened with. */
  rename(name: string): Promise<void>
  recall(key: string): string | undefined
  remember(key: string, value: string): void
}

export interface DeviceOptions<C extends Collections> {
  /** Names the store and the preferences. Tabs with the same id share both. */
  id: string
  defaultName: string
  collections: C
  hubUrl: string
}

export async function openDevice<C extends Collections>(options: DeviceOptions<C>): Promise<Device<C>> {
  const preferences = preferencesOf(options.id)
  const name = preferences.get('name') ?? options.defaultName
  preferences.set('name', name)

  const replica = await openReplica({ name, collections: options.collections, store: indexeddb(options.id) })
  replica.on('warning', (warning) => notify(warning.message, 'problem'))
  const stage = followOwnWork(replica, preferences)
  const conflicts = await followConflicts(replica)
  const line = new HubLine(replica, options.hubUrl)
  line.fault.subscribe(() => line.fault.value && notify(line.fault.value, 'problem'))
  async function obeySwitch(): Promise<void> {
    if (preferences.get('offline')) await line.switchOff()
    else line.switchOn()
  }
  // Tabs share the store, so one that stayed online would send and fetch for all.
  preferences.onOtherTab((key) => key === 'offline' && attempt(obeySwitch))
  await obeySwitch()

  const progress = new Signal(progressOf(stage.value, false))
  for (const source of [stage, line.isSynced]) {
    source.subscribe(() => {
      progress.value = progressOf(stage.value, line.isSynced.value)
    })
  }

  return {
    replica,
    name,
    get link() {
      return line.link.value
    },
    get connection() {
      return line.connection.value
    },
    get progress() {
      return progress.value
    },
    get conflicts() {
      return conflicts.value
    },
    subscribe(listener) {
      const ends = [line.link, line.connection, progress, conflicts].map((source) => source.subscribe(listener))
      return () => {
        for (const end of ends) end()
      }
    },
    async setOffline(offline) {
      preferences.set('offline', offline ? 'yes' : undefined)
      await obeySwitch()
    },
    async rename(next) {
      // The replica stays open, as the browser may ask before it leaves, and the user may stay.
      await replica.flush()
      preferences.set('name', next.toWellFormed())
      location.reload()
    },
    recall: (key) => preferences.get(`app/${key}`),
    remember: (key, value) => preferences.set(`app/${key}`, value),
  }
}

function progressOf(stage: Stage, isSynced: boolean): Progress {
  if (stage !== 'tentative') return stage
  return isSynced ? 'synced' : 'saved'
}
