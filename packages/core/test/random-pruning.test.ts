import { expect, test } from 'vitest'
import { Session } from './pruned-sessions'
import { subjects } from './pruning-subjects'

const FIRST_SEED = Number(process.env.REJOIN_SEED ?? 1)
const SESSIONS = Number(process.env.REJOIN_RUNS ?? 3)

for (const [name, subject] of Object.entries(subjects)) {
  for (const manner of subject.grow ? ['orderly', 'evicting', 'growing'] : ['orderly', 'evicting']) {
    test(`${name}, ${manner}: replicas converge, and pruning changes nothing`, async () => {
      let folds = 0
      for (let seed = FIRST_SEED; seed < FIRST_SEED + SESSIONS; seed++) {
        const session = new Session(subject, manner, seed)
        await session.play().catch((thrown) => {
          if (SESSIONS === 1) console.log(session.story.join('\n'))
          thrown.message = `REJOIN_SEED=${seed} REJOIN_RUNS=1 tells the story, up to "${session.story.at(-1)}". ${thrown.message}`
          throw thrown
        })
        folds += session.counts.documents
      }
      // Where every change adds a field, there is nothing to drop.
      if (SESSIONS > 1 && !(manner === 'growing' && name.includes('fields'))) expect(folds).toBeGreaterThan(0)
    })
  }
}
