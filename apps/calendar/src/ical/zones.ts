import { isoDate, requireZone, toInstant, UTC, type Zone } from './clock'
import { type Component, type Property, textOf, unescaped } from './components'
import { Budget, STEPS } from './limits'
import { type Notes, quoted, unlessUnreadable } from './notes'
import { parseStamp } from './values'
import { definedZone } from './zone-definition'
import { type NamedZone, zoneNamed } from './zone-names'

/** A date or a time, with the zone that it is read in. */
export interface Time {
  wall: number
  /** A `floating` time is in the reader's zone, so only its wall is the same for every reader. */
  kind: 'date' | 'floating' | 'zoned'
  zone: Zone
  /** The property names no zone, so the time may be meant in that of the event's start. */
  bare: boolean
  /** For a date: the zone of its author, if the file tells. */
  home?: Zone
}

/** Reads one value of a property. */
export type ReadTime = (property: Property, value?: string) => Time

const MOST_NAMES = 2000

/** Finds the zones that a file names, and notes what had to be assumed. */
export class Zones {
  readonly reader: Zone
  private readonly budget = new Budget(STEPS.allZones)
  private readonly named = new Map<string, NamedZone | undefined>()
  /** By content, as a file of joined invitations repeats one definition many times. */
  private readonly defined = new Map<string, Zone | undefined>()
  private readonly disputed = new Set<string>()

  constructor(
    private readonly readerName: string,
    private readonly notes: Notes,
  ) {
    this.reader = requireZone(readerName)
  }

  within(calendar: Component): ReadTime {
    const definitions = new Map(
      calendar.children
        .filter(({ name }) => name === 'VTIMEZONE')
        .map((definition) => [plain(textOf(definition, 'TZID')).toLowerCase(), definition]),
    )
    const found = new Map<string, Zone | undefined>()
    const find = (name: string): Zone | undefined => {
      const definition = definitions.get(name.toLowerCase())
      if (!found.has(name)) found.set(name, (definition && this.define(name, definition)) ?? this.lookUp(name))
      return found.get(name)
    }
    const usual = plain(textOf(calendar, 'X-WR-TIMEZONE'))

    return (property, value = property.value) => {
      const { wall, form } = parseStamp(value, property.name)
      if (form === 'utc') return { wall, kind: 'zoned', zone: UTC, bare: false }
      const own = plain(unescaped(property.parameters.tzid ?? ''))
      const name = own || usual
      const zone = name ? find(name) : undefined
      if (form === 'date') return { wall, kind: 'date', zone: this.reader, bare: true, home: zone }
      if (!own && property.name === 'DTSTART') {
        this.notes.assumed(`Times without a zone were read in ${zone ? `the calendar's, ${name}` : this.readerName}.`)
      }
      if (zone && property.name === 'DTSTART') this.compare(name, zone, wall)
      return { wall, kind: zone ? 'zoned' : 'floating', zone: zone ?? this.reader, bare: !own }
    }
  }

  private define(name: string, definition: Component): Zone | undefined {
    const content = JSON.stringify(definition, (key, value) => (key === 'line' ? undefined : value))
    if (!this.defined.has(content)) {
      const zone = unlessUnreadable(
        () => definedZone(definition, this.budget, this.known(name)?.zone),
        (cause) => this.notes.skipped(`The definition of the zone ${quoted(name)} was left out: ${cause}.`, definition),
      )
      this.defined.set(content, zone)
    }
    return this.defined.get(content)
  }

  private lookUp(name: string): Zone | undefined {
    const { zone, guess } = this.known(name) ?? {}
    if (!zone) this.notes.assumed(`The zone ${quoted(name)} is unknown. Its times were read in ${this.readerName}.`)
    else if (guess) this.notes.assumed(`The file does not define the zone ${quoted(name)}. It was taken as ${guess}.`)
    return zone
  }

  private known(name: string): NamedZone | undefined {
    // Each look-up is slow, and the world has fewer zones than this.
    if (!this.named.has(name) && this.named.size < MOST_NAMES) this.named.set(name, zoneNamed(name))
    return this.named.get(name)
  }

  /** A file's definition may be older than the zone's rules. It still holds, but the person should know. */
  private compare(name: string, zone: Zone, wall: number): void {
    const known = this.known(name)
    if (!known || known.guess || known.zone === zone || this.disputed.has(name)) return
    if (toInstant(wall, zone) === toInstant(wall, known.zone)) return
    this.disputed.add(name)
    this.notes.assumed(
      `The file defines ${quoted(name)} otherwise than this device does, for instance on ${isoDate(wall)}. The file was followed.`,
    )
  }
}

function plain(name: string): string {
  return name.trim().replace(/^"(.*)"$/, '$1')
}
