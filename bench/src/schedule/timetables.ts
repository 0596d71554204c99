// Course timetables of the International Timetabling Competition 2007, with its hard constraints.

import type { Transaction } from '@rejoin/actions'
import { seeded, shuffled } from '../random'
import { dealt, type Instance, type Program } from './instance'

interface Course {
  id: string
  lectures: number
  /** The teacher and the curricula, each of which takes one lecture per period. */
  attendees: string[]
  periods: number[]
}

export interface Timetable {
  courses: Course[]
  rooms: string[]
}

const actions = {
  teach(tx: Transaction, { course, needs }: { course: string; needs: string[] }): void {
    for (const key of needs) {
      tx.require(!tx.has(key), `${key} is taken`)
      tx.set(key, course)
    }
  },
}

export function readTimetable(ctt: string): Timetable {
  const sections = new Map<string, string[][]>([['', []]])
  let rows = sections.get('') as string[][]
  for (const line of ctt.split(/\r?\n|\r/).map((one) => one.trim())) {
    if (/^[A-Z_]+:$|^END\.$/.test(line)) {
      rows = []
      sections.set(line.slice(0, -1), rows)
    } else if (line) rows.push(line.split(/\s+/))
  }
  const section = (name: string): string[][] => {
    const found = sections.get(name)
    if (!found) throw new Error(`The timetable has no section ${name}.`)
    return found
  }
  const header = new Map(section('').map(([name, value]) => [name, Number(value)]))
  const perDay = header.get('Periods_per_day:') ?? 0
  const periods = Array.from({ length: perDay * (header.get('Days:') ?? 0) }, (_, period) => period)
  const closed = new Set(
    section('UNAVAILABILITY_CONSTRAINTS').map(([id, day, at]) => `${id} ${Number(day) * perDay + Number(at)}`),
  )
  const courses = section('COURSES').map(([id, teacher, lectures]) => ({
    id,
    lectures: Number(lectures),
    attendees: [teacher, ...section('CURRICULA').flatMap(([name, , ...members]) => (members.includes(id) ? name : []))],
    periods: periods.filter((period) => !closed.has(`${id} ${period}`)),
  }))
  return { courses, rooms: section('ROOMS').map(([room]) => room) }
}

/** A lecture is a request, with an alternative for every room in every period that is open to its course. */
export function timetable({ courses, rooms }: Timetable, seed: number): Instance {
  const requests = courses.flatMap(({ id, lectures, attendees, periods }) => {
    const anyOf = periods.flatMap((period) =>
      rooms.map((room) => ({
        action: 'teach',
        args: { course: id, needs: [...attendees, `room ${room}`].map((name) => `${name}@${period}`) },
      })),
    )
    return Array.from({ length: lectures }, () => ({ anyOf }))
  })
  return {
    problem: { actions, logs: dealt(shuffled(requests, seeded(seed))) },
    program: () => programOf(courses, rooms.length),
  }
}

/** HiGHS gets the compact form, which knows that a course's lectures are alike, and that rooms are. */
function programOf(courses: readonly Course[], roomCount: number): Program {
  const weights: number[] = []
  const rows = new Map<string, Program['rows'][number]>()
  for (const { id, lectures, attendees, periods } of courses) {
    for (const period of periods) {
      const variable = weights.push(1) - 1
      const limits = [
        ...attendees.map((name) => [`${name}@${period}`, 1] as const),
        [`@${period}`, roomCount],
        [id, lectures],
      ] as const
      for (const [name, atMost] of limits) {
        if (!rows.has(name)) rows.set(name, { terms: [], atMost })
        rows.get(name)?.terms.push([variable, 1])
      }
    }
  }
  return { weights, rows: [...rows.values()] }
}
