// The ledger's records in a store.

import { FrameWriter, RecordKind } from './frame'
import { type Range, readRanges, writeRanges } from './ranges'
import type { StoreEntry } from './store'
import { storedFrame } from './store-layout'
import { readOrigin, readWriterId, type Writer, writeOrigin, writeWriterId } from './writer'

export interface StoredAccount {
  readonly writer: Writer
  readonly held: readonly Range[]
}

export function ledgerChunk(accounts: Iterable<StoredAccount>): Uint8Array {
  const frame = new FrameWriter('a store record').record(RecordKind.accounts, (out) => {
    for (const { writer, held } of accounts) {
      if (held.length === 0) continue
      writeWriterId(out, writer.id)
      writeOrigin(out, writer)
      writeRanges(out, held)
    }
  })
  return frame.finish()
}

export function readAccounts(chunk: StoreEntry): StoredAccount[] {
  return storedFrame(chunk).record(RecordKind.accounts, (input) => {
    const accounts: StoredAccount[] = []
    while (input.remaining > 0)
      accounts.push({ writer: readOrigin(input, readWriterId(input)), held: readRanges(input) })
    return accounts
  })
}
