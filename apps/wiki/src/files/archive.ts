import {
  TextReader,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js/lib/zip-core-native.js'

/** Workers would be made from blobs, which the site's policy forbids. */
const IN_PAGE = { useWebWorkers: false }

/** A file that has not been read yet, so that its size can be checked first. */
export interface Source {
  /** With `/` between folders. */
  path: string
  size: number
  read(): Promise<Uint8Array>
}

export async function zip(files: readonly { path: string; content: string }[]): Promise<Uint8Array> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), IN_PAGE)
  for (const { path, content } of files) await writer.add(path, new TextReader(content))
  return writer.close()
}

export async function unzip(bytes: Uint8Array): Promise<Source[]> {
  // Names become titles and never paths on a disk, so none is unsafe.
  const options = { ...IN_PAGE, checkCrc32: true, filenameValidation: 'tolerant' } as const
  const entries = await new ZipReader(new Uint8ArrayReader(bytes), options).getEntries()
  return entries.flatMap((entry) => {
    const path = entry.filename.replaceAll('\\', '/')
    if (entry.directory || path.endsWith('/')) return []
    async function read(): Promise<Uint8Array> {
      if (entry.encrypted) throw new Error('It is protected by a password. Unpack the archive, and import its files.')
      if (entry.directory || entry.symlink) throw new Error('It is a link to another file.')
      return entry.getData(new Uint8ArrayWriter()).catch((cause) => {
        throw new Error(`It could not be unpacked (${cause.message}).`, { cause })
      })
    }
    return [{ path, size: entry.uncompressedSize, read }]
  })
}
