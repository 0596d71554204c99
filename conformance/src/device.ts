import {
  type Collections,
  memoryStore,
  openReplica,
  type Replica,
  type ReplicaOptions,
  type Store,
  type StoreEntry,
} from '@rejoin/core'
import { Host, type Wires } from './host'

/** `name` is the replica's, and by default the device's. */
export type DeviceOptions<C extends Collections> = Pick<ReplicaOptions<C>, 'collections' | 'limits'> & { name?: string }

/** Store keys are ASCII. */
const ALL_KEYS = ['', '\x7f'] as const

/** A host with a replica, which runs on the host's clock. How replicas sync is up to the protocol under test. */
export class Device<C extends Collections = Collections> extends Host {
  /** Another after each restart. */
  replica!: Replica<C>
  private store!: Store

  private constructor(
    name: string,
    private readonly options: DeviceOptions<C>,
    wires: Wires,
  ) {
    super(name, wires)
  }

  static async open<C extends Collections>(
    name: string,
    options: DeviceOptions<C>,
    wires: Wires,
    stored: readonly StoreEntry[],
  ): Promise<Device<C>> {
    const device = new Device(name, { name, ...options }, wires)
    await device.start(stored)
    return device
  }

  /** Stops the host and opens the replica again. In a crash it is not closed first, and keeps only what was stored. */
  async restart({ crash = false } = {}): Promise<void> {
    if (!crash) await this.replica.close()
    await this.restore(await this.backup())
  }

  /** What is in the store now. */
  backup(): Promise<readonly StoreEntry[]> {
    return this.store.scan(...ALL_KEYS)
  }

  /** Crashes, and comes back with a backup. An empty one is a wiped disk. */
  async restore(backup: readonly StoreEntry[]): Promise<void> {
    this.stop()
    await this.start(backup)
  }

  /** Another device on a copy of the store, whose replica has the same name. */
  async copy(name: string): Promise<Device<C>> {
    await this.replica.flush()
    return Device.open(name, this.options, this.wires, await this.backup())
  }

  /** On a new store, so that a replica that has crashed cannot reach it. */
  private async start(stored: readonly StoreEntry[]): Promise<void> {
    const { name, now, random } = this
    const store = memoryStore()
    await store.write({ put: stored, delete: [] })
    this.store = store
    this.replica = await openReplica({ name, ...this.options, store, now, random })
  }
}
