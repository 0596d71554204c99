/** All the time and chance that a protocol uses, so that it also runs on a simulated network. */
export interface Clock {
  now(): number
  /** Runs `task` after `ms`; at 0, once the events that are already due have run. Returns a function that cancels it. */
  after(ms: number, task: () => void): () => void
  random(): number
}
