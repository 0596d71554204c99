// The ledger's records in a store.

import type { ByteReader, ByteWriter } from './bytes'
import { damaged } from './errors'
import { FrameWriter, RecordKind } from './frame'
import { type Range, readRanges, writeRanges } from './ranges'
import type { StoreEntry } from './store'
import { storedFrame } from './store-layout'
import { asSequence, readOrigin, readWriterId, type Writer, writeOrigin, writeWriterId } from './writer'

export interface StoredAccount {
  readonly writer: Writer
  readonly held: readonly Range[]
  spentEnd?: number
}

export function writeAccounts(out: ByteWriter, accounts: readonly StoredAccount[]): void {
  for (const { writer, held } of accounts) {
    writeWriterId(out, writer.id)
    writeOrigin(out, writer)
    writeRanges(out, held)
  }
}

export function readAccountList(input: ByteReader): StoredAccount[] {
  const accounts: StoredAccount[] = []
  while (input.remaining > 0) {
    const writer = readOrigin(input, readWriterId(input))
    accounts.push({ writer, held: readRanges(input).filter(({ start, end }) => start < asSequence(end)) })
  }
  return accounts
}

export function ledgerChunk(accounts: Iterable<StoredAccount>): Uint8Array {
  const listed = [...accounts].filter(({ held }) => held.length > 0)
  const frame = new FrameWriter('a store record').record(RecordKind.accounts, (out) => writeAccounts(out, listed))
  if (listed.some(({ spentEnd }) => spentEnd)) {
    frame.record(RecordKind.spentEnds, (out) => {
      for (const { spentEnd = 0 } of listed) out.uint(spentEnd)
    })
  }
  return frame.finish()
}

export function readAccounts(chunk: StoreEntry): StoredAccount[] {
  let accounts: StoredAccount[] | undefined
  storedFrame(chunk).records([RecordKind.accounts, RecordKind.spentEnds], (input, kind) => {
    if (kind === RecordKind.accounts) accounts = readAccountList(input)
    else for (const account of accounts ?? []) account.spentEnd = input.uint()
  })
  if (!accounts) throw damaged('a chunk of the ledger has no accounts')
  return accounts
}
