import type { Strategy } from '@rejoin/core'

/** The strategy with some members replaced. Its other methods keep their own `this`, as private fields need. */
export function variantOf(strategy: Strategy, members: Strategy): Strategy {
  return new Proxy(members, {
    get(_, name) {
      if (Object.hasOwn(members, name)) return Reflect.get(members, name)
      const member: unknown = Reflect.get(strategy, name)
      return typeof member === 'function' ? member.bind(strategy) : member
    },
  })
}
