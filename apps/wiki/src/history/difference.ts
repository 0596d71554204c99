import { editsBetween, regionsAround, spanAfter, WORDS } from './edits'

export interface Piece {
  kind: 'same' | 'removed' | 'added' | 'skipped'
  text: string
}

/** Of an unchanged stretch, this many lines are shown beside a change. */
const CONTEXT_LINES = 3

/** Two texts as one, by whole words. Empty if they are equal. */
export function difference(before: string, after: string): Piece[] {
  if (before === after) return []
  const old = [...before]
  const edits = editsBetween(before, after)
  const pieces: Piece[] = []
  let at = 0
  for (const region of regionsAround(old, edits, WORDS)) {
    const [removed, added] = [spanAfter(old, region, []), spanAfter(old, region, edits)]
    const [head, tail] = sharedWords(removed, added)
    pieces.push(
      ...unchanged(old.slice(at, region.from).join('') + head, { isFirst: pieces.length === 0, isLast: false }),
      { kind: 'removed', text: removed.slice(head.length, removed.length - tail.length) },
      { kind: 'added', text: added.slice(head.length, added.length - tail.length) },
    )
    at = region.to - [...tail].length
  }
  pieces.push(...unchanged(old.slice(at).join(''), { isFirst: false, isLast: true }))
  return pieces.filter(({ text }) => text !== '')
}

/** A region takes in the word beside an edit, although "cat" to "cat food" leaves that word alone. */
function sharedWords(one: string, other: string): [head: string, tail: string] {
  const [short, long] = one.length < other.length ? [one, other] : [other, one]
  if (long.startsWith(short) && !WORDS.test(long.charAt(short.length))) return [short, '']
  if (long.endsWith(short) && !WORDS.test(long.charAt(long.length - short.length - 1))) return ['', short]
  return ['', '']
}

function unchanged(text: string, { isFirst, isLast }: { isFirst: boolean; isLast: boolean }): Piece[] {
  const lines = text.split('\n')
  const [head, tail] = [isFirst ? 0 : CONTEXT_LINES, isLast ? 0 : CONTEXT_LINES]
  const skipped = lines.length - head - tail
  if (skipped <= CONTEXT_LINES) return [{ kind: 'same', text }]
  return [
    { kind: 'same', text: lines.slice(0, head).join('\n') },
    { kind: 'skipped', text: `${skipped} unchanged lines` },
    { kind: 'same', text: lines.slice(head + skipped).join('\n') },
  ]
}
