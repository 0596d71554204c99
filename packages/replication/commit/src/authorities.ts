import type { Replica } from '@rejoin/core'
import type { RunningAuthority } from './authority'

/** The running authority of each replica that has one. */
export const authorities = new WeakMap<Replica, RunningAuthority>()
