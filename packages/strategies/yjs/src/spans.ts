import { firstWhere } from '@rejoin/core'

/** Consecutive clocks of one client. */
export interface Span {
  readonly clock: number
  readonly end: number
}

/** `spans` ascend and do not overlap. */
export function spanAt<Kind extends Span>(spans: readonly Kind[], clock: number): Kind | undefined {
  const last = spans.at(-1)
  const span = last && last.clock <= clock ? last : spans[firstWhere(spans.length, (i) => spans[i].end > clock)]
  return span && span.clock <= clock && clock < span.end ? span : undefined
}

export function idOf(client: number, clock: number): string {
  return `${client}:${clock}`
}
