import { type Law, requireAlike } from '../law'
import { Breach } from '../stage'
import { copyOf, same, show } from '../values'

export const linear: Law<'linear'> = {
  name: 'linear',
  statement: 'A linear history equals applying the operations in turn, with no conflict',
  async check({ story, stage, subject }) {
    const actors = [await stage.actor('A'), await stage.actor('B')]
    for (const step of story.steps) {
      // Clocks that jump back must not put a write before one that it has seen.
      if (step.kind === 'skew') stage.time += step.ms
      const [writer, reader] = step.device % 2 === 0 ? actors : actors.toReversed()
      const write = step.kind === 'write' && (await writer.improvise(step.draw))
      if (!write) continue
      const { before, op, after } = write
      if (after.conflicts.length > 0)
        throw new Breach('Each write had seen all before it, and yet there is a conflict.')
      const expected = subject.apply
        ? copyOf(subject.apply(copyOf(before.value), copyOf(op), writer.name))
        : after.value
      if (!same(after.value, expected)) {
        throw new Breach(
          `By \`apply\`, ${write.name} turns ${show(before.value)} into ${show(expected)}, not ${show(after.value)}.`,
        )
      }
      requireAlike(
        stage,
        [`${writer.name} has`, after],
        [`once it gets ${write.name}, ${reader.name} has`, await reader.receive(write.update)],
      )
    }
    return stage.writes.length > 0
  },
}
