import type { Strategy } from '@rejoin/core'

/** The strategy with some members replaced. It inherits the rest, so one that is a class instance keeps its methods. */
export function variantOf(strategy: Strategy, members: Strategy): Strategy {
  return Object.create(strategy, Object.getOwnPropertyDescriptors(members))
}
