import { RejoinError } from '@rejoin/core'
import { Chance } from './chance'
import type { Law } from './law'
import { LAWS, type LawName } from './laws'
import { shrink } from './shrink'
import { type Story, storyFrom } from './story'
import { requireSubject, type Subject } from './subject'
import { type Fault, Trials } from './trial'

export interface CheckOptions {
  /** How many stories. 100 by default. */
  runs?: number
  /** That of the first story, from which the others follow. 1 by default. */
  seed?: number
  /** All by default. */
  laws?: readonly LawName[]
  /** Called before each law is put to a story, and before each attempt to shrink it. */
  onProgress?(progress: Progress): void
}

export interface Progress {
  /** From 0. */
  run: number
  law: LawName
  /** That of the story. */
  seed: number
}

export interface Failure {
  /** With `runs: 1`, it fails again in the same way. */
  seed: number
  story: string[]
  problem: string
  graph: string[]
}

export interface Verdict {
  law: LawName
  statement: string
  /** `'undeclared'`: the subject lacks the capability. `'untested'`: no story gave the law anything to check. */
  status: 'passed' | 'failed' | 'undeclared' | 'untested'
  /** How many stories put it to the test. */
  cases: number
  failure?: Failure
}

export interface Report {
  name: string
  runs: number
  seed: number
  passed: boolean
  verdicts: Verdict[]
}

export const DEFAULT_RUNS = 100
export const DEFAULT_SEED = 1

/** The laws that the options ask for. Throws if the options make no sense. */
export function lawsOf({
  runs = DEFAULT_RUNS,
  seed = DEFAULT_SEED,
  laws,
  onProgress,
  ...rest
}: CheckOptions): Law<LawName>[] {
  const refuse = (message: string): never => {
    throw new RejoinError('invalid-argument', message)
  }
  const names = LAWS.map(({ name }) => name)
  if (Object.keys(rest).length > 0) refuse(`There is no option "${Object.keys(rest)[0]}". Use runs, seed or laws.`)
  if (!Number.isSafeInteger(runs) || runs < 1) refuse('The number of runs must be a whole number from 1 up.')
  if (seed !== (seed | 0)) refuse('The seed must be a whole number within 32 bits.')
  if (laws && (!Array.isArray(laws) || laws.length === 0)) refuse('Give `laws` as an array of names.')
  const stray = laws?.find((name) => !names.includes(name))
  if (stray !== undefined) refuse(`There is no law "${stray}". The laws are: ${names.join(', ')}.`)
  return LAWS.filter(({ name }) => laws?.includes(name) ?? true)
}

export function isDeclared({ needs }: Law, subject: Subject): boolean {
  return needs === undefined || subject[needs] !== undefined
}

/** Plays the stories, and puts every law to each until it fails. */
export async function check<Op, Held, Patch, Value = Held>(
  given: Subject<Op, Held, Patch, Value>,
  options: CheckOptions = {},
): Promise<Report> {
  const subject: unknown = given
  requireSubject(subject)
  const { runs = DEFAULT_RUNS, seed = DEFAULT_SEED, onProgress } = options
  const hearings = lawsOf(options).map((law) => {
    const status = isDeclared(law, subject) ? 'untested' : 'undeclared'
    const verdict: Verdict = { law: law.name, statement: law.statement, status, cases: 0 }
    return { law, verdict }
  })

  let hasOperated = false
  const watched: Subject = {
    ...subject,
    operations(value, letter) {
      const arbitrary = subject.operations(value, letter)
      hasOperated ||= arbitrary !== undefined
      return arbitrary
    },
  }
  const seeds = new Chance(seed, 'runs')
  for (let run = 0; run < runs; run++) {
    const story = storyFrom(run === 0 ? seed : seeds.seed())
    const trials = new Trials(watched, story)
    for (const { law, verdict } of hearings) {
      if (verdict.status === 'failed' || verdict.status === 'undeclared') continue
      const announce = (): void => onProgress?.({ run, law: law.name, seed: story.seed })
      const told = law.retell ? law.retell(story) : story
      if (!told) continue
      announce()
      const outcome = await (told === story ? trials : new Trials(watched, told)).put(law)
      if (outcome === false) continue
      verdict.cases++
      verdict.status = outcome === true ? 'passed' : 'failed'
      if (outcome !== true) verdict.failure = await shortened(subject, law, told, outcome, announce)
    }
  }
  const verdicts = hearings.map(({ verdict }) => verdict)
  const passed = verdicts.every(({ failure }) => !failure)
  // A generator that forgets to return would otherwise pass on deletes alone. One story may have no write by chance.
  if (passed && !hasOperated && runs > 1 && verdicts.some(({ status }) => status !== 'undeclared')) {
    throw new RejoinError('invalid-argument', `\`operations\` of "${subject.name}" never gave an operation.`)
  }
  return { name: subject.name, runs, seed, passed, verdicts }
}

async function shortened(
  subject: Subject,
  law: Law,
  story: Story,
  fault: Fault,
  announce: () => void,
): Promise<Failure> {
  const attempt = async (candidate: Story): Promise<Fault | undefined> => {
    announce()
    const outcome = await new Trials(subject, candidate).put(law)
    return typeof outcome === 'boolean' ? undefined : outcome
  }
  const { stage, problem } = await shrink(story, fault, attempt, law.mostShrinks)
  return { seed: story.seed, story: stage.story, problem, graph: stage.graph }
}
