import {
  equalValues,
  type Finding,
  type Folding,
  type Frontier,
  type Index,
  isPlainObject,
  type Judgement,
  type Log,
  type Merger,
  RejoinError,
  type Strategy,
} from '@rejoin/core'
import { Arbiter } from './arbiter'
import type { Combiner } from './combiner'
import { type LwwOptions, type Settings, settingsFrom } from './ranking'
import { Register, type Write } from './register'
import { type FieldRules, type Rule, rulesByField } from './rules'
import { lastWins, neededTips, stomps, type Verdict } from './stomps'
import { Viewpoint } from './viewpoint'

type Fields = Record<string, unknown>
type FieldChange<Shape> = { [Field in keyof Shape]?: Shape[Field] | undefined }

/**
 * A record whose fields merge each on its own. A change gives new values for some fields; `undefined` removes one.
 * Giving a field the value that it has already is no write, so a whole form can be saved.
 */
export function fields<Shape extends object = Fields>(
  rules: FieldRules<NoInfer<Shape>> = {},
  options: LwwOptions = {},
): Strategy<FieldChange<Shape>, Readonly<Partial<Shape>>, undefined> {
  const byField = rulesByField(rules)
  const settings = settingsFrom(options)
  const strategy: Strategy<Fields, Fields, undefined> = {
    parse: (op) => parse(op, byField),
    // A rule needs the value that both sides started from, and a decided removal leaves nothing to outrank a write.
    mergesLate: byField.size === 0 && settings.order === 'time' && !settings.federated,
    start: (log) => new FieldsMerger(log, byField, settings),
  }
  return strategy as Strategy<FieldChange<Shape>, Partial<Shape>, undefined>
}

function parse(op: unknown, rules: ReadonlyMap<string, Rule>): Fields {
  if (!isPlainObject(op)) {
    throw new RejoinError('invalid-operation', "A change to fields is an object, such as { title: 'Plan' }.")
  }
  for (const [field, { accepts, expects }] of rules) {
    if (!Object.hasOwn(op, field) || op[field] === undefined || accepts(op[field])) continue
    throw new RejoinError('invalid-operation', `By its rule, the field "${field}" must be ${expects}.`)
  }
  return op
}

interface Field {
  name: string
  register: Register
  combiner: Combiner | undefined
  value: unknown
}

class FieldsMerger implements Merger<Fields, Fields, undefined> {
  conflicts: readonly Finding<Index>[] = []
  private readonly fields = new Map<string, Field>()
  private readonly contested = new Map<Field, readonly Finding<Index>[]>()
  private readonly viewpoint: Viewpoint
  private readonly arbiter: Arbiter
  /** The fields without a rule that have several tips. */
  private readonly forked = new Set<Field>()
  /** With federation: how many fields each version wrote, where that is not one. */
  private readonly breadths = new Map<Index, number>()
  /** For the length of an `advance`, in which each field of a wide record may ask for the same operation. */
  private readonly decoded = new Map<Index, Fields>()
  private record: Fields | undefined

  constructor(
    private readonly log: Log<Fields>,
    private readonly rules: ReadonlyMap<string, Rule>,
    private readonly settings: Settings,
  ) {
    this.arbiter = new Arbiter(log, settings)
    this.viewpoint = new Viewpoint(log.graph)
  }

  /** Its keys are sorted, as the order of arrival differs between replicas. */
  get value(): Fields {
    if (!this.record) {
      const entries = [...this.fields.keys()].sort().map((name) => [name, this.field(name).value] as const)
      this.record = Object.freeze(Object.fromEntries(entries.filter(([, value]) => value !== undefined)))
    }
    return this.record
  }

  advance(heads: Frontier): undefined {
    const { viewpoint } = this
    const written = new Set<Field>(this.arbiter.catchUp() ? this.forked : undefined)
    viewpoint.advance(heads, (index) => {
      const entries = Object.entries(this.log.op(index) ?? {})
      let breadth = 0
      for (const [name, value] of entries) {
        const field = this.field(name)
        const seen = viewpoint.seen(field.register)
        if (!this.isWrite(field, index, seen, value, entries.length === 1)) continue
        field.combiner?.note?.(viewpoint, index, value)
        viewpoint.write(field.register, index, value)
        written.add(field)
        breadth++
      }
      if (breadth > 1 && this.settings.federated) this.breadths.set(index, breadth)
    })

    let haveConflictsChanged = false
    for (const field of written) {
      const { value, conflicts } = this.judge(field, field.register.tips)
      this.record = undefined
      field.value = value
      if (field.register.tips.length > 1 && !field.combiner) this.forked.add(field)
      else this.forked.delete(field)
      if (this.contested.delete(field) || conflicts.length > 0) haveConflictsChanged = true
      if (conflicts.length > 0) this.contested.set(field, conflicts)
    }
    this.decoded.clear()
    if (haveConflictsChanged) this.conflicts = [...this.contested.values()].flat()
  }

