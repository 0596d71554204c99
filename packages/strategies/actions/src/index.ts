export {
  type Action,
  type Actions,
  action,
  type Call,
  type CheckedAction,
  type Request,
  type Transaction,
} from './action'
export {
  type Entry,
  entryAt,
  joinFailures,
  type Logs,
  nameOf,
  type Place,
  placeOf,
  type Result,
  readLogs,
} from './logs'
export { type ReplayOptions, replay } from './replay'
export { type BoundCall, type BoundRequest, bindRequest } from './request'
export { type ActionOptions, readSettings, readState, type Settings } from './settings'
export { SortedMap } from './sorted-map'
export {
  type Access,
  ADD,
  amountOf,
  type Cell,
  clash,
  GET,
  HAS,
  lastRead,
  READS,
  SET,
  stillHolds,
  type Trace,
  WRITES,
} from './trace'
export { Workspace } from './workspace'
