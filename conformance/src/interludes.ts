// Adds decisions and folds to a story. They are steps like any other, so a failure shrinks to those that matter.

import { Chance } from './chance'
import { type Interlude, letterAt, type Step, type Story, storyFrom } from './story'

/** Core folds only where that drops eight versions, and the heads stay. */
const WRITES_PER_FOLD = 11
const WRITES_WHEN_PRUNING = 28
/** All other laws share one playing of a story. These two each need their own, so they take only a share of them. */
const SHARE_DECIDED = 0.4
const SHARE_PRUNED = 0.2
/** As a set of devices. */
const ALL = 0b111111

export function withDecisions(story: Story): Story | undefined {
  const chance = new Chance(story.seed, 'decisions')
  const rate = chance.oneOf([0.1, 0.2, 0.35])
  if (!chance.happens(SHARE_DECIDED)) return undefined
  return { ...story, steps: story.steps.flatMap((step) => (chance.happens(rate) ? [step, decision(chance)] : [step])) }
}

/** Half of them have an authority, and half of either kind evict members. */
export function withFolds(story: Story): Story | undefined {
  const chance = new Chance(story.seed, 'folds')
  if (!chance.happens(SHARE_PRUNED)) return undefined
  const [hasAuthority, evicts] = [chance.happens(0.5), chance.happens(0.5)]
  const steps: Step[] = []
  let unfolded = 0
  let untilFold = Infinity
  let absent = 0
  for (const step of lengthened(story, chance)) {
    steps.push(step)
    if (step.kind === 'write') unfolded++
    if (hasAuthority && chance.happens(0.1)) steps.push(decision(chance))
    const isDue = unfolded >= WRITES_PER_FOLD
    if (chance.happens(0.06)) steps.push(by(chance, { kind: 'meet', absent: 0 }))
    if (isDue) {
      // Only a member that has missed some of what is folded can write late.
      absent = evicts ? chance.between(0, ALL) : 0
      steps.push(by(chance, { kind: 'meet', absent }))
      if (hasAuthority) steps.push(decision(chance))
      unfolded = 0
      untilFold = chance.between(0, 4)
    }
    if (untilFold-- === 0 || chance.happens(0.04))
      steps.push(by(chance, { kind: 'fold', evicted: absent, audience: chance.between(0, ALL) }))
  }
  return { ...story, steps }
}

function decision(chance: Chance): Step {
  return by(chance, { kind: 'decide', waits: chance.happens(0.4) })
}

function by(chance: Chance, interlude: Interlude): Step {
  return { ...interlude, device: chance.between(0, 59), pause: 0 }
}

/** Goes on with other stories until there is enough to fold. */
function lengthened(story: Story, chance: Chance): Step[] {
  const steps: Step[] = []
  let writes = 0
  for (let sequel = story; ; sequel = storyFrom(chance.seed())) {
    for (const step of sequel.steps) {
      if (step.kind === 'write' && ++writes > WRITES_WHEN_PRUNING) return steps
      const isDrawn = step.kind === 'write' || step.kind === 'resolve'
      steps.push(isDrawn && step.draw ? { ...step, draw: { ...step.draw, letter: letterAt(steps.length) } } : step)
    }
  }
}
