import { type Actions, type Request, requestOperations } from '@rejoin/actions'
import type { Json, Strategy } from '@rejoin/core'
import { type P4Options, readOptions } from '../options'
import { P4Merger } from './merger'

/** A document of keys and values that keeps its constraints, whatever replicas did while apart. */
export function p4<A extends Actions>(
  options: P4Options<A>,
): Strategy<Request<A>, ReadonlyMap<string, Json>, undefined, object> {
  const setup = readOptions(options, [])
  return { ...requestOperations<A>(setup.actions), start: (log) => new P4Merger(log, setup) }
}
