// Decides and prunes by core's hooks alone, at once and without a commit log, for the tests of strategies.

import { commitHooksOf, hooksOf } from '@rejoin/core'

const notary = { mint: (random) => random, owns: () => false, seal: () => new Uint8Array(0) }
const dockets = new WeakMap()

function docketOf(replica) {
  if (!dockets.has(replica)) dockets.set(replica, commitHooksOf(replica).openDocket(notary))
  return dockets.get(replica)
}

/**
 * Makes `replica` an authority, and lets it decide on all that it has. `numbers` stands in for the commit log, which
 * keeps numbering a document that the replica has forgotten.
 */
export async function decide(replica, numbers = new Map()) {
  const docket = docketOf(replica)
  for (const path of await docket.paths('all'))
    numbers.set(path, Math.max(numbers.get(path) ?? 0, (await docket.standing(path))?.number ?? 0))
  for (const path of await docket.paths('undecided'))
    await (await docket.propose(path, numbers.get(path) ?? 0))?.adopt?.()
}

/** Folds what `replica` and all `others` have now. A replica that is left out is as good as evicted. */
export function fold(replica, ...others) {
  return foldAmong(replica, others, [])
}

/** As `fold`. A deleted document that one of the `evicted` still shows is not forgotten. */
export async function foldAmong(replica, others, evicted) {
  const knowledgeOf = (other) => hooksOf(other).knowledge('all')
  const present = others.map((other) => ({ knowledge: knowledgeOf(other), isPartial: false }))
  const members = { present, evicted: evicted.map(knowledgeOf) }
  const counts = await commitHooksOf(replica).fold(members)
  const docket = dockets.get(replica)
  const propose = docket?.folder(members)
  for (const path of (await docket?.paths('all')) ?? []) {
    const proposal = await propose(path, 0)
    if (!proposal) continue
    await proposal.adopt()
    counts.documents++
    counts.versions += proposal.dropped
  }
  return counts
}
