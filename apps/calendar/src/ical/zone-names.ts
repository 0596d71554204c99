import { WINDOWS_TO_IANA_MAP } from 'windows-iana'
import { ianaZone, parseOffset, type Zone } from './clock'

const WINDOWS_NAMES = new Map<string, string>(
  WINDOWS_TO_IANA_MAP.filter(({ territory }) => territory === '001').map(({ windowsName, iana }) => [
    windowsName.toLowerCase(),
    iana[0],
  ]),
)

export interface NamedZone {
  zone: Zone
  /** What the name was taken to mean, if it leaves room for doubt. */
  guess?: string
}

/** The zone that a name stands for without a definition. */
export function zoneNamed(name: string): NamedZone | undefined {
  const windows = WINDOWS_NAMES.get(name.toLowerCase())
  // Some programs put a path of their own in front, as in /mozilla.org/20050126_1/Europe/Berlin.
  const tails = [3, 2].map((length) => name.split('/').slice(-length).join('/'))
  for (const candidate of windows ? [windows] : new Set(tails)) {
    const zone = ianaZone(candidate)
    if (!zone) continue
    // To some systems, BST is Bangladesh and EST is Panama.
    if (!/^(?!UTC|GMT)[A-Z]{3}$/i.test(candidate)) return { zone }
    return { zone, guess: new Intl.DateTimeFormat('en', { timeZone: candidate }).resolvedOptions().timeZone }
  }
  const [, written, places = ''] = /^\(?(?:UTC|GMT) ?([+-][\d:.]+)?\)?(.*)$/i.exec(name) ?? []
  const offset = parseOffset(written ?? '0')
  if (offset === undefined) return undefined
  if (places.trim()) return zoneOfCity(places, offset)
  return written ? { zone: () => offset } : undefined
}

/** Windows shows a zone as (UTC+01:00) Amsterdam, Berlin, Bern, or as (UTC-05:00) Eastern Time (US & Canada). */
function zoneOfCity(places: string, offset: number): NamedZone | undefined {
  const cities = places.split(/[,/:]/).map((city) => city.trim().replaceAll(' ', '_'))
  const region = WINDOWS_NAMES.get(`${places.trim().split(' ')[0].toLowerCase()} standard time`)
  const ofCities = Intl.supportedValuesOf('timeZone').filter((name) => cities.includes(name.split('/').at(-1) ?? ''))
  for (const guess of region ? [...ofCities, region] : ofCities) {
    const zone = ianaZone(guess)
    if (zone && [0, 6].some((month) => zone(Date.UTC(2024, month)) === offset)) return { zone, guess }
  }
  return undefined
}
