// A report as the outcome of a ruling: an object of lists, of which the empty ones are left out.
//
// ids       The versions that it names. Elsewhere a version is its place in this list.
// changes   [key, value], or [key] for a removal
// verdicts  [version, choice], or [version, reason] for a rejection
// writes    [version, key, paths], with null for an addition, and then perhaps [value] or [] as its author wrote it
// findings  As a strategy gives them
// ongoing   [name, finding], or [name] for one that has ended
// folded    true in a fold

import { type Finding, type Index, isPlainObject, type Json, type VersionId } from '@rejoin/core'
import type { KeyWrite, Report, Verdict } from './report'

type Locate = (id: VersionId) => Index | undefined

const MALFORMED = new Error('The outcome is malformed.')

export function writeOutcome(report: Report, idOf: (index: Index) => VersionId): Json {
  const places = new Map<Index, number>()
  const placeOf = (index: Index): number => {
    if (!places.has(index)) places.set(index, places.size)
    return places.get(index) as number
  }
  const writeFinding = ({ kind, reason, kept, lost, path, label, details, reopens }: Finding<Index>): Json => ({
    kind,
    reason: reason.toWellFormed(),
    kept: kept.map(placeOf),
    lost: lost.map(placeOf),
    ...(path && { path }),
    ...(label !== undefined && { label }),
    ...(details && { details }),
    ...(reopens && { reopens }),
  })
  const lists: Record<string, Json[]> = {
    changes: report.changes.map(([key, value]) => [key, ...optional(value)]),
    verdicts: report.verdicts.map(([index, verdict]) => [
      placeOf(index),
      typeof verdict === 'number' ? verdict : verdict.reason.toWellFormed(),
    ]),
    writes: report.writes.map(({ index, key, paths, own }) => [
      placeOf(index),
      key,
      paths ?? null,
      ...(own ? [optional(own.value)] : []),
    ]),
    findings: report.findings.map(writeFinding),
    ongoing: report.ongoing.map(([name, finding]) => [name, ...optional(finding && writeFinding(finding))]),
    ids: Array.from(places.keys(), idOf),
  }
  const filled = Object.entries(lists).filter(([, list]) => list.length > 0)
  return { ...Object.fromEntries(filled), ...(report.isFold && { folded: true }) }
}

/** Nothing if it is malformed. What it says of a version that cannot be located, as once that is pruned, is left out. */
export function readOutcome(outcome: unknown, locate: Locate): Report | undefined {
  try {
    return new OutcomeReader(object(outcome), locate).read()
  } catch (thrown) {
    if (thrown === MALFORMED) return undefined
    throw thrown
  }
}

class OutcomeReader {
  private readonly indexes: (Index | undefined)[]

  constructor(
    private readonly outcome: Record<string, unknown>,
    locate: Locate,
  ) {
    this.indexes = list(outcome.ids ?? []).map((id) => locate(text(id)))
  }

  read(): Report {
    const { changes = [], verdicts = [], writes = [], findings = [], ongoing = [], folded } = this.outcome
    return {
      changes: rows(changes).map(([key, value]) => [text(key), value as Json | undefined]),
      verdicts: rows(verdicts).flatMap(([place, given]) => {
        const verdict: Verdict = typeof given === 'string' ? { applied: false, reason: given } : count(given)
        return this.versions([place]).map((index) => [index, verdict] as const)
      }),
      writes: rows(writes).flatMap((row) => this.write(row)),
      findings: list(findings)
        .map((given) => this.finding(given))
        .filter(({ lost }) => lost.length > 0),
      ongoing: rows(ongoing).map(([name, given]) => [
        text(name),
        given === undefined ? undefined : this.finding(given),
      ]),
      isFold: folded === true,
    }
  }

  private write([place, key, paths, own]: unknown[]): KeyWrite[] {
    const write = {
      key: text(key),
      paths: paths === null ? undefined : rows(paths).map((path) => path.map(text)),
      own: own === undefined ? own : { value: list(own)[0] as Json | undefined },
    }
    return this.versions([place]).map((index) => ({ index, ...write }))
  }

  private finding(given: unknown): Finding<Index> {
    const { kind, reason, kept, lost, path, label, details, reopens } = object(given)
    if (reopens !== undefined && reopens !== 'kept' && reopens !== 'lost') throw MALFORMED
    return {
      kind: text(kind),
      reason: text(reason),
      kept: this.versions(kept),
      lost: this.versions(lost),
      path: path === undefined ? path : list(path).map(text),
      label: label === undefined ? label : text(label),
      details: details === undefined ? details : (object(details) as Record<string, Json>),
      reopens,
    }
  }

  private versions(places: unknown): Index[] {
    return list(places).flatMap((place) => this.indexes[count(place)] ?? [])
  }
}

function optional(value: Json | undefined): Json[] {
  return value === undefined ? [] : [value]
}

function object(given: unknown): Record<string, unknown> {
  if (!isPlainObject(given)) throw MALFORMED
  return given
}

function list(given: unknown): unknown[] {
  if (!Array.isArray(given)) throw MALFORMED
  return given
}

function rows(given: unknown): unknown[][] {
  return list(given).map(list)
}

function text(given: unknown): string {
  if (typeof given !== 'string') throw MALFORMED
  return given
}

function count(given: unknown): number {
  if (!Number.isSafeInteger(given) || (given as number) < 0) throw MALFORMED
  return given as number
}
