import type { Clock } from './clock'

/** A longer timeout would fire at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1

export const systemClock: Clock = {
  now: () => Date.now(),
  random: () => Math.random(),
  after: (ms, task) => (ms > 0 ? later(ms, task) : soon(task)),
}

function later(ms: number, task: () => void): () => void {
  let timer: ReturnType<typeof setTimeout>
  const wait = (rest: number): void => {
    timer = rest > LONGEST_TIMEOUT ? setTimeout(wait, LONGEST_TIMEOUT, rest - LONGEST_TIMEOUT) : setTimeout(task, rest)
  }
  wait(ms)
  return () => clearTimeout(timer)
}

interface Immediates {
  setImmediate?(task: () => void): unknown
  clearImmediate?(handle: unknown): void
}

const platform = globalThis as Immediates
const due: { task: (() => void) | undefined }[] = []
let ports: MessageChannel | undefined

/** Browsers delay a timeout of 0 by 4 ms, and far longer in a hidden tab. A message is not delayed. */
function soon(task: () => void): () => void {
  if (platform.setImmediate) {
    const handle = platform.setImmediate(task)
    return () => platform.clearImmediate?.(handle)
  }
  if (typeof MessageChannel !== 'function') return later(0, task)
  if (!ports) {
    ports = new MessageChannel()
    ports.port1.onmessage = () => due.shift()?.task?.()
  }
  const entry: (typeof due)[number] = { task }
  due.push(entry)
  ports.port2.postMessage(0)
  return () => {
    entry.task = undefined
  }
}
