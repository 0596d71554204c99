import loadHighs from 'highs'
import type { Program } from './instance'

/** Gives a function that solves the program to proven optimality. The text is written, and HiGHS loaded, beforehand. */
export async function highsFor({ weights, rows }: Program): Promise<() => number> {
  const sum = (terms: readonly (readonly [number, number])[]): string =>
    terms.map(([variable, factor]) => `${factor < 0 ? '-' : '+'} ${Math.abs(factor)} x${variable}`).join('\n')
  const text = [
    'Maximize',
    sum(weights.map((weight, variable) => [variable, weight])),
    'Subject To',
    ...rows
      .filter(({ terms }) => terms.length > 0)
      .map(({ terms, atMost }, row) => `c${row}: ${sum(terms)} <= ${atMost}`),
    'Binary',
    ...weights.map((_, variable) => `x${variable}`),
    'End',
  ].join('\n')
  const highs = await loadHighs()
  return () => {
    const { Status, ObjectiveValue } = highs.solve(text, { mip_rel_gap: 0 })
    if (Status !== 'Optimal') throw new Error(`HiGHS ended with "${Status}".`)
    return Math.round(ObjectiveValue)
  }
}
