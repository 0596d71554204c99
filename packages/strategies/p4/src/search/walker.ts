import type { Workspace } from '@rejoin/actions'
import type { Write } from '../checking/step'
import type { Task } from '../task'

/** The end of a partial plan. Plans that start alike share their start. */
export interface Node {
  readonly parent: Node | undefined
  readonly depth: number
  readonly task: Task
  readonly option: number
  readonly writes: readonly Write[]
}

/** Takes a workspace from the end of one partial plan to that of another, by way of what they share. */
export class Walker {
  /** The tasks that may come next, the most urgent last. */
  readonly ready: Task[]
  moves = 0
  private readonly waiting: number[]
  private readonly path: Node[] = []
  private readonly marks: number[] = []

  constructor(
    private readonly workspace: Workspace,
    tasks: readonly Task[],
    /** By rank, and all different. The least is the most urgent. */
    private readonly urgency: Int32Array,
  ) {
    this.waiting = tasks.map(({ parents }) => parents.length)
    this.ready = tasks.filter(({ parents }) => parents.length === 0).sort((a, b) => urgency[b.rank] - urgency[a.rank])
  }

  goTo(end: Node | undefined): void {
    const { path } = this
    const ahead: Node[] = []
    let shared = end
    for (; shared && path[shared.depth - 1] !== shared; shared = shared.parent) ahead.push(shared)
    while (path.length > (shared?.depth ?? 0)) this.leave()
    while (ahead.length > 0) this.enter(ahead.pop() as Node)
  }

  private enter(node: Node): void {
    this.moves++
    this.path.push(node)
    this.marks.push(this.workspace.mark())
    for (const { cell, after } of node.writes) this.workspace.put(cell, after)
    this.remove(node.task)
    for (const child of node.task.children) if (--this.waiting[child.rank] === 0) this.insert(child)
  }

  private leave(): void {
    const { task } = this.path.pop() as Node
    this.workspace.undo(this.marks.pop() as number)
    for (const child of task.children) if (this.waiting[child.rank]++ === 0) this.remove(child)
    this.insert(task)
  }

  private insert(task: Task): void {
    const { ready, urgency } = this
    let at = ready.length
    for (; at > 0 && urgency[ready[at - 1].rank] < urgency[task.rank]; at--) ready[at] = ready[at - 1]
    ready[at] = task
  }

  private remove(task: Task): void {
    const { ready } = this
    for (let at = ready.lastIndexOf(task) + 1; at < ready.length; at++) ready[at - 1] = ready[at]
    ready.pop()
  }
}
