import { FinalMerger, isSeed, readState } from '@rejoin/actions'
import type { Json, Strategy } from '@rejoin/core'
import { MultiversionMerger } from './merger'
import { type MultiversionOptions, readOptions } from './options'
import { readTransaction, type Transaction } from './transaction'

/** A document of keys and values that transactions change, under snapshot isolation. */
export function multiversion(
  options: MultiversionOptions = {},
): Strategy<Transaction, ReadonlyMap<string, Json>, undefined, object> {
  const setup = readOptions(options, [])
  return {
    // `history()` shows this operation too, though `change` is not typed to take it.
    initial: (content) => ({ initial: readState(content) }) as Transaction,
    parse(op) {
      if (isSeed(op)) readState(op.initial)
      else readTransaction(op, setup.resolvers)
      return op as Transaction
    },
    mergesLate: true,
    start: (log) => new FinalMerger(log, setup.initial, (stage) => new MultiversionMerger(stage, setup.resolvers)),
  }
}
