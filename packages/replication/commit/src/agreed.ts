// Random bytes that the authorities of a log agree on. Each is the one entry of a document without a slash in its name.

import { RejoinError } from '@rejoin/core'
import type { CommitLog } from './commit-log'

const BYTES = 32

export const isPath = (document: string): boolean => document.includes('/')

/** What the log has under `name`. If it has nothing, it gets `offered`, or new bytes. */
export async function agreedOn(log: CommitLog, name: 'secret' | 'origin', offered?: Uint8Array): Promise<Uint8Array> {
  const stored = async (): Promise<Uint8Array | undefined> => (await log.read(name, 1))[0]?.bytes
  const fresh = offered ?? crypto.getRandomValues(new Uint8Array(BYTES))
  const bytes = (await stored()) ?? ((await log.append(name, 1, fresh)) ? fresh : await stored())
  if (bytes?.length === BYTES) return bytes
  throw new RejoinError('damaged-data', `The commit log's "${name}" is damaged. Restore a backup.`)
}
