import type { Collections } from '@rejoin/core'
import type { VNode } from 'preact'
import type { Connection } from './connection'
import type { Device, Progress } from './device'
import { useDevice } from './hooks'
import { attempt } from './notices'

const PROGRESS: Record<Progress, [label: string, meaning: string]> = {
  saving: ['Saving…', 'Your latest change is being written to this device.'],
  unsaved: [
    'Not saved',
    'This device cannot store your latest changes. Keep the tab open and online, and free some space.',
  ],
  saved: ['Saved', 'Your work is on this device. It goes to the hub when there is a connection.'],
  synced: ['Synced', 'The hub has your work, and has not yet made it final.'],
  final: ['Final', 'The hub has stored and decided on all your work.'],
}

const CONNECTION: Record<Connection, string> = {
  offline: 'offline',
  connecting: 'connecting',
  unreachable: 'hub unreachable',
  online: 'online',
}

export function Status<C extends Collections>({ device }: { device: Device<C> }): VNode {
  const { progress, connection } = useDevice(device)
  const [label, meaning] = PROGRESS[progress]
  return (
    <p class="status" title={meaning} data-progress={progress} data-connection={connection}>
      <strong>{label}</strong> <span aria-live="polite">{CONNECTION[connection]}</span>
      <span class="visually-hidden">. {meaning}</span>
    </p>
  )
}

export function OfflineSwitch<C extends Collections>({ device }: { device: Device<C> }): VNode {
  const isOffline = useDevice(device).connection === 'offline'
  return (
    <button
      type="button"
      class="quiet switch"
      role="switch"
      aria-checked={isOffline}
      onClick={() => attempt(() => device.setOffline(!isOffline))}
    >
      Offline
    </button>
  )
}
