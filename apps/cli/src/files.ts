// Reads and writes the files that a user names.

import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { RejoinError } from '@rejoin/core'
import { CommandError, isRejoinError, messageOf, usage } from './failure'
import { exceededLimit, optionsToLift } from './limits'

const SQLITE_START = 'SQLite format 3'
const REJOIN_START = 'RJ'

const FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'this user is not allowed to',
  ENOSPC: 'the disk is full',
}

function attempt<T>(verb: 'read' | 'write', path: string, step: () => T): T {
  if (path === '' || path === '-') throw usage(`Give the path of a file to ${verb}, not "${path}".`)
  try {
    return step()
  } catch (thrown) {
    if (thrown instanceof CommandError) throw thrown
    const { code = '' } = thrown as NodeJS.ErrnoException
    const message = `Cannot ${verb} "${path}": ${FAULTS[code] ?? messageOf(thrown)}.`
    throw new CommandError(verb === 'read' && code === 'ENOENT' ? 'not-found' : 'file-failed', message)
  }
}

export function readBytes(path: string): Buffer {
  return attempt('read', path, () => fs.readFileSync(path))
}

/** Hands `use` the export or knowledge in a file, and names the file if `use` refuses it. */
export async function useData<T>(path: string, expected: string, use: (bytes: Uint8Array) => Promise<T>): Promise<T> {
  if (attempt('read', path, () => fs.statSync(path).isFile() && startsWith(path, SQLITE_START))) {
    throw usage(`"${path}" is a database, not ${expected}.`)
  }
  const bytes = readBytes(path)
  return use(bytes).catch((cause: unknown) => {
    if (!isRejoinError(cause)) throw cause
    if (!REJOIN_START.startsWith(bytes.toString('latin1', 0, REJOIN_START.length))) {
      throw new RejoinError(cause.code, `"${path}" is not ${expected}: it does not start as Rejoin data does.`, {
        cause,
      })
    }
    const limit = exceededLimit(cause)
    const remedy = limit ? ` To do so, add ${optionsToLift([limit])}.` : ''
    throw new RejoinError(cause.code, `Cannot use "${path}" as ${expected}. ${cause.message}${remedy}`, { cause })
  })
}

/** Throws unless `path` is free or holds an earlier export or knowledge, and is no part of the store whose file is `store`. */
export function requireReplaceable(path: string, store: string | undefined): void {
  attempt('write', path, () => {
    const refuse = (why: string): CommandError =>
      usage(`"${path}" ${why}, so it is not overwritten. Give another path.`)
    const parts = store ? ['', '-wal', '-shm', '-journal'].map((suffix) => realPath(store) + suffix) : []
    if (parts.includes(realPath(path))) throw refuse('belongs to the store')
    const stats = fs.statSync(path, { throwIfNoEntry: false })
    if (!stats) return
    if (!stats.isFile()) throw refuse('is not a regular file')
    if (startsWith(path, SQLITE_START)) throw refuse('is a database')
    if (stats.size > 0 && !startsWith(path, REJOIN_START)) throw refuse('is neither an export nor knowledge')
  })
}

/** At every moment, also after a crash, `path` holds either what it held before or all of `bytes`. */
export function writeWhole(path: string, bytes: Uint8Array): void {
  attempt('write', path, () => {
    const target = realPath(path)
    const draft = join(dirname(target), `.rejoin-${randomUUID()}.tmp`)
    const file = fs.openSync(draft, 'wx', fs.statSync(target, { throwIfNoEntry: false })?.mode)
    try {
      try {
        fs.writeFileSync(file, bytes)
        fs.fsyncSync(file)
      } finally {
        fs.closeSync(file)
      }
      fs.renameSync(draft, target)
    } finally {
      fs.rmSync(draft, { force: true })
    }
  })
}

/** With links followed, as far as the path exists. */
export function realPath(path: string): string {
  const absolute = resolve(path)
  if (fs.existsSync(absolute)) return fs.realpathSync(absolute)
  return dirname(absolute) === absolute ? absolute : join(realPath(dirname(absolute)), basename(absolute))
}

function startsWith(path: string, start: string): boolean {
  const file = fs.openSync(path, 'r')
  try {
    const head = Buffer.alloc(start.length)
    fs.readSync(file, head)
    return head.toString('latin1') === start
  } finally {
    fs.closeSync(file)
  }
}
