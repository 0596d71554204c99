import {
  type Finding,
  type Folding,
  type Frontier,
  type Index,
  type Judgement,
  type Log,
  type Merger,
  RejoinError,
  type Strategy,
} from '@rejoin/core'
import { Arbiter, type Place } from './arbiter'
import { type LwwOptions, type Settings, settingsFrom } from './ranking'
import { Register } from './register'
import { lastWins, neededTips } from './stomps'
import { Viewpoint } from './viewpoint'

/** One value that is replaced as a whole. The latest concurrent write wins, and every loser is a `'stomp'`. */
export function lww<Value = unknown>(options: LwwOptions = {}): Strategy<Value, Value | undefined, undefined> {
  const settings = settingsFrom(options)
  return {
    wholeValue: true,
    // A write's depth is lost with its parents.
    mergesLate: settings.order === 'time',
    parse(op) {
      if (op !== undefined) return op as Value
      throw new RejoinError('invalid-value', 'A document cannot hold undefined. Write null, or call delete().')
    },
    start: (log) => new LwwMerger(log, settings),
  }
}

class LwwMerger<Value> implements Merger<Value, Value | undefined, undefined> {
  value: Value | undefined
  conflicts: readonly Finding<Index>[] = []
  private readonly register: Register
  private readonly viewpoint: Viewpoint
  private readonly arbiter: Arbiter

  constructor(
    private readonly log: Log<Value>,
    private readonly settings: Settings,
  ) {
    this.arbiter = new Arbiter(log, settings)
    this.register = new Register((index) => log.op(index))
    this.viewpoint = new Viewpoint(log.graph)
  }

  advance(heads: Frontier): undefined {
    const { log, register, viewpoint, arbiter } = this
    const before = register.tips
    viewpoint.advance(heads, (index) => {
      const value = log.op(index)
      if (value !== undefined) viewpoint.write(register, index, value)
    })
    const isRuled = arbiter.catchUp() && register.tips.length > 1
    if (register.tips === before && !isRuled) return
    const { value, conflicts } = lastWins(log, register, arbiter.rank('', register.tips))
    this.value = value as Value
    if (conflicts.length + this.conflicts.length > 0) this.conflicts = conflicts
  }

  decide(): Judgement {
    const { arbiter, contested, settings } = this
    if (!settings.federated) return {}
    return { outcome: arbiter.outcome(contested), rejected: contested.flatMap((place) => arbiter.outranked(place)) }
  }

  fold(isOpen: (finding: Finding<Index>) => boolean): Folding<Value> {
    const { arbiter, register, log } = this
    const needed = neededTips(arbiter.rank('', register.tips), this.conflicts.filter(isOpen))
    return {
      kept: new Map(needed.map(({ index }) => [index, log.op(index)])),
      outcome: arbiter.outcomeToFold(needed.length > 1 ? this.contested : []),
    }
  }

  private get contested(): Place[] {
    const { register } = this
    return register.tips.length > 1 ? [{ name: '', register }] : []
  }
}
