import { ByteReader, ByteWriter, type Merger, type Snapshots, type Strategy } from '@rejoin/core'
import { type Law, requireAlike } from '../law'
import { Breach } from '../stage'
import { same, show } from '../values'
import { variantOf } from '../variant'

export const reopening: Law<'reopening'> = {
  name: 'reopening',
  statement: 'Exporting, restarting, copying a store and resuming from a snapshot change nothing',
  async check({ session, stage, subject: { strategy } }) {
    const { reopenings, everything, lead, writes } = await session()
    for (const { before, after } of reopenings) {
      requireAlike(stage, [`${before.actor} had`, before], [`on the same store ${after.actor} opens`, after])
    }

    const reader = await stage.actor('X', [everything])
    const read = reader.doc.history()
    for (const [i, { id, op }] of lead.doc.history().entries()) {
      if (!same(op, read[i].op))
        throw new Breach(`${stage.namesOf([id])} is ${show(op)} on A, but ${show(read[i].op)} in its export.`)
    }
    requireAlike(stage, ['A has', lead.now], ['its export gives', reader.now])

    if (strategy.snapshots) {
      const resumed = await stage.actor('Y', [], forgetful(strategy, strategy.snapshots))
      const steady = await stage.actor('Z')
      for (const { update, name } of writes) {
        const other = 'one that resumes from a snapshot before each import has'
        requireAlike(
          stage,
          [`Up to ${name} a replica has`, await steady.receive(update)],
          [other, await resumed.receive(update)],
        )
      }
    }
    return writes.length > 0
  },
}

/** Stores keep snapshots only of longer histories than a story has. This takes one, and resumes it, at every step. */
function forgetful(strategy: Strategy, snapshots: Snapshots<unknown, unknown, unknown>): Strategy {
  return variantOf(strategy, {
    inPlace: false,
    start(log) {
      let merger = strategy.start?.(log) as Merger<unknown, unknown>
      return {
        get value() {
          return merger.value
        },
        get conflicts() {
          return merger.conflicts
        },
        advance(heads, wantsPatch) {
          const patch = merger.advance(heads, wantsPatch)
          if (!merger.save || heads.length === 0) return patch
          const out = new ByteWriter()
          merger.save(out)
          const input = new ByteReader(out.copy())
          const snapshot = snapshots.read(input)
          input.expectEnd()
          if (!strategy.inPlace && !same(snapshot.value, merger.value)) {
            throw new Breach(`The snapshot of ${show(merger.value)} has the value ${show(snapshot.value)}.`)
          }
          merger = snapshot.resume(log, heads)
          return patch
        },
      }
    },
  })
}
