import { isAlike, SortedMap, Workspace } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import { initialError } from './failure'
import { type Check, Inspector } from './inspector'
import { type Instance, instanceOf, type Rules } from './rules'
import type { Step } from './step'
import { Watchers } from './watchers'

/** A state, and what spares a write from checking the constraints that it does not touch. It is immutable. */
export class Situation {
  private constructor(
    readonly rules: Rules,
    readonly state: SortedMap<Json>,
    /** Of the tallies, by instance. */
    readonly totals: SortedMap<Json>,
    readonly watchers: Watchers,
  ) {}

  /** Checks everything, and throws unless it holds. */
  static survey(rules: Rules, state: SortedMap<Json>, stepLimit: number): Situation {
    const instances = new Map<string, Instance>()
    const totals = new Map<string, Json>()
    for (const rule of rules.invariants) {
      const { prefix, tally } = rule
      const note = (member?: string): string => {
        const instance = instanceOf(rule, member)
        instances.set(instance.id, instance)
        return instance.id
      }
      if (prefix === undefined || tally?.isWhole) note(tally && '')
      for (const [key, value] of prefix === undefined ? [] : state.scan(prefix)) {
        const member = tally ? tally.groupOf(value) : key
        const id = member === undefined ? undefined : note(member)
        if (tally && id !== undefined) totals.set(id, tally.count(totals.get(id), key, value, 1) as Json)
      }
    }
    const unwatched = new Situation(rules, state, SortedMap.from(totals), Watchers.from([]))
    const inspector = new Inspector(unwatched, new Workspace(state, stepLimit))
    const checks = Array.from(instances.values(), (instance): Check => {
      const check = inspector.check(instance)
      if (check.breach) throw initialError(check.breach)
      return check
    })
    return new Situation(rules, state, unwatched.totals, Watchers.from(checks))
  }

  /** For a state that no action can tell from its own. */
  withState(state: SortedMap<Json>): Situation {
    return new Situation(this.rules, state, this.totals, this.watchers)
  }

  /** The step must have recorded its checks. */
  after({ writes, checks }: Step): Situation {
    let { state, totals, watchers } = this
    for (const { cell, before, after } of writes.values())
      if (!cell.isHidden && !isAlike(before, after)) state = state.with(cell.key, after)
    for (const { instance, reads, total } of checks) {
      if (instance.rule.tally) totals = totals.with(instance.id, total)
      else watchers = watchers.with(instance, reads)
    }
    return new Situation(this.rules, state, totals, watchers)
  }
}
