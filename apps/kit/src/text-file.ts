import { decodeCodePage, guessCodePage } from './code-page'

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` for every line end. */
  text: string
  /** As in `utf-8`, `utf-16le` or `windows-1252`. */
  encoding: string
  /** The bytes allow another reading, so the person should be told which one was taken. */
  guessed: boolean
}

/** UTF-32LE comes before UTF-16LE, whose mark begins alike. */
const MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
]

const SIGNATURES: [start: RegExp, kind: string][] = [
  [/^%PDF-\d\.\d\s*[\r\n]/, 'a PDF document'],
  [/^PK\p{Cc}\p{Cc}/u, 'a ZIP archive or an office document'],
  [/^\p{Cc}‹\p{Cc}/u, 'a gzip archive'],
  [/^ÐÏ\p{Cc}à/u, 'an office document'],
  [/^(‰PNG\r|ÿØÿ|GIF8[79]a..\p{Cc})/su, 'an image'],
]

/** A file that was twice converted for Windows ends its lines with CR CR LF. */
const LINE_ENDS = /\r\r\n|\r\n?|\n/g
const CTRL_Z = 0x1a
/** Those that text does not use. Escape is left out, for the colours in pasted logs. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const CONTROLS = /[^\P{Cc}\t-\r\u001b\u007f-\u009f]/gu
const UTF8_SEQUENCES =
  /(?:[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}){1,1000}/g

/** Reads a file as whichever program saved it meant it. Throws if it is not text. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const start = decodeCodePage(bytes.subarray(0, 16), 'windows-1252')
  const kind = SIGNATURES.find(([signature]) => signature.test(start))?.[1]
  if (kind) throw new Error(`This is ${kind}, not a text file.`)

  const decoded = decode(bytes)
  const text = withoutPadding(decoded.text).replace(/^\ufeff+/, '')
  if (isBinary(text)) throw new Error(whyBinary(text))
  return { ...decoded, text: text.replace(LINE_ENDS, '\n') }
}

function decode(bytes: Uint8Array): DecodedText {
  const encoding = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0] ?? unmarkedUtf16(bytes)
  if (encoding && encoding !== 'utf-8') {
    // DOS appends its end mark as one byte, whatever the encoding.
    const whole = bytes.length % 2 === 1 && bytes.at(-1) === CTRL_Z ? bytes.subarray(0, -1) : bytes
    const text = encoding.startsWith('utf-32') ? decodeUtf32(whole, encoding) : new TextDecoder(encoding).decode(whole)
    return { text, encoding, guessed: false }
  }
  const clean = strictly(bytes, 'utf-8')
  if (clean !== undefined) return { text: clean, encoding: 'utf-8', guessed: false }
  const mixed = decodeMixed(bytes)
  if (encoding || mixed.mostlyUtf8) return { text: mixed.text, encoding: 'utf-8', guessed: true }
  const codePage = guessCodePage(bytes)
  return { text: decodeCodePage(bytes, codePage), encoding: codePage, guessed: true }
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

/** In the right byte order, UTF-16 has spaces, digits and line ends, and nothing that Unicode lacks. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, Math.min(4096, bytes.length - (bytes.length % 2)))
  if (!sample.includes(0)) return undefined
  const asUtf8 = strictly(sample, 'utf-8')?.replaceAll('\0', '')
  // Any ASCII text with a stray zero would pass for Chinese.
  let most = asUtf8 !== undefined && !isBinary(asUtf8) ? sample.length / 4 : 0
  let best: string | undefined
  for (const encoding of ['utf-16le', 'utf-16be']) {
    const text = withoutPadding(new TextDecoder(encoding).decode(sample))
    const ascii = count(text, /[\t-~]/g)
    if (ascii <= most || isBinary(text) || count(text, /[\p{Co}\p{Cn}\ufffd]/gu) > text.length / 50) continue
    most = ascii
    best = encoding
  }
  return best
}

function decodeUtf32(bytes: Uint8Array, encoding: string): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let text = ''
  for (let at = 0; at < bytes.length; at += 4) {
    const point = at + 4 <= bytes.length ? view.getUint32(at, encoding === 'utf-32le') : Infinity
    text += point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff) ? '\ufffd' : String.fromCodePoint(point)
  }
  return text
}

/** Reads UTF-8, and as Windows-1252 the bytes between that are not: what pasting from an old program leaves. */
function decodeMixed(bytes: Uint8Array): { text: string; mostlyUtf8: boolean } {
  const raw = new TextDecoder('utf-16le').decode(Uint16Array.from(bytes))
  const western = decodeCodePage(bytes, 'windows-1252')
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true })
  let text = ''
  let done = 0
  for (const { 0: run, index } of raw.matchAll(UTF8_SEQUENCES)) {
    text += western.slice(done, index) + utf8.decode(bytes.subarray(index, index + run.length))
    done = index + run.length
  }
  text += western.slice(done)

  // Double-byte code pages form UTF-8 sequences by chance, but seldom long ones or whole words of them.
  const rest = raw.replace(UTF8_SEQUENCES, '\u0100')
  const strays = count(rest, /[\x80-\xff]/g)
  const wholeWords = count(rest, /(?<![\x80-\u0100])\u0100(?![\x80-\u0100])/g)
  return { text, mostlyUtf8: wholeWords >= strays || count(raw, /[\x80-\xff]/g) >= strays * 10 }
}

/** Old programs end a file with Ctrl-Z, or fill its last block with zeros. */
function withoutPadding(text: string): string {
  let end = text.length
  while (end > 0 && [0, CTRL_Z].includes(text.charCodeAt(end - 1))) end--
  return end === 0 && text.includes('\0') ? text : text.slice(0, end)
}

function whyBinary(text: string): string {
  if (count(text, CONTROLS) > 1 + text.length / 50) return 'This is not a text file: it holds binary data.'
  const line = count(text.slice(0, text.indexOf('\0')), LINE_ENDS) + 1
  return `Line ${line} holds a zero byte, which text never does. The file may be damaged.`
}

const isBinary = (text: string): boolean => text.includes('\0') || count(text, CONTROLS) > 1 + text.length / 50

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0
