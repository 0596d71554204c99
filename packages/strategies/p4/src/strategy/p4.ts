import { type Actions, FinalMerger, type Request, requestOperations } from '@rejoin/actions'
import type { Json, Strategy } from '@rejoin/core'
import { type P4Options, readOptions } from '../options'
import { P4Merger } from './merger'
import { situationAt } from './seeding'

/** A document of keys and values that keeps its constraints, whatever replicas did while apart. */
export function p4<A extends Actions>(
  options: P4Options<A>,
): Strategy<Request<A>, ReadonlyMap<string, Json>, undefined, object> {
  const setup = readOptions(options, [])
  return {
    ...requestOperations<A>(setup.actions),
    start(log) {
      let { situation } = setup
      return new FinalMerger(log, setup.initial, (stage) => {
        situation = situationAt(setup, situation, stage.ground.state)
        return new P4Merger({ ...stage, setup }, situation)
      })
    },
  }
}
