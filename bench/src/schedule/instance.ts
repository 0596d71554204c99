import type { ActionOptions, Logs, Request } from '@rejoin/actions'

/** The same problem twice: as requests, and as the integer program that HiGHS gets. */
export interface Instance {
  problem: ActionOptions & { logs: Logs }
  program(): Program
}

/** Variables are 0 or 1, and the sum of their weights is to be greatest. */
export interface Program {
  weights: number[]
  rows: { terms: [variable: number, factor: number][]; atMost: number }[]
}

const DEVICES = 10

/** Deals the requests out to ten devices' logs, in turn. */
export function dealt(requests: readonly Request[]): Request[][] {
  return Array.from({ length: DEVICES }, (_, device) => requests.filter((_, i) => i % DEVICES === device))
}

/** The program of requests whose alternatives each take some things whole. Every request has weight 1. */
export function packingProgram(requests: readonly (readonly (readonly string[])[])[]): Program {
  const weights: number[] = []
  const takers = new Map<string | number, number[]>()
  for (const [request, alternatives] of requests.entries()) {
    for (const things of alternatives) {
      const variable = weights.push(1) - 1
      for (const thing of [request, ...things]) {
        if (!takers.has(thing)) takers.set(thing, [])
        takers.get(thing)?.push(variable)
      }
    }
  }
  const contested = new Map([...takers.values()].filter(({ length }) => length > 1).map((row) => [row.join(), row]))
  return { weights, rows: Array.from(contested.values(), (row) => ({ terms: row.map((one) => [one, 1]), atMost: 1 })) }
}
