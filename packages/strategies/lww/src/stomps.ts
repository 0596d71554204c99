import { equalValues, type Finding, type Index, type Log } from '@rejoin/core'
import type { Register, Write } from './register'

export interface Verdict {
  value: unknown
  conflicts: readonly Finding<Index>[]
}

/** The last of the ranked tips wins. Every other that wrote something else is reported. */
export function lastWins(log: Log<unknown>, register: Register, ranked: readonly Write[], field?: string): Verdict {
  const value = register.valueAt(ranked[ranked.length - 1])
  const kept = ranked.filter((write) => equalValues(register.valueAt(write), value))
  const lost = ranked.filter((write) => !kept.includes(write))
  return { value, conflicts: stomps(log, kept, lost, field) }
}

/** What a fold must keep of the ranked tips: the winner, and those that open conflicts name. */
export function neededTips(ranked: readonly Write[], open: readonly Finding<Index>[]): Write[] {
  const named = new Set(open.flatMap(({ kept, lost }) => [...kept, ...lost]))
  return ranked.filter(({ index }, place) => place === ranked.length - 1 || named.has(index))
}

/** One conflict per lost write, so that each can be resolved alone and keeps its id whoever wins. */
export function stomps(
  log: Log<unknown>,
  kept: readonly Write[],
  lost: readonly Write[],
  field?: string,
): Finding<Index>[] {
  const place = field === undefined ? 'The value' : `The field "${field}"`
  // Who wrote initial content is not settled: any replica may turn out to have written the same.
  const by = ({ index }: Write, initial: string): string =>
    log.isInitial(index) ? initial : `the change by ${log.author(index)}`
  return lost.map((write) => {
    const winner = by(kept[kept.length - 1], log.isInitial(write.index) ? 'other initial content' : 'initial content')
    return {
      kind: 'stomp',
      path: field === undefined ? [] : [field],
      reason: `${place} was set twice while apart: ${winner} was kept, and ${by(write, 'the initial content')} was lost.`,
      kept: kept.map(({ index }) => index),
      lost: [write.index],
    }
  })
}
