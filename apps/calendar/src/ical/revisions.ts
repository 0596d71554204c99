import type { Notes } from './notes'
import type { Version } from './version'

/** What a file says under one UID. */
export interface Family {
  uid: string
  /** Missing if the file holds only exceptions, as an invitation to one occurrence does. */
  main?: Version
  exceptions: Version[]
}

export function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

export function families(versions: Version[], notes: Notes): Family[] {
  return [...groupBy(versions, ({ uid }) => uid)].flatMap(([uid, group]) => {
    const exceptions = group.filter(({ replaces }) => replaces)
    const [main, ...namesakes] = latest(
      group.filter(({ replaces }) => !replaces),
      notes,
    )
    for (const { place } of namesakes) notes.assumed('Another event has the same UID. Both were kept.', place)
    return [
      { uid, main, exceptions },
      ...namesakes.map((other) => ({ uid: `${uid}~${other.fingerprint()}`, main: other, exceptions: [] })),
    ]
  })
}

/** The versions that none supersedes, without copies. At one revision, a cancellation has the last word. */
export function latest(versions: Version[], notes: Notes): Version[] {
  if (versions.length < 2) return versions
  const newest = versions.reduce((best, version) => (compare(version, best) > 0 ? version : best))
  const kept = new Map([[newest.fingerprint(), newest]])
  for (const version of versions) {
    if (version === newest) continue
    const fingerprint = version.fingerprint()
    if (compare(version, newest) < 0) {
      notes.skipped(`This version was left out for the later one on line ${newest.place.line}.`, version.place)
    } else if (kept.has(fingerprint)) {
      notes.skipped(`This copy of the event on line ${kept.get(fingerprint)?.place.line} was left out.`, version.place)
    } else {
      kept.set(fingerprint, version)
    }
  }
  return [...kept.values()]
}

function compare(a: Version, b: Version): number {
  return a.sequence - b.sequence || Number(a.changed) - Number(b.changed) || Number(a.cancelled) - Number(b.cancelled)
}
