// A story is what devices do, as data. It names no operation, only a seed to draw one from whatever the value is then,
// so it stays playable when steps are taken out.

import { Chance } from './chance'

/** Picks one value of an arbitrary. `path` leads on through its shrinks. */
export interface Draw {
  readonly seed: number
  readonly path: readonly number[]
  readonly letter: string
}

export type Action =
  | { kind: 'write'; draw: Draw }
  | { kind: 'resolve'; pick: number; draw?: Draw }
  | { kind: 'send' | 'sync'; peer: number }
  | { kind: 'skew'; ms: number }
  /** `post` sends each of the device's new versions to everyone, in a message of its own and over bad links. */
  | { kind: 'delete' | 'post' | 'partition' | 'heal' | 'restart' | 'crash' | 'copy' }

/** What only the laws of finality and pruning add to a story. Sets of devices are bit masks. */
export type Interlude =
  /** All sync, but for the `absent`. */
  | { kind: 'meet'; absent: number }
  /** The authority gets what the device has, and decides. If the device `waits`, it has all before and after that. */
  | { kind: 'decide'; waits: boolean }
  /** The `audience` has all before and after the fold. The others learn of it as the story goes on. */
  | { kind: 'fold'; evicted: number; audience: number }

/** `device` and `peer` count round the devices that exist. `pause` is the milliseconds before it. */
export type Step = (Action | Interlude) & { device: number; pause: number }

export interface Story {
  readonly seed: number
  readonly devices: number
  readonly hasInitial: boolean
  readonly steps: readonly Step[]
}

const LONGEST = 40
const HOUR = 3_600_000
const WEIGHTS: Record<Action['kind'], number> = {
  write: 48,
  post: 10,
  send: 10,
  sync: 8,
  resolve: 5,
  delete: 3,
  skew: 3,
  partition: 2,
  heal: 3,
  restart: 3,
  crash: 2,
  copy: 2,
}

const LETTERS = [...'αβγδεζηθλμξπρστφχψωбгджзилпфцчшщэюяъыьђљⓐⓑⓒⓓⓔⓕⓖⓗⓘⓙⓚⓛⓜⓝⓞⓟⓠⓡⓢⓣ']

/** No generator is likely to write these by itself. */
export function letterAt(place: number): string {
  return LETTERS[place] ?? String.fromCodePoint(0x4e00 + place)
}

export const LETTERS_IN_STORIES = LONGEST

export function storyFrom(seed: number): Story {
  const chance = new Chance(seed, 'story')
  // Leaving kinds out of a story lets the others go deeper (Groce and others, "Swarm Testing").
  const kinds = (Object.keys(WEIGHTS) as Action['kind'][])
    .filter((kind) => kind === 'write' || chance.happens(kind === 'delete' ? 0.3 : 0.75))
    .flatMap((kind) => Array<Action['kind']>(WEIGHTS[kind]).fill(kind))
  const pauses = chance.oneOf([[0], [0, 1, 20, 150], [1, 20, 150]])
  let letters = 0
  const draw = (): Draw => ({ seed: chance.seed(), path: [], letter: letterAt(letters++) })
  const actionOf = (kind: Action['kind']): Action => {
    if (kind === 'write') return { kind, draw: draw() }
    if (kind === 'resolve') return { kind, pick: chance.between(0, 9), draw: chance.happens(0.5) ? draw() : undefined }
    if (kind === 'send' || kind === 'sync') return { kind, peer: chance.between(0, 59) }
    return kind === 'skew' ? { kind, ms: chance.oneOf([-HOUR, -100, 100, HOUR]) } : { kind }
  }
  const steps = Array.from({ length: chance.between(3, LONGEST) }, () => ({
    ...actionOf(chance.oneOf(kinds)),
    device: chance.between(0, 59),
    pause: chance.oneOf(pauses),
  }))
  return { seed, devices: chance.oneOf([2, 3, 3, 4]), hasInitial: chance.happens(0.5), steps }
}
