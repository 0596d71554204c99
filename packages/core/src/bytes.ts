import { damaged } from './errors'

const encoder = new TextEncoder()
// A leading U+FEFF is content here, and broken UTF-8 must not turn into U+FFFD.
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
const floatView = new DataView(new ArrayBuffer(8))
const floatBytes = new Uint8Array(floatView.buffer)

/** Below this length a loop beats a call into the platform. */
const SHORT = 24

/** Appends to a growing buffer. Integers are LEB128 and exact up to 2^53. */
export class ByteWriter {
  length: number
  private buffer: Uint8Array<ArrayBuffer>

  /** It starts with `content`, which is not copied until more is written. */
  constructor(content?: Uint8Array) {
    this.buffer = (content as Uint8Array<ArrayBuffer> | undefined) ?? new Uint8Array(64)
    this.length = content?.length ?? 0
  }

  byte(value: number): void {
    if (this.length === this.buffer.length) this.reserve(1)
    this.buffer[this.length++] = value
  }

  uint(value: number): void {
    let rest = value
    for (; rest > 0x7f; rest = Math.floor(rest / 0x80)) this.byte((rest & 0x7f) | 0x80)
    this.byte(rest)
  }

  /** Zigzag-coded, so exact up to ±2^52. */
  int(value: number): void {
    this.uint(value < 0 ? -2 * value - 1 : 2 * value)
  }

  float(value: number): void {
    floatView.setFloat64(0, value, true)
    this.raw(floatBytes)
  }

  string(text: string): void {
    if (text.length < SHORT && this.ascii(text)) return
    const start = this.beginBlock()
    this.reserve(text.length * 3)
    this.length += encoder.encodeInto(text, this.buffer.subarray(this.length)).written
    this.endBlock(start)
  }

  strings(list: readonly string[]): void {
    this.uint(list.length)
    for (const text of list) this.string(text)
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length)
    this.buffer.set(bytes, this.length)
    this.length += bytes.length
  }

  /** Starts a block, which is prefixed with its length. Pass the result to `endBlock`. */
  beginBlock(): number {
    this.byte(0)
    return this.length
  }

  endBlock(start: number): void {
    const size = this.length - start
    let extra = 0
    for (let rest = size; rest > 0x7f; rest = Math.floor(rest / 0x80)) extra++
    if (extra > 0) {
      this.reserve(extra)
      this.buffer.copyWithin(start + extra, start, this.length)
    }
    this.length = start - 1
    this.uint(size)
    this.length += size
  }

  /** Valid until the next write. */
  view(start = 0, end = this.length): Uint8Array {
    return this.buffer.subarray(start, end)
  }

  /** Valid until the next write. */
  reader(start: number): ByteReader {
    return new ByteReader(this.buffer, start, this.length)
  }

  copy(): Uint8Array<ArrayBuffer> {
    return this.buffer.slice(0, this.length)
  }

  private ascii(text: string): boolean {
    this.reserve(text.length + 1)
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i)
      if (unit > 0x7f) return false
      this.buffer[this.length + 1 + i] = unit
    }
    this.buffer[this.length] = text.length
    this.length += text.length + 1
    return true
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return
    const larger = new Uint8Array(Math.max(this.length + count, this.buffer.length * 2))
    larger.set(this.buffer)
    this.buffer = larger
  }
}

/** Reads what a `ByteWriter` wrote. Input is untrusted: every read is bounded, and throws `damaged-data`. */
export class ByteReader {
  constructor(
    private readonly bytes: Uint8Array,
    private position = 0,
    private readonly end = bytes.length,
  ) {}

  get remaining(): number {
    return this.end - this.position
  }

  byte(): number {
    return this.bytes[this.skip(1)]
  }

  uint(): number {
    let next = this.byte()
    if (next < 0x80) return next
    let value = next & 0x7f
    for (let scale = 0x80; next > 0x7f; scale *= 0x80) {
      next = this.byte()
      value += (next & 0x7f) * scale
      if (value > Number.MAX_SAFE_INTEGER || scale > 2 ** 49) throw damaged('a number is too large')
    }
    // Keeps small integers out of the engine's floating-point representation.
    return value < 2 ** 30 ? value | 0 : value
  }

  int(): number {
    const zigzag = this.uint()
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2
  }

  /** A number of items that each take at least a byte, so that a false count cannot claim memory. */
  count(): number {
    const count = this.uint()
    if (count > this.remaining) throw damaged('it holds fewer items than it says')
    return count
  }

  float(): number {
    floatBytes.set(this.raw(8))
    return floatView.getFloat64(0, true)
  }

  string(): string {
    const start = this.skip(this.uint())
    if (this.position - start < SHORT) {
      const text = shortAscii(this.bytes, start, this.position)
      if (text !== undefined) return text
    }
    try {
      return decoder.decode(this.bytes.subarray(start, this.position))
    } catch (cause) {
      throw damaged('a string is not UTF-8', { cause })
    }
  }

  strings(): string[] {
    return Array.from({ length: this.count() }, () => this.string())
  }

  /** A view of the input, not a copy. */
  raw(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.position)
  }

  block(): ByteReader {
    const start = this.skip(this.uint())
    return new ByteReader(this.bytes, start, this.position)
  }

  expectEnd(): void {
    if (this.position !== this.end) throw damaged('a record is longer than its content')
  }

  private skip(length: number): number {
    const start = this.position
    if (length > this.end - start) throw damaged('it ends too soon')
    this.position += length
    return start
  }
}

/** Names and keys recur, and one that is already a string is also quicker to look up. */
const recent: string[] = Array(512).fill('')

function shortAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  let hash = 0
  for (let at = start; at < end; at++) {
    if (bytes[at] > 0x7f) return undefined
    hash = (Math.imul(hash, 31) + bytes[at]) | 0
  }
  const slot = hash & (recent.length - 1)
  const known = recent[slot]
  let isSame = known.length === end - start
  for (let at = start; isSame && at < end; at++) isSame = known.charCodeAt(at - start) === bytes[at]
  if (isSame) return known
  const codes: number[] = Array(end - start)
  for (let at = start; at < end; at++) codes[at - start] = bytes[at]
  recent[slot] = String.fromCharCode(...codes)
  return recent[slot]
}
