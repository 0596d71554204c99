// Turns the files that a user chose into pages. Every file ends up as a page or as a refusal with its reason.

import { decodeText, messageOf } from '@rejoin/kit'
import { MARKDOWN_EXTENSION } from '../markdown/links'
import { type Source, unzip } from './archive'
import { type PageFile, readPageFile } from './front-matter'

const MEGABYTE = 2 ** 20
const MOST = { pageBytes: 5 * MEGABYTE, archiveBytes: 500 * MEGABYTE, totalBytes: 50 * MEGABYTE }

export interface ReadFile {
  path: string
  /** Its folders, and its name without the extension. */
  names: string[]
  page: PageFile
  notes: string[]
}

export interface Reading {
  files: ReadFile[]
  refused: { path: string; reason: string }[]
}

export async function readFiles(chosen: readonly File[]): Promise<Reading> {
  const reading: Reading = { files: [], refused: [] }
  let room = MOST.totalBytes
  for (const file of chosen) {
    const refuse = (path: string, error: unknown): [] => {
      reading.refused.push({ path, reason: messageOf(error) })
      return []
    }
    for (const source of await sourcesIn(file).catch((error) => refuse(file.name, error))) {
      try {
        reading.files.push(await readSource(source, room))
        room -= source.size
      } catch (error) {
        refuse(source.path, error)
      }
    }
  }
  return reading
}

async function sourcesIn(file: File): Promise<Source[]> {
  const read = async (): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer())
  if (!/\.zip$/i.test(file.name)) return [{ path: file.name, size: file.size, read }]
  if (file.size > MOST.archiveBytes)
    throw new Error(`An archive may have ${MOST.archiveBytes / MEGABYTE} MB. Split it.`)
  const sources = await unzip(await read()).catch((cause) => {
    throw new Error(`It is damaged, or not a zip archive (${messageOf(cause)}).`, { cause })
  })
  if (sources.length === 0) throw new Error('The archive has no files.')
  return sources
}

async function readSource({ path, size, read }: Source, room: number): Promise<ReadFile> {
  const parts = path.split('/').filter((part) => !['', '.', '..'].includes(part))
  const isHidden = (part: string): boolean => part.startsWith('.') || part === '__MACOSX'
  if (parts.slice(0, -1).some(isHidden) || /^\._|^\.DS_Store$/.test(parts.at(-1) ?? '')) {
    throw new Error('It is a hidden file, as programs keep for themselves.')
  }
  if (!MARKDOWN_EXTENSION.test(path)) throw new Error('It is not a Markdown file (.md, .markdown or .txt).')
  if (size > MOST.pageBytes) throw new Error(`A page may have ${MOST.pageBytes / MEGABYTE} MB. Split it.`)
  if (size > room) throw new Error(`One import takes ${MOST.totalBytes / MEGABYTE} MB. Import the rest separately.`)

  const { text, encoding, guessed } = decodeText(await read())
  const name = (parts.pop() ?? '').replace(MARKDOWN_EXTENSION, '')
  const { page, problem } = readPageFile(name, text)
  const guess = guessed && `It is not clean UTF-8, and was read as ${encoding}. Check its accented letters.`
  const notes = [guess, problem].filter((note) => typeof note === 'string')
  return { path, names: [...parts, name].map((part) => part.normalize()), page, notes }
}
