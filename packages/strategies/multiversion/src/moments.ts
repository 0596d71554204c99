// An order that takes insertions anywhere, and compares in constant time: a linked list with rising labels, which are
// spread out where they get too close.

const SPACING = 2 ** 20

export class Moment {
  label = 0
  next: Moment | undefined = undefined
  private previous: Moment | undefined = undefined

  /** Makes a moment that comes right after this one. */
  follow(): Moment {
    this.makeRoom()
    const moment = new Moment()
    const { next } = this
    moment.label = next ? Math.floor((this.label + next.label) / 2) : this.label + SPACING
    moment.previous = this
    moment.next = next
    if (next) next.previous = moment
    this.next = moment
    return moment
  }

  /** Not for the first. */
  remove(): void {
    ;(this.previous as Moment).next = this.next
    if (this.next) this.next.previous = this.previous
  }

  private makeRoom(): void {
    let count = 1
    let end = this.next
    for (; end && end.label - this.label <= 2 * count * count; end = end.next) count++
    const spacing = end ? Math.floor((end.label - this.label) / count) : SPACING
    for (let moment = this.next, i = 1; moment && moment !== end; moment = moment.next)
      moment.label = this.label + spacing * i++
  }
}

/** A moment before the first of a list, which nothing can follow. */
export function bygone(label: number): Moment {
  return Object.assign(new Moment(), { label })
}

export const DAWN = bygone(Number.NEGATIVE_INFINITY)

export function later(a: Moment, b: Moment): Moment {
  return b.label > a.label ? b : a
}
