// A conflict's origin is the id that it first had, and what a version that resolves it records.

import type { Finding } from './conflict'
import type { Index } from './graph'
import type { VersionLog } from './version-log'

export function originOf(versions: VersionLog, { kind, lost, label, path = [] }: Finding<Index>): string {
  return `${kind} ${versions.id(lost[0])} ${label ?? JSON.stringify(path)}`
}

/** The kind, and the first lost version, of the conflict that a version resolves. */
export function resolvedBy(versions: VersionLog, index: Index): { kind: string; lost: Index } | undefined {
  const parts = /^(.*?) (\S+:\d+) /s.exec(versions.marks.get(index)?.resolves ?? '')
  if (!parts) return undefined
  try {
    return { kind: parts[1], lost: versions.indexOf(parts[2]) }
  } catch {
    // A peer can record any text.
    return undefined
  }
}
