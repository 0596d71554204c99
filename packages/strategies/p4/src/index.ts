export {
  type Action,
  type Actions,
  action,
  type Call,
  type Logs,
  type Outcome,
  outcomeOf,
  type Request,
  type Transaction,
} from '@rejoin/actions'
export type { Details } from './checking/failure'
export { range, referenceExists, sumBound, unique } from './common'
export type { Constraint, Constraints, Handlers, Level, View } from './constraint'
export type { P4Options, Policy } from './options'
export type { Profile } from './policies/profile'
export { type LogConflict, type ReconcileOptions, type Reconciliation, reconcile } from './reconcile'
export { p4 } from './strategy/p4'
