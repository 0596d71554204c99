// The rollback of Beyer, Muñoz-Escoí and Galdámez, "Implementing Network Partition-Aware Fault-Tolerant CORBA Systems":
// all writes are made, and while a constraint is broken its keys are reverted in order, version by version.
// What is left is then replayed, so that the states in between keep the constraints too.

import { amountOf, append, type Cell, SET, WRITES } from '@rejoin/actions'
import type { Json } from '@rejoin/core'
import type { Breach } from '../checking/failure'
import type { Referee } from '../checking/referee'
import type { Instance } from '../checking/rules'
import type { Step } from '../checking/step'
import { type Cause, type Plan, replayInOrder } from '../plan'
import type { Task } from '../task'

/** A value that was set, and the sum of what was added to it afterwards. */
interface Layer {
  readonly value: Json | undefined
  added: number
  isReverted: boolean
}

/** How to take one write back, wherever it is among its key's versions. */
interface Undo {
  readonly cell: Cell
  readonly layer: Layer
  /** Without one, the write made the layer. */
  readonly amount: number | undefined
}

export function rollBack(referee: Referee): Plan {
  const causes = new Rollback(referee).run()
  referee.workspace.undo(0)
  return replayInOrder(referee, referee.rejoining.tasks, causes)
}

class Rollback {
  private readonly causes = new Map<Task, Cause>()
  private readonly broken = new Map<Instance, Breach>()
  private readonly writers = new Map<Cell, Task[]>()
  private readonly layers = new Map<Cell, Layer[]>()
  private readonly undos = new Map<Task, Undo[]>()

  constructor(private readonly referee: Referee) {}

  run(): Map<Task, Cause> {
    const { referee, broken } = this
    for (const task of referee.rejoining.tasks) {
      const step = referee.turn(task, 'record') ?? referee.turn(task, 'lenient')
      if (step) this.make(task, step)
    }
    // An instance that is still broken is set anew, and so comes up again.
    for (const [instance, breach] of broken) {
      broken.delete(instance)
      this.revertOne(breach)
    }
    return this.causes
  }

  private make(task: Task, step: Step): void {
    const undos: Undo[] = []
    const isPlain = step.handled.length === 0
    const additions = isPlain ? step.trace.accesses.filter(({ modes }) => modes & WRITES && !(modes & SET)) : []
    const amounts = new Map(additions.map((access) => [access.cell, amountOf(access)]))
    for (const { cell, after } of step.writes.values()) {
      append(this.writers, cell, task)
      if (cell.isHidden) continue
      if (!this.layers.has(cell)) append(this.layers, cell, { value: cell.initial, added: 0, isReverted: false })
      const amount = amounts.get(cell)
      if (amount === undefined) append(this.layers, cell, { value: after, added: 0, isReverted: false })
      const layer = this.layers.get(cell)?.at(-1) as Layer
      layer.added += amount ?? 0
      undos.push({ cell, layer, amount })
    }
    this.undos.set(task, undos)
    this.apply(step)
  }

  private apply(step: Step): void {
    step.applyTo(this.referee.workspace)
    for (const { instance, breach } of step.checks) {
      if (breach && instance.rule.level === 'regular') this.broken.set(instance, breach)
      else this.broken.delete(instance)
    }
  }

  private revertOne(breach: Breach): void {
    const cells = breach.cells.flatMap((cell) => cell.members ?? cell).filter((cell) => this.latestWriter(cell))
    if (cells.length === 0) return
    const task = this.latestWriter(cells.reduce((first, cell) => (cell.key < first.key ? cell : first))) as Task
    this.causes.set(task, { preamble: 'It was rolled back', failure: breach, rivals: [] })
    const undos = this.undos.get(task) as Undo[]
    for (const { layer, amount } of undos) {
      if (amount === undefined) layer.isReverted = true
      else layer.added -= amount
    }
    this.apply(this.referee.force(undos.map(({ cell }) => [cell.key, this.valueOf(cell)])))
  }

  private latestWriter(cell: Cell): Task | undefined {
    const writers = this.writers.get(cell) ?? []
    while (writers.length > 0 && this.causes.has(writers[writers.length - 1])) writers.pop()
    return writers.at(-1)
  }

  private valueOf(cell: Cell): Json | undefined {
    const layers = this.layers.get(cell) as Layer[]
    while (layers[layers.length - 1].isReverted && layers[layers.length - 1].added === 0) layers.pop()
    let added = 0
    let at = layers.length - 1
    for (; layers[at].isReverted; at--) added += layers[at].added
    const { value } = layers[at]
    added += layers[at].added
    return added === 0 ? value : (typeof value === 'number' ? value : 0) + added
  }
}
