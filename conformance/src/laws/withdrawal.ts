import { hooksOf, type Replica } from '@rejoin/core'
import { type Law, requireAlike } from '../law'
import { Breach } from '../stage'
import { copyOf, same, show } from '../values'

export const withdrawal: Law<'withdrawal'> = {
  name: 'withdrawal',
  statement: 'Writes that a hub refuses are undone as if they had never been made, and handed back',
  async check({ session, stage, subject }) {
    const { moments, everything, writes } = await session()
    const accepted = stage.pastOf(stage.chance.oneOf(moments).heads)
    const hub = await stage.actor(
      'H',
      accepted.map(({ update }) => update),
    )
    const author = await stage.actor('X', [everything])
    const before = author.now
    await refuseAll(author.replica, hub.replica)
    const after = await author.receive(await hub.replica.export())
    stage.tell(() => `X has everything, and a hub refuses all but ${stage.namesOf(accepted.map(({ id }) => id))}`)

    const conflicts = after.conflicts.filter(({ kind }) => kind !== 'refused')
    requireAlike(stage, ['The hub has', hub.now], ['X is left with', { ...after, conflicts }])
    const named = after.conflicts.flatMap(({ kind, lost }) => (kind === 'refused' ? lost : []))
    const missing = writes.find(
      (write) => !accepted.includes(write) && !named.some(({ version }) => version === write.id),
    )
    if (missing) throw new Breach(`${missing.name} is refused, and no conflict hands it back.`)
    const { applyPatch } = subject
    const patched =
      applyPatch && after.patches.reduce((mirror, patch) => applyPatch(mirror, copyOf(patch)), copyOf(before.value))
    if (applyPatch && !same(copyOf(patched), after.value)) {
      throw new Breach(
        `X went from ${show(before.value)} to ${show(after.value)}, but its patch leads to ${show(patched)}.`,
      )
    }

    const next = await author.improvise()
    if (next) {
      const onwards = { ...next.after, conflicts: next.after.conflicts.filter(({ kind }) => kind !== 'refused') }
      requireAlike(stage, ['After that X has', onwards], ['the hub has', await hub.receive(next.update)])
    }
    return accepted.length < writes.length
  },
}

async function refuseAll(author: Replica, hub: Replica): Promise<void> {
  const gate = hooksOf(hub).openPeer({ mayWrite: () => false })
  await gate.receive(await author.export())
  gate.close()
}
