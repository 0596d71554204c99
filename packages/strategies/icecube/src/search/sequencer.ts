// Turns a plan into a valid schedule, by running it. A task waits for its predecessors, and one that fails waits until
// something that it read is written: this is how a cancellation lets a second booking in.

import { type Cell, Heap } from '@rejoin/actions'
import type { Board } from '../board'
import { isIn, type Step, type Task } from '../task'
import { Parking } from './parking'
import { visitPredecessors } from './precedence'

/** A wish for whichever option can run. */
export const ANY = -1
/** A wish to be tried only once all others have had their turn. */
export const LAST = -2

export interface Plan {
  /** All tasks, the most urgent first. */
  readonly order: readonly Task[]
  /** By place: a choice, `ANY` or `LAST`. */
  readonly wishes: readonly number[]
}

/** The moment at which no task could have its wish. */
export interface Stall {
  readonly steps: readonly Step[]
  /** Those that had failed, and that others were waiting for, with the number of steps before their first try. */
  readonly stuck: readonly { task: Task; since: number }[]
}

const PROMPT_TRIES = 6
const MOST_TRIES = 16
const STEPS_PER_TASK = 15

interface Turn {
  readonly task: Task
  predecessors: Turn[]
  successors: Turn[]
  /** Its place in the queue's order, or -1 before it has one. */
  priority: number
  wish: number
  /** Predecessors that are not yet released. */
  awaited: number
  tries: number
  since: number
  isParked: boolean
  /** Whether its successors have stopped waiting for it. */
  isReleased: boolean
}

export class Sequencer {
  /** The first in the latest run. */
  stall: Stall | undefined
  private readonly turns: Turn[]
  private readonly queue = new Heap()
  private byPriority: Turn[] = []
  private parking = new Parking()
  /** The priorities of parked turns that others wait for. */
  private readonly awaitedParked = new Heap()

  constructor(
    private readonly board: Board,
    private readonly tasks: readonly Task[],
    private readonly rivals: Map<Cell, Task[]>,
  ) {
    this.turns = tasks.map((task) => ({
      task,
      predecessors: [],
      successors: [],
      priority: -1,
      wish: ANY,
      awaited: 0,
      tries: 0,
      since: 0,
      isParked: false,
      isReleased: false,
    }))
  }

  /** The board must be empty, and is left so. */
  run({ order, wishes }: Plan): Step[] {
    const { board } = this
    board.spent += STEPS_PER_TASK * order.length
    this.parking = new Parking()
    this.stall = undefined
    for (const turn of this.turns) {
      turn.priority = -1
      turn.wish = wishes[turn.task.place]
      turn.predecessors = []
      turn.successors = []
      turn.awaited = turn.tries = 0
      turn.isParked = turn.isReleased = false
    }
    this.link()
    this.prioritise(order)
    for (const turn of this.turns) if (turn.predecessors.length === 0) this.enqueue(turn)
    for (let firstWaiting = 0; ; ) {
      this.drain()
      while (this.byPriority[firstWaiting]?.isReleased) firstWaiting++
      if (firstWaiting === this.turns.length) break
      this.stall ??= {
        steps: [...board.steps],
        stuck: this.turns
          .filter(({ isParked, isReleased }) => isParked && !isReleased)
          .map(({ task, since }) => ({ task, since })),
      }
      this.breakDeadlock(this.byPriority[firstWaiting])
    }

    for (const turn of this.turns) {
      if (turn.task.step) continue
      turn.wish = ANY
      turn.tries = 0
      turn.isParked = false
      this.enqueue(turn)
    }
    this.drain()
    const steps = [...board.steps]
    board.truncate(0)
    return steps
  }

  /** A task that is to come last links no others, or it would make two wait for each other that have nothing in common. */
  private link(): void {
    const { board, turns } = this
    const takesPart = ({ place }: Task): boolean => turns[place].wish !== LAST
    board.spent += visitPredecessors(this.tasks, this.rivals, board.origins, takesPart, (earlier, later) => {
      const turn = turns[later.place]
      if (turn.predecessors.at(-1) === turns[earlier.place]) return
      turn.awaited = turn.predecessors.push(turns[earlier.place])
      turns[earlier.place].successors.push(turn)
    })
  }

  /** A task passes its urgency on to its predecessors. */
  private prioritise(order: readonly Task[]): void {
    const OPENED = -2
    this.byPriority = []
    const path: Turn[] = []
    for (const { place } of order) {
      for (path.push(this.turns[place]); path.length > 0; ) {
        const turn = path[path.length - 1]
        if (turn.priority === -1) {
          turn.priority = OPENED
          for (const predecessor of turn.predecessors) if (predecessor.priority === -1) path.push(predecessor)
        } else {
          if (turn.priority === OPENED) turn.priority = this.byPriority.push(turn) - 1
          path.pop()
        }
      }
    }
  }

  /** One that keeps failing goes to the back, or each write would send every parked task round again. */
  private enqueue({ tries, priority }: Turn): void {
    this.queue.push(Math.max(0, tries - PROMPT_TRIES) * this.turns.length + priority)
  }

  private drain(): void {
    for (let next = this.queue.pop(); next !== undefined; next = this.queue.pop()) {
      this.take(this.byPriority[next % this.turns.length])
    }
  }

  private take(turn: Turn): void {
    const { board } = this
    const { task, wish } = turn
    if (turn.tries === 0) turn.since = board.steps.length
    const step = wish === LAST ? undefined : wish === ANY ? board.attemptAny(task) : board.attempt(task.options[wish])
    if (step) {
      board.push(step)
      this.parking.wake(step.trace, this.wake)
      if (task.followers) for (const follower of task.followers) if (isIn(this.tasks, follower)) this.wake(follower)
    } else if (wish !== LAST && ++turn.tries < MOST_TRIES) {
      turn.isParked = true
      this.parking.park(task, wish === ANY ? undefined : wish)
      if (!turn.isReleased && turn.successors.length > 0) {
        this.awaitedParked.push(turn.priority)
        return
      }
    }
    this.release(turn)
  }

  private readonly wake = ({ place }: Task): void => {
    const turn = this.turns[place]
    if (!turn.isParked) return
    turn.isParked = false
    this.enqueue(turn)
  }

  private release(turn: Turn): void {
    if (turn.isReleased) return
    turn.isReleased = true
    for (const successor of turn.successors) {
      if (--successor.awaited === 0 && !successor.isReleased) this.enqueue(successor)
    }
  }

  /** Nothing can run. So a task that others wait for gives up its wish, or else the lightest of a cycle gives way. */
  private breakDeadlock(waiting: Turn): void {
    for (let next = this.awaitedParked.pop(); next !== undefined; next = this.awaitedParked.pop()) {
      const turn = this.byPriority[next]
      if (turn.isReleased) continue
      this.release(turn)
      turn.wish = ANY
      turn.isParked = false
      this.take(turn)
      return
    }
    const path = new Set<Turn>()
    let turn = waiting
    for (; !path.has(turn); turn = turn.predecessors.find(({ isReleased }) => !isReleased) as Turn) path.add(turn)
    const cycle = [...path].slice([...path].indexOf(turn))
    this.board.spent += path.size
    this.release(cycle.reduce((a, b) => ((a.task.weight - b.task.weight || b.task.place - a.task.place) < 0 ? a : b)))
  }
}
