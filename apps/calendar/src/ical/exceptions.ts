import { midnightOf } from './clock'
import type { Notes } from './notes'
import { type Family, groupBy, latest } from './revisions'
import { type Slot, slotAt } from './slots'
import type { Version } from './version'
import type { Time } from './zones'

/** A version with a RECURRENCE-ID, and the slot that this names. */
export interface Exception {
  slot: Slot
  version: Version
}

/** The latest exception for each slot, in order of slots. */
export function exceptionsOf({ main, exceptions }: Family, notes: Notes): Exception[] {
  const placed = exceptions.flatMap((version) =>
    version.replaces ? { version, slot: slotAt(version.replaces, main?.start ?? version.replaces) } : [],
  )
  const chosen = [...groupBy(placed, ({ slot }) => slot.key).values()].map((rivals) => {
    const versions = rivals.map(({ version }) => version)
    const [version, ...others] = latest(versions, notes)
    for (const { place } of others) {
      notes.skipped(`This exception was left out: line ${version.place.line} replaces the same occurrence.`, place)
    }
    if (version.cancelled) return { slot: rivals[0].slot, version }
    if (version.andFuture && !main) {
      notes.skipped('The change to later occurrences was left out: the file lacks their series.', version.place)
    } else if (version.rules.length + version.added.length > 0) {
      notes.skipped('The repetition that this exception has of its own was left out.', version.place)
    }
    return { slot: rivals[0].slot, version }
  })
  return chosen.sort((a, b) => a.slot.instant - b.slot.instant)
}

/** Where a slot goes when an earlier exception applies to the future: as far on the wall as that one went. */
export function carriedAlong(slot: Slot, { slot: origin, version }: Exception, start: Time): Time | undefined {
  const moved = version.start
  if (!moved) return undefined
  if (moved.kind === 'date' || start.kind === 'date') {
    return { ...moved, wall: moved.wall + midnightOf(slot.wall) - midnightOf(origin.wall) }
  }
  return { ...start, wall: slotAt(moved, start).wall + slot.wall - origin.wall }
}
