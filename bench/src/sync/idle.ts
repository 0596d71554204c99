import { memoryStore } from '@rejoin/core'
import { serve, sync } from '@rejoin/sync'
import { cardOf, keyOf, requireCard } from './cards'
import { type Device, fill, openDevice, readCard, writeCard } from './replicas'
import { wireTo } from './wire'

const DEVICES = ['laptop', 'phone', 'tablet']

export interface Past {
  /** On the server at first. */
  cards: number
  /** Of each device, which writes a new card every time. */
  restarts: number
  /** Whether a device syncs before each restart, or only after the last. */
  online: boolean
}

/** The bytes of a round that has nothing to bring, both ways together, for the device that needs most. */
export async function idleBytes({ cards, restarts, online }: Past): Promise<number> {
  const hub = await openDevice('hub', memoryStore())
  await fill(hub, cards)
  const server = serve(hub)
  const wire = wireTo(server)
  const stores = DEVICES.map(() => memoryStore())
  const start = (at: number): Promise<Device> => openDevice(DEVICES[at], stores[at])
  let written = cards
  for (let turn = 0; turn < restarts * DEVICES.length; turn++, written++) {
    const device = await start(turn % DEVICES.length)
    await writeCard(device, keyOf(written), cardOf(written))
    if (online) await sync(device, wire.dial)
    await device.close()
  }
  const devices = await Promise.all(DEVICES.map((_, at) => start(at)))
  for (const device of [...devices, ...devices]) await sync(device, wire.dial)
  let most = 0
  for (const device of devices) {
    for (let number = 0; number < written; number++) requireCard(await readCard(device, keyOf(number)), number)
    const before = wire.bytes()
    await sync(device, wire.dial)
    await device.close()
    most = Math.max(most, wire.bytes() - before)
  }
  await server.close()
  await hub.close()
  return most
}
