import type { ChangeDesc } from '@codemirror/state'
import type { VersionId } from '@rejoin/core'

/** In edits: far more than are made while a cursor crosses the network. */
const LENGTH = 256

/** The versions that a view showed lately, and the edits between them. */
export class Trail {
  private steps: (ChangeDesc | string)[] = []

  add(changes: ChangeDesc): void {
    this.steps.push(changes)
    if (this.steps.length > 4 * LENGTH) this.steps = this.steps.slice(-2 * LENGTH)
  }

  /** Notes that the edits so far lead to `heads`. */
  reach(heads: readonly VersionId[]): void {
    const version = JSON.stringify(heads)
    if (this.steps.at(-1) !== version) this.steps.push(version)
  }

  /** The edits since the view showed `heads`, if it did. */
  since(heads: readonly VersionId[]): ChangeDesc[] | undefined {
    const index = this.steps.lastIndexOf(JSON.stringify(heads))
    return index < 0 ? undefined : this.steps.slice(index).filter((step) => typeof step !== 'string')
  }
}
