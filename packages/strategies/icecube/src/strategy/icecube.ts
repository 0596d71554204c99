import { type ActionOptions, type Actions, bindRequest, type Request, readSettings, readState } from '@rejoin/actions'
import { type Json, RejoinError, type Strategy } from '@rejoin/core'
import { readSteps } from '../steps'
import { isSeed } from './entry'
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
    // `history()` shows this operation too, though `change` is not typed to take it.
    initial: (content) => ({ initial: readState(content) }) as unknown as Request<A>,
    parse(op) {
      if (isSeed(op)) readState(op.initial)
      else if (bindRequest(settings.actions, op).id !== undefined) {
        throw new RejoinError('invalid-operation', 'A request in a document has no `id`. Use what `change` returns.')
      }
      return op as Request<A>
    },
    start: (log) => new IcecubeMerger(log, settings, bounds),
  }
}
