import type { Characters, Span } from '../history/edits'

/** A contested passage or value, with a little of what is around it. */
export interface Excerpt {
  before?: string
  text: string
  after?: string
}

export interface Side {
  /** Tells the same side in a comparison that is made afresh. */
  key: string
  author: string
  excerpts: Excerpt[]
  /** Resolves the conflict so that the page reads as the excerpts do. */
  choose(): unknown
}

/** A conflict as the inbox shows it. It holds only until the documents change. */
export interface Comparison {
  subject: string
  pageId: string | undefined
  reason: string
  /** What all sides began with. Missing if that cannot be told. */
  base?: Excerpt[]
  sides: Side[]
  /** How things stand, if that is none of the sides. */
  merged?: Side
  /** Writes that have no effect and cannot be put back with a click, to be copied from. */
  lost?: { author: string; content: string }[]
}

const CONTEXT = 32

/** The context stays within the line. */
export function contextOf(text: Characters, { from, to }: Span): Omit<Excerpt, 'text'> {
  const [start, end] = [Math.max(0, from - CONTEXT), to + CONTEXT]
  const before = text.slice(start, from).join('').split('\n')
  const after = text.slice(to, end).join('').split('\n')
  const [isCutBefore, isCutAfter] = [before.length === 1 && start > 0, after.length === 1 && end < text.length]
  return {
    before: isCutBefore ? `…${before[0].replace(/^\S*\s/, '')}` : before[before.length - 1],
    after: isCutAfter ? `${after[0].replace(/\s\S*$/, '')}…` : after[0],
  }
}

const LIST = new Intl.ListFormat('en-GB')

/** Initial content has no author of its own. */
export function namesOf(writes: readonly { author: string }[]): string {
  return LIST.format([...new Set(writes.map(({ author }) => author || 'Someone'))].sort()) || 'Someone'
}
