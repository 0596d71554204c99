import type { Unsubscribe } from '@rejoin/core'

export interface Subscribable {
  subscribe(listener: () => void): Unsubscribe
}

/** A value that tells its subscribers when it is replaced by another. */
export class Signal<T> implements Subscribable {
  #value: T
  readonly #listeners = new Set<() => void>()

  constructor(value: T) {
    this.#value = value
  }

  get value(): T {
    return this.#value
  }

  set value(value: T) {
    if (Object.is(value, this.#value)) return
    this.#value = value
    for (const listener of [...this.#listeners]) listener()
  }

  subscribe(listener: () => void): Unsubscribe {
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }
}
