// Keys as they are stored. ASCII without control characters stays as it is.
//
// libsql cuts text at a NUL when it reads, and SQLite orders by code point where JavaScript orders by UTF-16 unit.
// So NUL and U+0001 become pairs that start with U+0001, and each unit from U+D800 up becomes an astral character.

const ASTRAL = 0x10000

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: they are what is escaped
const UNSAFE = /[\x00\x01\ud800-\uffff]/g
const ESCAPED = /\x01[\x01\x02]|[\u{1d800}-\u{1ffff}]/gu
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: they are what is escaped

export function encodeKey(key: string): string {
  return key.replace(UNSAFE, (character) => {
    const unit = character.charCodeAt(0)
    return unit < 2 ? String.fromCharCode(1, unit + 1) : String.fromCodePoint(ASTRAL + unit)
  })
}

export function decodeKey(stored: string): string {
  return stored.replace(ESCAPED, (escaped) => {
    const point = escaped.codePointAt(0) as number
    return String.fromCharCode(point === 1 ? escaped.charCodeAt(1) - 1 : point - ASTRAL)
  })
}
