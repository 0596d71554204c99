import { type Document, documentHooksOf, isPlainObject, RejoinError, type VersionId } from '@rejoin/core'
import type { Link } from '@rejoin/sync'
import type { Authority } from './authority'
import { type AskOptions, Reach } from './reach'

const DEEPEST_COPY = 1000

export type Verdict =
  | { readonly id: VersionId; readonly status: 'committed' }
  | { readonly id: VersionId; readonly status: 'rejected'; readonly reason: string }

/**
 * Writes `op` and waits for the decision. If the authority cannot be reached, nothing is written. An error after the
 * write has the version's `id`: the write stands, and `document.settled(id)` gives its fate.
 */
export async function submit<Edit>(
  via: Link | Authority,
  document: Pick<Document, 'collection' | 'key' | 'conflicts' | 'settled'> & { change(op: Edit): VersionId },
  op: NoInfer<Edit>,
  options: AskOptions = {},
): Promise<Verdict> {
  const reach = new Reach(via, document, 'submit', options)
  try {
    const given = copyOf(op)
    await reach.inTime(reach.confirm(), 'Nothing was written.')
    const id = documentHooksOf(document).submit(given)
    const consequence = `The write stands, and will be decided: await document.settled(${JSON.stringify(id)}).`
    const status = await reach.inTime(document.settled(id), consequence).catch((thrown) => {
      throw thrown instanceof RejoinError ? Object.assign(thrown, { id }) : thrown
    })
    if (status === 'committed') return { id, status }
    const conflict = document.conflicts.find(({ lost }) => lost.some(({ version }) => version === id))
    return { id, status: 'rejected', reason: conflict?.reason ?? 'The authority rejected it.' }
  } finally {
    reach.end()
  }
}

/** The caller may alter `op` before it is written. What is no plain data is left for the document to judge. */
function copyOf(op: unknown, within: readonly unknown[] = []): unknown {
  if (op instanceof Uint8Array) return new Uint8Array(op)
  if (within.includes(op) || within.length > DEEPEST_COPY) return op
  if (Array.isArray(op)) return op.map((item) => copyOf(item, [...within, op]))
  if (!isPlainObject(op)) return op
  return Object.fromEntries(Object.entries(op).map(([name, item]) => [name, copyOf(item, [...within, op])]))
}
