import { analyse } from 'chardet'

const WESTERN = 'windows-1252'

/** Node 20 reads Windows-1252 as Latin-1, which has controls in place of these. */
const WESTERN_80_TO_9F = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** The Windows code page for each of chardet's answers. */
const CODE_PAGES: Record<string, string> = {
  'ISO-8859-1': WESTERN,
  'ISO-8859-2': 'windows-1250',
  'ISO-8859-7': 'windows-1253',
  'ISO-8859-8': 'windows-1255',
  'ISO-8859-9': 'windows-1254',
  GB18030: 'gbk',
}
const CANDIDATES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874].map((page) => `windows-${page}`),
  ...['shift_jis', 'gbk', 'big5', 'euc-kr', 'euc-jp', 'koi8-r'],
]

const LATIN = ['windows-1250', 'windows-1254', 'windows-1257']

/** The letters that a language has beyond ASCII. */
const ALPHABETS = Object.values({
  catalan: 'àçèéíïòóúü',
  croatian: 'čćđšž',
  czech: 'áčďéěíňóřšťúůýž',
  danish: 'åæéø',
  dutch: 'áèéëïóöü',
  estonian: 'äõöšüž',
  french: 'àâæçèéêëîïôœùûüÿ',
  german: 'äéößü',
  hungarian: 'áéíóöőúüű',
  icelandic: 'áæðéíóöþúý',
  italian: 'àèéìòù',
  latvian: 'āčēģīķļņšūž',
  lithuanian: 'ąčęėįšųūž',
  polish: 'ąćęłńóśźż',
  portuguese: 'àáâãçéêíóôõú',
  romanian: 'ăâîşţ',
  slovak: 'áäčďéíĺľňóôŕšťúýž',
  spanish: 'áéíñóúü',
  swedish: 'åäéö',
  turkish: 'âçğıîöşûü',
})

/** What text looks like when it is read in the wrong code page. */
const ODDITIES = [
  /[\x80-\x9f\ufffd\p{Co}\uff61-\uff9f]/gu,
  // A sign within a word, or one that hardly ever touches a word.
  /(?<=\p{L})[¡-¬®-³µ¶¸-¿×÷ƒ†‡ˆ‰˜™‚„‹›ˇ˘˛˝](?=\p{L})|(?<=\p{L})[£¥¦¨¯¸¹¼¾¿ˇ˘˛˝]|[¦¨¯³¸¹¼¾ˇ˘˛˝](?=\p{L})/gu,
  /(?<=\p{Ll})(?![A-Z])\p{Lu}/gu,
  /[À-ÖØ-öø-ž](?=[À-ÖØ-öø-ž]{3})/g,
  /[a-z][\u0370-\u0e7f]|[\u0370-\u0e7f][a-z]/gi,
  /(?<=[a-z])[\u3000-\ud7ff](?=[ -~])|(?<![^ -~])[\u3000-\ud7ff](?=[a-z])/giu,
]

export function decodeCodePage(bytes: Uint8Array, codePage: string): string {
  if (codePage !== WESTERN) return new TextDecoder(codePage).decode(bytes)
  const points = Uint16Array.from(bytes, (byte) => WESTERN_80_TO_9F.charCodeAt(byte - 0x80) || byte)
  return new TextDecoder('utf-16le').decode(points)
}

/** Windows-1252, unless the text is odd in it or reads much better in another. */
export function guessCodePage(bytes: Uint8Array): string {
  const sample = linesBeyondAscii(bytes)
  const confidence = new Map(analyse(sample).map((m) => [CODE_PAGES[m.name] ?? m.name.toLowerCase(), m.confidence]))
  const [western, ...others] = CANDIDATES.map((page) => {
    const text = decodeCodePage(sample, page)
    const odd = ODDITIES.reduce((sum, oddity) => sum + (text.match(oddity)?.length ?? 0), 0)
    return { page, odd, foreign: foreignLetters(text), confidence: confidence.get(page) ?? 0 }
  })
  // Names from several countries mix alphabets too, so a better fit must be striking, or have chardet's support.
  const rivals = others.filter(({ page, foreign, confidence }) => {
    if (western.odd > 0) return true
    if (!LATIN.includes(page) || foreign >= western.foreign) return false
    return confidence > western.confidence || (foreign === 0 && western.foreign >= 4)
  })
  const ranked = [western, ...rivals].sort(
    (a, b) => a.odd - b.odd || a.foreign - b.foreign || b.confidence - a.confidence,
  )
  return ranked[0].page
}

/** How many accented letters are missing from the alphabet that fits best. */
function foreignLetters(text: string): number {
  const letters = text.toLowerCase().match(/[ß-öø-ž]/g) ?? []
  return Math.min(...ALPHABETS.map((alphabet) => letters.filter((letter) => !alphabet.includes(letter)).length))
}

function linesBeyondAscii(bytes: Uint8Array): Uint8Array {
  const sample: number[] = []
  for (let start = 0; start < bytes.length && sample.length < 8192; ) {
    const end = bytes.indexOf(10, start) + 1 || bytes.length
    const line = bytes.subarray(start, end)
    if (line.some((byte) => byte > 127)) sample.push(...line.subarray(0, 8192))
    start = end
  }
  return Uint8Array.from(sample)
}
