import { copyValue, type Graph, type Index } from '@rejoin/core'
import type { Ranking } from './ranking'
import { lookPast, type Register, type Write } from './register'
import type { Viewpoint } from './viewpoint'

export type Combine<Value> = (base: Value | undefined, earlier: Value, later: Value) => Value

export interface Combination {
  value: unknown
  /** Why the rule failed, if it did. The value is then the last writer's. */
  failure?: string
}

/** Applies a rule to one field of one document. */
export interface Combiner {
  /** Hears of each write before the field's register does. */
  note?(viewpoint: Viewpoint, index: Index, value: unknown): void
  /** The field's tips, ranked, and without removals: now, or as they are seen from a `viewpoint`. */
  combine(tips: readonly Write[], viewpoint?: Viewpoint): Combination
}

/** Yields the writes whose value it needs, and is resumed with that value. */
type Steps = Generator<readonly Write[], Combination, unknown>

/**
 * Combines writes two sides at a time, against what both sides had seen. After a criss-cross that is itself several
 * concurrent writes, which are combined the same way first. Such chains can be as long as the history, so the
 * recursion runs on a stack of its own and remembers its results.
 */
export class ThreeWayCombiner implements Combiner {
  private readonly combinations = new Map<string, Combination>()

  constructor(
    private readonly register: Register,
    private readonly graph: Graph,
    private readonly ranking: Ranking,
    private readonly rule: Combine<unknown>,
  ) {}

  combine(tips: readonly Write[]): Combination {
    const stack = [this.steps(tips)]
    for (let answer: unknown; ; ) {
      const step = stack[stack.length - 1].next(answer)
      if (!step.done) stack.push(this.steps(step.value))
      else if (stack.length === 1) return step.value
      else {
        stack.pop()
        answer = step.value.value
      }
    }
  }

  private *steps(tips: readonly Write[]): Steps {
    const { register } = this
    // A removal cannot be combined with a value, and gives way to it.
    const ranked = tips.filter((write) => register.valueAt(write) !== undefined).sort(this.ranking)
    if (ranked.length < 2) return { value: ranked[0] && register.valueAt(ranked[0]) }
    const key = ranked.map(({ index }) => index).join()
    const combination = this.combinations.get(key) ?? (yield* this.fold(ranked))
    this.combinations.set(key, combination)
    return combination
  }

  private *fold(ranked: readonly Write[]): Steps {
    const { graph, register, rule } = this
    const indexes = ranked.map(({ index }) => index)
    let value = register.valueAt(ranked[0])
    for (let next = 1; next < ranked.length; next++) {
      const base = yield lookPast(graph, [ranked[next]], graph.since(indexes.slice(0, next), [indexes[next]]))
      try {
        value = copyValue(rule(base, value, register.valueAt(ranked[next])))
      } catch (thrown) {
        const failure = thrown instanceof Error ? thrown.message : String(thrown)
        return { value: register.valueAt(ranked[ranked.length - 1]), failure }
      }
    }
    return { value }
  }
}
