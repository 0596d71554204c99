import type { Index, Json } from '@rejoin/core'
import type { Base } from '../document/base'
import { differences, isWithin } from '../document/leaves'
import { type Access, SET, WRITES } from '../trace'
import type { KeyWrite, Path } from './report'

export interface Deed extends Pick<KeyWrite, 'key' | 'own'> {
  readonly before: Json | undefined
  readonly after: Json | undefined
  readonly isAddition?: boolean
}

/** A write that changes more parts than this counts as one of the whole value. */
const MOST_PATHS = 64

/** Who wrote what, in order of execution. It is kept only where an authority is to decide. */
export class Journal {
  private readonly byVersion = new Map<Index, KeyWrite[]>()

  /** What a request wrote in an earlier schedule may still be among them, if it has since been dropped. */
  get writes(): KeyWrite[] {
    return [...this.byVersion.values()].flat()
  }

  /** Takes the place of an earlier run of the same version. */
  note(index: Index, deeds: readonly Deed[]): void {
    const writes = deeds.map(({ key, own, before, after, isAddition }) => {
      return { index, key, own, paths: isAddition ? undefined : pathsOf(before, after) }
    })
    this.byVersion.delete(index)
    this.byVersion.set(index, writes)
  }

  /** Must precede the applying of the run. */
  noteRun(index: Index, accesses: readonly Access[]): void {
    const written = accesses.filter(({ cell, modes }) => modes & WRITES && !cell.isHidden)
    this.note(
      index,
      written.map(({ cell, modes, after }) => ({
        key: cell.key,
        before: cell.value,
        after,
        isAddition: !(modes & SET),
      })),
    )
  }

  /** Every request must run again after this. */
  restart({ seeds, sources, defaults, state }: Base, { keepsOwn = false } = {}): void {
    this.byVersion.clear()
    for (const seed of seeds) {
      const keys = [...sources.keys()].filter((key) => sources.get(key) === seed)
      this.note(
        seed,
        keys.map((key) => ({
          key,
          before: defaults.get(key),
          after: state.get(key),
          own: keepsOwn ? { value: state.get(key) } : undefined,
        })),
      )
    }
  }
}

function pathsOf(before: Json | undefined, after: Json | undefined): Path[] {
  const paths: Path[] = []
  for (const { path } of differences(before, after))
    if (paths.length === 0 || !isWithin(path, paths[paths.length - 1])) paths.push(path)
  return paths.length > MOST_PATHS ? [[]] : paths
}
