// Makes a failing story as short and plain as it can be while it still fails.

import type { Step, Story } from './story'

const MOST_ATTEMPTS = 1500
/** How many of an operation's shrinks are tried. */
const SHRINKS = 6

/** `attempt` gives the fault that a story has, if any. */
export async function shrink<Fault>(
  story: Story,
  fault: Fault,
  attempt: (story: Story) => Promise<Fault | undefined>,
  mostAttempts = MOST_ATTEMPTS,
): Promise<Fault> {
  let best = { story, fault }
  let attempts = 0
  for (let hasImproved = true; hasImproved; ) {
    hasImproved = false
    for (const pass of PASSES) {
      // Going on from the same place after a success keeps a pass linear.
      for (let place = 0; place < best.story.steps.length && attempts < mostAttempts; place++) {
        for (const candidate of pass(best.story, place)) {
          attempts++
          const found = await attempt(candidate)
          if (found === undefined) continue
          best = { story: candidate, fault: found }
          hasImproved = true
          place--
          break
        }
      }
    }
  }
  return best.fault
}

type Pass = (story: Story, place: number) => Story[]

const without =
  (count: number): Pass =>
  (story, place) =>
    count > 2 && place % count > 0 ? [] : [{ ...story, steps: story.steps.toSpliced(place, count) }]

const replacing =
  (simplify: (step: Step, story: Story) => Step[]): Pass =>
  (story, place) =>
    simplify(story.steps[place], story).map((step) => ({ ...story, steps: story.steps.with(place, step) }))

const smallerCast: Pass = (story, place) => {
  if (place > 0) return []
  const { devices, hasInitial, steps } = story
  const fewer = Array.from({ length: devices > 2 ? devices : 0 }, (_, gone) => {
    const renumber = (device: number): number => (device % devices) - Number(device % devices > gone)
    return { ...story, devices: devices - 1, steps: steps.map((step) => ({ ...step, device: renumber(step.device) })) }
  })
  return hasInitial ? [{ ...story, hasInitial: false }, ...fewer] : fewer
}

function plainerSteps(step: Step, { devices }: Story): Step[] {
  const { device, pause } = step
  const steps: Step[] = pause > 1 ? [{ ...step, pause: 1 }] : []
  if (step.kind === 'post')
    for (let peer = 0; peer < devices - 1; peer++) steps.push({ kind: 'send', device, pause, peer })
  if (step.kind === 'sync') steps.push({ ...step, kind: 'send' })
  if (step.kind === 'resolve' && step.draw) steps.push({ kind: 'write', device, pause, draw: step.draw })
  for (let earlier = 0; earlier < Math.min(device, 2); earlier++) steps.push({ ...step, device: earlier })
  return steps
}

function plainerOperations(step: Step): Step[] {
  if (step.kind !== 'write') return []
  const { draw } = step
  return Array.from({ length: SHRINKS }, (_, next) => ({ ...step, draw: { ...draw, path: [...draw.path, next] } }))
}

const PASSES = [
  without(8),
  without(4),
  without(1),
  without(2),
  smallerCast,
  replacing(plainerSteps),
  replacing(plainerOperations),
]
