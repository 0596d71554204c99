import {
  type ActionOptions,
  type Actions,
  FinalMerger,
  type Request,
  readSettings,
  readSteps,
  requestOperations,
} from '@rejoin/actions'
import type { Json, Strategy } from '@rejoin/core'
import { IcecubeMerger } from './merger'

export interface IcecubeOptions<A extends Actions = Actions> extends ActionOptions<A> {
  /** Bounds the search of one cluster. Like the other options, it must be the same on every replica. */
  readonly steps?: number
}

const STEPS = 5_000_000
const STEPS_PER_REQUEST = 2000

/** A document of keys and values that requests change. Concurrent ones are ordered so that the least is dropped. */
export function icecube<A extends Actions>(
  options: IcecubeOptions<A>,
): Strategy<Request<A>, ReadonlyMap<string, Json>, undefined, object> {
  const settings = readSettings(options, ['steps'])
  const steps = readSteps(options.steps)
  const bounds = {
    stepLimit: settings.stepLimit,
    stepsFor: (size: number) => steps ?? STEPS + STEPS_PER_REQUEST * size,
  }
  return {
    ...requestOperations<A>(settings.actions),
    start: (log) => new FinalMerger(log, settings.initial, (stage) => new IcecubeMerger(stage, settings, bounds)),
  }
}
