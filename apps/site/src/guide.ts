import { messageOf, type Puppet, Signal } from '@rejoin/kit'

export interface Pair {
  left: Puppet
  right: Puppet
}

export interface GuideState {
  /** How many of the three steps are done. */
  done: number
  isBusy: boolean
  problem?: string
}

interface Place {
  run: string
  done: number
}

/** Long enough for a link's next attempt and a first sync. */
const PATIENCE_MS = 10_000

/** The three clicks. Each does what a user could do by hand, and can be tried again if it fails. */
export class Guide {
  readonly state: Signal<GuideState>
  readonly #key: string
  #run: string
  #abandon: ((error: Error) => void) | undefined

  /** The devices stay offline over a reload or a look at the other application, so the example keeps its place too. */
  constructor(app: string) {
    this.#key = `rejoin-guide/${app}`
    const { run = '', done = 0 } = recall(this.#key)
    this.#run = run
    this.state = new Signal<GuideState>({ done, isBusy: false })
  }

  /** Brings an example that is under way back on screen, on a device that has just loaded. */
  async resume({ tour }: Puppet): Promise<void> {
    const { done, isBusy } = this.state.value
    if (isBusy || done % 3 === 0) return
    try {
      await tour.show(this.#run)
    } catch {
      // The example was removed in the meantime.
      remember(this.#key, undefined)
      this.state.value = { done: 0, isBusy: false }
    }
  }

  /** Ends the step that is running, if any: the promises of a frame that has gone never settle. */
  interrupt(): void {
    this.#abandon?.(new Error('A device was reloaded during this step. Try again.'))
  }

  async next(pair: Pair): Promise<void> {
    const { done, isBusy } = this.state.value
    if (isBusy) return
    const step = done % 3
    this.state.value = { done: step, isBusy: true }
    // After a step that fails or is cut short, a reload starts again.
    remember(this.#key, undefined)
    try {
      const play = [this.#part, this.#edit, this.#rejoin][step]
      await new Promise<void>((resolve, reject) => {
        this.#abandon = reject
        play.call(this, pair).then(resolve, reject)
      })
      if (step < 2) remember(this.#key, { run: this.#run, done: step + 1 })
      this.state.value = { done: step + 1, isBusy: false }
    } catch (error) {
      this.state.value = { done: step, isBusy: false, problem: messageOf(error) }
    }
  }

  async #part({ left, right }: Pair): Promise<void> {
    this.#run = Date.now().toString(36)
    for (const side of [left, right]) {
      side.closeInbox()
      await catchUp(side)
    }
    await left.tour.prepare(this.#run)
    for (const side of [left, right]) await catchUp(side)
    for (const side of [left, right]) {
      await side.tour.show(this.#run)
      await side.device.setOffline(true)
    }
  }

  async #edit(pair: Pair): Promise<void> {
    for (const name of ['left', 'right'] as const) await pair[name].device.setOffline(true)
    for (const name of ['left', 'right'] as const) await pair[name].tour.edit(this.#run, name)
  }

  async #rejoin({ left, right }: Pair): Promise<void> {
    for (const side of [left, right, left]) await catchUp(side)
    for (const side of [left, right]) side.openInbox()
  }
}

function recall(key: string): Partial<Place> {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? '{}')
  } catch {
    // The browser denies storage, which the devices explain.
    return {}
  }
}

function remember(key: string, place: Place | undefined): void {
  if (place) sessionStorage.setItem(key, JSON.stringify(place))
  else sessionStorage.removeItem(key)
}

/** Goes online, and waits until the device has all that the hub has and its own work is final. */
async function catchUp({ device }: Puppet): Promise<void> {
  await device.setOffline(false)
  let stop = (): void => {}
  let timer: ReturnType<typeof setTimeout> | undefined
  try {
    await new Promise<void>((resolve, reject) => {
      timer = setTimeout(reject, PATIENCE_MS, new Error('The hub does not answer. Is `npm start` still running?'))
      const check = (): void => void (device.progress === 'final' && resolve())
      device.link?.synced().then(
        () => {
          stop = device.subscribe(check)
          check()
        },
        () => reject(new Error('A device was switched offline, or could not sync. Try again.')),
      )
    })
  } finally {
    stop()
    clearTimeout(timer)
  }
}
