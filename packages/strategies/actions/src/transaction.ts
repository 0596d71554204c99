// Runs calls on the cells themselves, notes what they use, and puts everything back.

import { copyValue, type Json, RejoinError } from '@rejoin/core'
import type { Transaction } from './action'
import type { Cells, KeptCell } from './cells'
import type { BoundCall } from './request'
import { type Access, ADD, GET, HAS, isCountable, READS, SET, type Trace } from './trace'
import { measure, messageOf } from './values'

/** One for all failures, as capturing a stack would cost more than the rest of a run. */
const STOP = new Error('The action was stopped. Let this error pass.')
/** No realistic number of such amounts takes a countable value past what a double holds exactly. */
const LARGEST_COMMUTING_AMOUNT = 2 ** 32

/** The work of copying one part of a value. */
const COPYING = 2

function isUsed({ modes }: Access): boolean {
  return modes !== 0
}

export class Tracer {
  /** Its functions need no `this`, so an action may take them apart. */
  private readonly tx: Transaction = {
    get: <Value>(key: string) => this.show(this.read(key, GET)) as Value | undefined,
    has: (key: string) => this.read(key, HAS) !== undefined,
    set: (key: string, value: unknown) => this.set(key, value),
    delete: (key: string) => this.write(this.cellOf(key), undefined, SET),
    add: (key: string, amount: number) => this.add(key, amount),
    scan: <Value>(prefix: string) => this.scan<Value>(prefix),
    require: <Value>(condition: Value, reason?: string) => this.require(condition, reason),
  }
  /** The first stands, even if the action catches the throw. */
  private failure: string | undefined = undefined
  private fault: ErrorOptions | undefined = undefined
  private accesses: Access[] | undefined = undefined
  private latest: KeptCell | undefined = undefined
  /** Of the action that is running, or ran last. */
  private name = ''
  private steps = 0
  private bulk = 0
  private stepsAllowed = 0
  private isRunning = false

  constructor(
    private readonly cells: Cells,
    private readonly stepLimit: number,
  ) {}

  trace(calls: readonly BoundCall[]): Trace {
    this.failure = this.fault = this.accesses = undefined
    this.steps = this.bulk = 0
    this.isRunning = true
    for (let i = 0; i < calls.length && this.failure === undefined; i++) this.call(calls[i])
    this.isRunning = false
    return this.finish()
  }

  private call({ name, run, args }: BoundCall): void {
    this.name = name
    this.stepsAllowed = this.steps + this.stepLimit
    try {
      const returned = run(this.tx, args) as { then?: unknown; next?: unknown } | undefined
      if (typeof returned?.then !== 'function' && typeof returned?.next !== 'function') return
      Promise.resolve(returned).catch(() => undefined)
      this.failure = `"${name}" is asynchronous or a generator, and an action must be a plain function`
      this.fault = {}
    } catch (cause) {
      if (this.failure !== undefined) return
      this.failure = `"${name}" threw: ${messageOf(cause)}`
      this.fault = { cause }
    }
  }

  private finish(): Trace {
    const { accesses = [], failure, fault, steps, bulk } = this
    for (const access of accesses) {
      const cell = access.cell as KeptCell
      cell.value = access.before
      cell.access = undefined
      // An addition reads a key that holds anything but a whole number, so even a failed one depends on who sets it.
      if (failure !== undefined) access.modes &= READS | ADD
    }
    const used = accesses.every(isUsed) ? accesses : accesses.filter(isUsed)
    // Traces are kept by the hundred thousand, and an array that has grown holds spare room that its copy does not.
    return { accesses: used.length > 1 ? used.slice() : used, failure, fault, work: steps + bulk }
  }

  private set(key: string, value: unknown): void {
    const cell = this.cellOf(key)
    let copy: Json
    try {
      copy = copyValue(value)
    } catch (thrown) {
      this.fail(`"${this.name}" cannot set "${key}". ${messageOf(thrown)}`)
    }
    this.bulk += COPYING * measure(copy).size
    this.write(cell, copy, SET)
  }

