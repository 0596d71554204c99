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
export { type Schedule, type ScheduleOptions, schedule } from './schedule'
export { type IcecubeOptions, icecube } from './strategy/icecube'
export type { Relation } from './supplied'
