// The small documents of the sync benchmark: about 100 bytes of JSON each.

import { isDeepStrictEqual } from 'node:util'

export type Card = { title: string; owner: string; done: boolean; votes: number; tags: string[] }

const WORDS = 'call write order fix plan review send book check the a new old roof budget tickets draft garden'.split(
  ' ',
)
const OWNERS = ['ada', 'grace', 'edsger', 'barbara', 'leslie']

/** Distinct for each number, and scattered, as random ids are. */
export function keyOf(number: number): string {
  return `card-${(Math.imul(number + 1, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0')}`
}

export function cardOf(number: number, votes = 0): Card {
  const word = (salt: number): string => WORDS[(Math.imul(number + salt, 0x85ebca6b) >>> (8 + salt)) % WORDS.length]
  return {
    title: `${word(1)} ${word(2)} ${word(3)} ${word(4)} #${number}`,
    owner: OWNERS[number % OWNERS.length],
    done: number % 3 === 0,
    votes,
    tags: [word(5), word(6)],
  }
}

export function requireCard(found: unknown, number: number, votes = 0): void {
  if (!isDeepStrictEqual(found, cardOf(number, votes)))
    throw new Error(`Card ${number} did not arrive as it was written: ${JSON.stringify(found)}`)
}
