import type { Card } from './cards'

/** A source that is full of cards, and a target that starts empty. Both are in memory. */
export interface Pair {
  /** Brings the target up to date, and resolves once it has stored everything. */
  round(): Promise<void>
  /** Connects the two for good. From then on, `update` resolves once the target has stored the card. */
  goLive(): Promise<void>
  /** Replaces a card at the source. */
  update(key: string, card: Card): Promise<void>
  /** Reads at the target. */
  read(key: string): Promise<unknown>
  close(): Promise<void>
}

export type Contender = (cards: number) => Promise<Pair>