  private add(key: string, amount: number): void {
    const cell = this.cellOf(key)
    if (!Number.isFinite(amount)) this.fail(`"${this.name}" can add only a finite number to "${key}"`)
    const { value } = cell
    const commutes = isCountable(value) && Number.isInteger(amount) && Math.abs(amount) <= LARGEST_COMMUTING_AMOUNT
    if (!commutes) this.note(cell, GET)
    if (value !== undefined && typeof value !== 'number')
      this.fail(`"${this.name}" cannot add to "${key}": it is no number`)
    const sum = (value ?? 0) + amount
    if (!Number.isFinite(sum)) this.fail(`"${this.name}" cannot add to "${key}": the sum is too large`)
    this.write(cell, sum, commutes ? ADD : SET)
  }

  private scan<Value>(prefix: string): [string, Value][] {
    this.spend(1)
    this.requireKey(prefix)
    const range = this.cells.under(prefix)
    this.note(range, GET)
    const entries: [string, Value][] = []
    for (const { key, value } of range.members ?? [])
      if (value !== undefined) entries.push([key, this.show(value) as Value])
    this.spend(entries.length)
    return entries
  }

  private require<Value>(condition: Value, reason: unknown): NonNullable<Value> {
    this.spend(1)
    if (typeof condition === 'function' || (reason !== undefined && typeof reason !== 'string')) {
      this.fail(`"${this.name}" must give \`require\` a condition that is no function, and then a string`)
    }
    if (condition) return condition
    this.failure = reason || `A condition of "${this.name}" does not hold`
    throw STOP
  }

  /** A stored value is frozen, except for its bytes. So one that has any is copied. */
  private show(value: Json | undefined): Json | undefined {
    const { size, holdsBytes } = measure(value)
    this.bulk += size >> 3
    return holdsBytes ? copyValue(value) : value
  }

  private read(key: string, mode: number): Json | undefined {
    const cell = this.cellOf(key)
    this.note(cell, mode)
    return cell.value
  }

  private write(cell: KeptCell, value: Json | undefined, mode: number): void {
    if (!cell.isListed) this.cells.list(cell)
    const access = this.note(cell, mode)
    cell.value = value
    access.after = value
  }

  private note(cell: KeptCell, mode: number): Access {
    let { access } = cell
    if (!access) {
      access = { cell, modes: mode, before: cell.value, after: cell.value }
      cell.access = access
      if (this.accesses) this.accesses.push(access)
      else this.accesses = [access]
    } else if (mode === SET && access.modes & ADD) {
      // The addition would have failed on another kind of value.
      access.modes = (access.modes & ~ADD) | GET | SET
    } else if (!(access.modes & SET)) access.modes |= mode
    return access
  }

  private cellOf(key: string): KeptCell {
    this.spend(1)
    // Most writes are to the key that was just read.
    if (this.latest && this.latest.key === key) return this.latest
    this.latest = this.cells.known(key)
    if (!this.latest) {
      this.requireKey(key)
      this.latest = this.cells.add(key)
    }
    return this.latest
  }

  private requireKey(key: unknown): void {
    if (typeof key !== 'string') this.fail(`"${this.name}" used a key or prefix that is ${typeof key}, not a string`)
    if (!key.isWellFormed()) this.fail(`"${this.name}" used a key with a lone surrogate`)
  }

  private spend(steps: number): void {
    if (!this.isRunning)
      throw new RejoinError('action-failed', `"${this.name}" used its transaction after it had returned.`)
    if (this.failure !== undefined) throw STOP
    this.steps += steps
    if (this.steps > this.stepsAllowed) this.fail(`"${this.name}" ran past the stepLimit of ${this.stepLimit}`)
  }

  private fail(reason: string): never {
    this.failure = reason
    this.fault = {}
    throw STOP
  }
}
