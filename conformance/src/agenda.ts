// Virtual time: it passes only from one task to the next.

import { setImmediate } from 'node:timers/promises'
import { firstWhere, RejoinError } from '@rejoin/core'

/** Without a limit on time, a heartbeat would keep a run going for ever. */
const MOST_TASKS = 1_000_000

interface Appointment {
  readonly time: number
  task: (() => unknown) | undefined
}

export class Agenda {
  /** The next comes last. */
  private readonly appointments: Appointment[] = []

  constructor(public time: number) {}

  /** Tasks that are due at one time run in the order of the calls. Returns a function that cancels. */
  after(ms: number, task: () => unknown): () => void {
    const { appointments } = this
    const appointment: Appointment = { time: this.time + Math.max(ms || 0, 0), task }
    appointments.splice(
      firstWhere(appointments.length, (i) => appointments[i].time <= appointment.time),
      0,
      appointment,
    )
    return () => {
      appointment.task = undefined
    }
  }

  async run(ms: number | undefined): Promise<void> {
    const { appointments } = this
    // What the caller started without waiting for it, such as a dial, must not be overtaken by time.
    await setImmediate()
    const end = this.time + (ms ?? Infinity)
    for (let count = 0; (appointments.at(-1)?.time ?? Number.NaN) <= end; count++) {
      if (ms === undefined && count === MOST_TASKS) {
        throw new RejoinError('limit-exceeded', `The network is still busy after ${count} events. Give run() a time.`)
      }
      const { time, task } = appointments.pop() as Appointment
      if (!task) continue
      this.time = time
      await task()
      // Whatever the task started without waiting for it gets as far as it can without time passing.
      await setImmediate()
    }
    if (ms !== undefined) this.time = end
  }
}
