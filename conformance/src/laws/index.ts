import { concurrentResolutions } from './concurrent-resolutions'
import { conflictIds } from './conflict-ids'
import { convergence } from './convergence'
import { determinism } from './determinism'
import { finality } from './finality'
import { idempotence } from './idempotence'
import { incremental } from './incremental'
import { invalidOperations } from './invalid-operations'
import { invariants } from './invariants'
import { linear } from './linear'
import { noInterleaving } from './no-interleaving'
import { noMutation } from './no-mutation'
import { noSilentLoss } from './no-silent-loss'
import { notices } from './notices'
import { order } from './order'
import { patches } from './patches'
import { pruning } from './pruning'
import { reopening } from './reopening'
import { resolving } from './resolving'
import { timeTravel } from './time-travel'
import { tp1 } from './tp1'
import { withdrawal } from './withdrawal'

export const LAWS = [
  convergence,
  order,
  idempotence,
  determinism,
  linear,
  noSilentLoss,
  conflictIds,
  notices,
  resolving,
  concurrentResolutions,
  timeTravel,
  reopening,
  incremental,
  patches,
  noMutation,
  invalidOperations,
  tp1,
  noInterleaving,
  invariants,
  withdrawal,
  finality,
  pruning,
] as const

export type LawName = (typeof LAWS)[number]['name']
