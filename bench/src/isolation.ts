// Each measurement has a process to itself, so that none pays for another's garbage or gains from its warm code.

import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'

const WORKER_FLAG = '--worker'

export const isWorker = process.argv[2] === WORKER_FLAG

export function startJob(suite: string, job: unknown): ChildProcess {
  return fork(process.argv[1], [WORKER_FLAG, suite, JSON.stringify(job)], {
    execArgv: ['--expose-gc'],
    // Whatever a peer prints must stay out of the report.
    stdio: ['ignore', 2, 2, 'ipc'],
  })
}

export async function inOwnProcess<Result>(suite: string, job: unknown): Promise<Result> {
  const child = startJob(suite, job)
  let result: Result | undefined
  child.on('message', (message) => {
    result = message as Result
  })
  const [code] = await once(child, 'close')
  if (code !== 0 || result === undefined) throw new Error(`This measurement failed: ${JSON.stringify(job)}`)
  return result
}

export async function answerJob(work: (suite: string, job: unknown) => Promise<unknown>): Promise<void> {
  const result = await work(process.argv[3], JSON.parse(process.argv[4]))
  if (process.send) process.send(result, () => process.disconnect())
  else console.log(result)
}
