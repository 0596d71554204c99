import type { Wiki } from './wiki'

/** Something worked out from a page's text when it is asked for, and kept until that text changes. Typing only marks it. */
export class Derived<T> {
  readonly #values = new Map<string, Promise<T>>()

  constructor(
    private readonly wiki: Wiki,
    private readonly derive: (text: string) => T,
  ) {
    wiki.replica.on('change', ({ collection, key }) => {
      if (collection === 'wiki.bodies') this.#values.delete(key)
    })
  }

  of(id: string): Promise<T> {
    const value = this.#values.get(id) ?? this.wiki.body(id).then((body) => this.derive(body.value))
    this.#values.set(id, value)
    return value
  }
}
