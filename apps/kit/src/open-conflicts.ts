import type { Collections, ConflictIn, Replica } from '@rejoin/core'
import { attempt } from './notices'
import { Signal } from './signal'

/** The replica's open conflicts, kept current. A burst of events is answered by one reading. */
export async function followConflicts<C extends Collections>(
  replica: Replica<C>,
): Promise<Signal<readonly ConflictIn<C>[]>> {
  const open = new Signal<readonly ConflictIn<C>[]>(await replica.conflicts())
  let reading = Promise.resolve()
  let isStale = false

  function refresh(): void {
    if (isStale) return
    isStale = true
    reading = reading.then(() =>
      attempt(async () => {
        isStale = false
        open.value = await replica.conflicts()
      }),
    )
  }

  replica.on('conflict', refresh)
  replica.on('resolved', refresh)
  // A conflict that stays open may still gain versions.
  replica.on('change', ({ collection, key, local }) => {
    if (!local && open.value.some((conflict) => conflict.collection === collection && conflict.key === key)) refresh()
  })
  return open
}
