import { fork } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { Job, News, Result } from './job'

/** The module could not be checked. */
export class Trouble extends Error {}

type Position = Extract<News, { kind: 'progress' }>

/** Has a worker do the job, and ends it if it is silent for `patience` seconds. */
export function supervise(job: Job, patience: number, onProgress: (position: Position) => void): Promise<Result[]> {
  const worker = fork(fileURLToPath(new URL('worker.js', import.meta.url)), [JSON.stringify(job)], {
    // Whatever the module prints must stay out of the report.
    stdio: ['ignore', 2, 2, 'ipc'],
  })
  const results: Result[] = []
  let position: Position | undefined
  const where = (): string => {
    if (!position) return 'while it was loading.'
    const { law, seed } = position.progress
    return `in "${position.name}", under the law ${law}. Replay it with --seed=${seed} --runs=1 --law=${law}`
  }

  return new Promise((resolve, reject) => {
    const end = (trouble?: string): void => {
      clearTimeout(watchdog)
      process.off('SIGTERM', abandon)
      worker.kill('SIGKILL')
      if (trouble) reject(new Trouble(trouble))
      else resolve(results)
    }
    // A worker that is in an endless loop would not notice that its parent has gone.
    const abandon = (): void => end('The check was stopped.')
    process.on('SIGTERM', abandon)
    const watchdog = setTimeout(() => {
      end(`It hangs ${where()}\nNothing happened for ${patience} s. If it is only slow, raise --timeout.`)
    }, patience * 1000)
    worker.on('message', (news: News) => {
      if (worker.killed) return
      watchdog.refresh()
      if (news.kind === 'result') results.push(news.result)
      else if (news.kind === 'done') end()
      else if (news.kind === 'error') end(news.message)
      else if (news.kind === 'progress') {
        position = news
        onProgress(news)
      }
    })
    worker.on('error', (error) => end(`It cannot be run: ${error.message}`))
    worker.on('close', (code, signal) => end(`It ended its process with ${signal ?? `code ${code}`} ${where()}`))
  })
}