  /** A version is rejected only if all that it wrote is outranked. */
  decide(): Judgement {
    const { arbiter, forked, breadths } = this
    if (!this.settings.federated) return {}
    const losses = new Map<Index, number>()
    for (const field of forked)
      for (const index of arbiter.outranked(field)) losses.set(index, (losses.get(index) ?? 0) + 1)
    const rejected = [...losses.keys()].filter((index) => losses.get(index) === (breadths.get(index) ?? 1))
    return { outcome: arbiter.outcome([...forked]), rejected }
  }

  fold(isOpen: (finding: Finding<Index>) => boolean): Folding<Fields> {
    const kept = new Map<Index, [string, unknown][]>()
    const contested: Field[] = []
    for (const name of [...this.fields.keys()].sort()) {
      const field = this.field(name)
      const { register, value } = field
      const open = this.contested.get(field)?.filter(isOpen) ?? []
      if (open.length === 0 && value === undefined) continue
      const needed = neededTips(this.rank(field, register.tips), open)
      if (needed.length > 1 && !field.combiner) contested.push(field)
      for (const tip of needed) {
        const entries = kept.get(tip.index) ?? []
        kept.set(tip.index, entries)
        entries.push([name, open.length > 0 ? register.valueAt(tip) : value])
      }
    }
    return {
      kept: new Map(Array.from(kept, ([index, entries]) => [index, Object.fromEntries(entries)])),
      outcome: this.arbiter.outcomeToFold(contested),
    }
  }

  private isWrite(field: Field, index: Index, seen: readonly Write[], value: unknown, isAlone: boolean): boolean {
    // What a removal removed may have been pruned.
    if (seen.length === 0) return value !== undefined || !this.log.hasWholePast(index)
    if (seen.length === 1) return !equalValues(value, field.register.valueAt(seen[0]))
    // Which of them its author saw depends on the decisions that had reached it, and history does not tell.
    if (this.settings.federated && !field.combiner)
      return seen.some((write) => !equalValues(value, field.register.valueAt(write)))
    const before = this.judge(field, seen, this.viewpoint)
    // To name a field alone is to choose its value over the lost ones. In a whole form it is only passed along.
    return !equalValues(value, before.value) || (isAlone && before.conflicts.length > 0)
  }

  private earlierValue(index: Index, name: string): unknown {
    const op = this.decoded.get(index) ?? (this.log.op(index) as Fields)
    this.decoded.set(index, op)
    return op[name]
  }

  /** A rule combines all writes, so decisions have no say there, and a removal gives way. */
  private rank({ name, register, combiner }: Field, tips: readonly Write[]): Write[] {
    if (!combiner) return this.arbiter.rank(name, tips)
    const hasValue = (write: Write): number => (register.valueAt(write) === undefined ? 0 : 1)
    return tips.toSorted((a, b) => hasValue(a) - hasValue(b) || this.arbiter.ranking(a, b))
  }

  private judge(field: Field, tips: readonly Write[], viewpoint?: Viewpoint): Verdict {
    const { name, register, combiner } = field
    const ranked = this.rank(field, tips)
    const kept = ranked.filter((write) => register.valueAt(write) !== undefined)
    if (!combiner || kept.length === 0) return lastWins(this.log, register, ranked, name)
    const { value, failure } = combiner.combine(kept, viewpoint)
    const removals = ranked.filter((write) => !kept.includes(write))
    const outranked = failure === undefined ? [] : lastWins(this.log, register, kept, name).conflicts
    const explained = outranked.map((stomp) => ({ ...stomp, reason: `${stomp.reason} Its rule failed: ${failure}` }))
    return { value, conflicts: [...explained, ...stomps(this.log, kept, removals, name)] }
  }

  private field(name: string): Field {
    let field = this.fields.get(name)
    if (!field) {
      const register = new Register((index) => this.earlierValue(index, name))
      const combiner = this.rules.get(name)?.combinerFor(register, this.log.graph, this.arbiter.ranking)
      field = { name, register, combiner, value: undefined }
      this.fields.set(name, field)
    }
    return field
  }
}
