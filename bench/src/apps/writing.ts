// The page, and what is typed into it.

import { type Random, seeded } from '../random'

const WORDS = `the of and to a in that we for it on with as is be at by this from or will have not our when team plan
  room week draft review budget office meeting change release customer question decision schedule`.split(/\s+/)

function words(count: number, below: Random): string {
  return Array.from({ length: count }, () => WORDS[below(WORDS.length)]).join(' ')
}

/** Markdown of exactly `length` characters: headings, paragraphs with emphasis, code and links, and lists. */
export function longPage(length: number): string {
  const below = seeded(1)
  const some = (most: number): string => words(1 + below(most), below)
  const sentence = (): string => `${some(8)} ${[some(2), `**${some(2)}**`, `\`${some(1)}\``][below(3)]} ${some(8)}.`
  const paragraph = (): string => Array.from({ length: 2 + below(5) }, sentence).join(' ')
  let page = ''
  while (page.length < length) {
    const list = `- ${some(8)}\n- [${some(3)}](https://example.com/) 🙂\n- ${some(8)}`
    page += `## ${some(4)}\n\n${paragraph()}\n\n${paragraph()}\n\n${list}\n\n${paragraph()}\n\n`
  }
  return page.slice(0, length).toWellFormed()
}

/** Exactly `length` keys, and different in each round. */
export function sentenceFor(round: number, length: number): string {
  return `${` round${round} ${words(length, seeded(round + 2))}`.slice(0, length - 2)}s.`
}
