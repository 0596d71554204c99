// SQLite's result codes as errors that name the file, the cause and the remedy.

import { existsSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { RejoinError } from '@rejoin/core'

const BUSY = 5
const READONLY = 8
const IOERR = 10
const CORRUPT = 11
const FULL = 13
const CANTOPEN = 14
const NOTADB = 26

export function isBusy(thrown: unknown): boolean {
  return resultCode(thrown) === BUSY
}

export function damaged(path: string, detail: string, options?: ErrorOptions): RejoinError {
  const message = `The store "${path}" is damaged or is no database: ${detail}. Check the path, or restore a backup.`
  return new RejoinError('damaged-data', message, options)
}

export function failure(path: string, cause: unknown): RejoinError {
  if (cause instanceof RejoinError) return cause
  const code = resultCode(cause)
  const detail = cause instanceof Error ? cause.message : String(cause)
  if (code === CORRUPT || code === NOTADB) return damaged(path, detail, { cause })
  return new RejoinError('store-failed', `The store "${path}" ${advice(path, code, detail)}.`, { cause })
}

function advice(path: string, code: number | undefined, detail: string): string {
  switch (code) {
    case BUSY:
      return 'is locked by another connection. End its transaction, or raise `busyTimeout`, and try again'
    case READONLY:
      return 'is read-only. Allow this user to write to the file, its folder and any -wal and -shm files, and try again'
    case FULL:
      return 'cannot grow, as the disk is full. Make room and try again'
    case IOERR:
      return `failed: ${detail}. Check that the disk works and that the file has room to grow, and try again`
    case CANTOPEN:
      return `cannot be opened: ${whyNotOpened(path)}`
    default:
      return `failed: ${detail}. Mend that and try again`
  }
}

function whyNotOpened(path: string): string {
  if (!existsSync(dirname(path))) return 'its folder does not exist. Create the folder first'
  if (existsSync(path) && statSync(path).isDirectory()) return 'it is a folder. Give the path of a file'
  return 'access was refused. Allow this user to read and write the file and its folder'
}

/** The primary code, without the detail in the upper bits. */
function resultCode(thrown: unknown): number | undefined {
  const code = thrown instanceof Error && 'rawCode' in thrown ? thrown.rawCode : undefined
  return typeof code === 'number' ? code & 0xff : undefined
}
