import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeText } from '../src/text-file'

const utf8 = (text) => Buffer.from(text)
const utf16 = (text) => Buffer.from(text, 'utf16le')
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer)
const latin1 = (text) => Buffer.from(text, 'latin1')

/** Node only decodes code pages, so this runs its table backwards. */
function encode(text, codePage) {
  const decoder = new TextDecoder(codePage)
  const bytesOf = new Map()
  for (let lead = 0xfe; lead >= 0x81; lead--) {
    for (let trail = 0x40; trail <= 0xfe; trail++)
      bytesOf.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail])
  }
  for (let byte = 0; byte < 256; byte++) bytesOf.set(decoder.decode(Uint8Array.of(byte)), [byte])
  return Uint8Array.from([...text].flatMap((character) => bytesOf.get(character)))
}

test('any text in a Unicode encoding with a mark reads back', () => {
  const encoders = [utf8, utf16, (text) => utf16(text).swap16(), utf32, (text) => utf32(text).swap32()]
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.constantFrom(...encoders), (text, encoded) => {
      expect(decodeText(encoded(`\ufeff${text}`))).toMatchObject({ text, guessed: false })
    }),
  )
})

test.each([
  'Hi',
  '# Café 😀\n\nfür Zoë\n',
  'Привет, мир\n',
  '# 会议记录\n\n今天下午讨论预算。\n',
  '会議は月曜日です。\n',
])('%j needs no mark in UTF-8 or UTF-16', (text) => {
  for (const bytes of [utf8(text), utf16(text), utf16(text).swap16()]) expect(decodeText(bytes).text).toBe(text)
})

test.each([
  ['Caf\xe9', 'Café'],
  ['\x93Gr\xfc\xdfe\x94 \x96 5 \x80\x85', '“Grüße” – 5 €…'],
  ['\xbfQu\xe9 a\xf1o? \xa1S\xed! 1\xba, 20 m\xb2, \xbd h', '¿Qué año? ¡Sí! 1º, 20 m², ½ h'],
  ['Reuni\xe3o de avalia\xe7\xe3o \xe0s 9h', 'Reunião de avaliação às 9h'],
  ['Lunch with S\xf8ren, Mich\xe8le and Mar\xeda', 'Lunch with Søren, Michèle and María'],
  ['M\xf8de p\xe5 f\xe6rgen', 'Møde på færgen'],
  ['It\x92s l\x92\x9cuvre, 30 m\xb3', 'It’s l’œuvre, 30 m³'],
])('%j is Windows-1252', (bytes, text) => {
  expect(decodeText(latin1(bytes))).toEqual({ text, encoding: 'windows-1252', guessed: true })
})

test.each([
  ['windows-1250', 'Spotkanie zespołu w środę, proszę przynieść książki'],
  ['windows-1250', 'Schůzka ve středu večer, přineste prosím všechny účty'],
  ['windows-1251', 'Встреча команды в среду, обсуждаем бюджет на следующий год'],
  ['windows-1251', 'Совещание'],
  ['windows-1253', 'Συνάντηση της ομάδας την Τετάρτη για τον προϋπολογισμό'],
  ['windows-1254', 'Çarşamba günü yapılacak toplantı için değişiklik'],
  ['windows-1255', 'פגישת צוות ביום רביעי על התקציב של השנה הבאה'],
  ['windows-1256', 'اجتماع الفريق يوم الأربعاء لمناقشة الميزانية'],
  ['shift_jis', '水曜日の会議では、来年の予算について話し合います。'],
  ['gbk', '我们星期三在会议室开会，讨论明年的预算和工作计划。'],
  ['big5', '我們星期三在會議室開會，討論明年的預算和工作計畫。'],
  ['euc-kr', '수요일 회의에서 내년 예산에 대해 이야기합니다.'],
])('%s: %s', (encoding, line) => {
  for (const text of [`${line}\n`, `BEGIN:VEVENT\nSUMMARY:${line}\nEND:VEVENT\n`]) {
    expect(decodeText(encode(text, encoding))).toEqual({ text, encoding, guessed: true })
  }
})

test('a pasted byte does not spoil the UTF-8 around it', () => {
  const bytes = Buffer.concat([utf8('Grüße für Zoë, '), latin1('Caf\xe9')])
  expect(decodeText(bytes)).toEqual({ text: 'Grüße für Zoë, Café', encoding: 'utf-8', guessed: true })
})

test('every line end becomes LF, and padding at the end goes', () => {
  expect(decodeText(utf8('a\r\nb\rc\nd\r\r\ne\r\rf\x1a')).text).toBe('a\nb\nc\nd\ne\n\nf')
  expect(decodeText(utf8(`Minutes\n${'\0'.repeat(504)}`)).text).toBe('Minutes\n')
  expect(decodeText(new Uint8Array()).text).toBe('')
})

test.each([
  ['a PDF document', latin1('%PDF-1.7\n')],
  ['a ZIP archive', latin1('PK\x03\x04')],
  ['a gzip archive', gzipSync('text')],
  ['an image', latin1('\x89PNG\r\n\x1a\n')],
  ['binary data', Uint8Array.from({ length: 1024 }, (_, at) => at * 37)],
  ['binary data', new Uint8Array(64)],
  ['Line 2 holds a zero byte', utf8('The first line\r\nThe sec\0ond line')],
])('it says: %s', (cause, bytes) => {
  expect(() => decodeText(bytes)).toThrow(cause)
})
