import { decodeText } from '@rejoin/kit'
import type { Notes } from './notes'

export interface ContentLine {
  text: string
  /** Where it begins in the file, from 1. */
  line: number
}

const [TAB, LF, CR, SPACE] = [9, 10, 13, 32]

/** The lines of a file, decoded and unfolded, without the blank ones. */
export function contentLines(bytes: Uint8Array, notes: Notes): ContentLine[] {
  const { text, encoding, guessed } = decodeText(withWholeCharacters(bytes))
  if (guessed && encoding === 'utf-8') notes.assumed('Some bytes are not UTF-8. They were read as windows-1252.')
  else if (guessed) notes.assumed(`The file is not in UTF-8. It was read as ${encoding}: check accents and symbols.`)

  // A calendar pasted from a page or a mail has the same margins on every line.
  const [, indent = '', padding] = /^([ \t]*)BEGIN:V[A-Z]+([ \t]*)$/im.exec(text) ?? []
  const lines: ContentLine[] = []
  for (const [index, raw] of text.split('\n').entries()) {
    const start = raw.startsWith(indent) ? indent.length : 0
    const end = padding && raw.endsWith(padding) ? -padding.length : undefined
    // Files that were joined keep their byte-order marks.
    const own = raw.slice(start, end).replace(/^\ufeff/, '')
    const last = lines.at(-1)
    if (last && /^[ \t]/.test(own)) last.text += own.slice(1)
    else if (own.trim()) lines.push({ text: own, line: index + 1 })
  }
  return lines
}

/** Simple programs fold a line in the middle of a UTF-8 sequence. This moves such folds behind the character. */
function withWholeCharacters(bytes: Uint8Array): Uint8Array {
  const continues = (byte: number): boolean => byte >> 6 === 0b10
  let mended: Uint8Array | undefined
  for (let fold = 1; fold < bytes.length; fold++) {
    if (bytes[fold - 1] < 0x80 || (bytes[fold] !== CR && bytes[fold] !== LF)) continue
    let rest = fold
    while (bytes[rest] === CR || bytes[rest] === LF) rest++
    if (bytes[rest] !== SPACE && bytes[rest] !== TAB) continue
    let end = ++rest
    while (continues(bytes[end])) end++
    if (end === rest) continue
    mended ??= Uint8Array.from(bytes)
    mended.set(bytes.subarray(rest, end), fold)
    mended.set(bytes.subarray(fold, rest), fold + end - rest)
  }
  // In another encoding, these bytes are characters of their own.
  return mended && !new TextDecoder().decode(mended).includes('\ufffd') ? mended : bytes
}
