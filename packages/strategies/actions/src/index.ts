export {
  type Action,
  type Actions,
  action,
  type Call,
  type CheckedAction,
  type Request,
  type Transaction,
} from './action'
export { Dice } from './dice'
export { Base } from './document/base'
export { droppedFinding } from './document/findings'
export { differences } from './document/leaves'
export { type Draft, Ledger } from './document/ledger'
export type { Lineage } from './document/lineage'
export { type Outcome, outcomeOf } from './document/outcome'
export { Stomps } from './document/stomps'
export { isSeed, requestOperations, type Seed, type Submission } from './document/submission'
export type { Chronicle } from './finality/chronicle'
export { FinalMerger } from './finality/final-merger'
export type { Obstacle } from './finality/ground'
export type { Verdict } from './finality/report'
export type { Stage, TentativeMerger } from './finality/stage'
export { Heap } from './heap'
export { append } from './lists'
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
export { type ActionOptions, readSettings, readState, requireOptions, type Settings } from './settings'
export { SortedMap } from './sorted-map'
export { canonical, isAlike, showValue, spell, withValue } from './spelling'
export { readSteps } from './steps'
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
export { messageOf } from './values'
export { Workspace } from './workspace'
