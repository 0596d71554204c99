import { type Entrant, load, type Setup } from './contender'
import type { Crowd } from './crowd'
import { type ServerJob, serveParent, startServer } from './server-process'
import { gather, type Typing } from './typing'

export type Job =
  | ServerJob
  | { kind: 'type'; entrant: Entrant; typing: Typing; setup?: Setup }
  | { kind: 'crowd'; crowd: Crowd; path: string }

export interface Throughput {
  editsPerSecond: number
  /** The server's processor time for each edit. */
  serverMicroseconds: number
}

export async function work(job: Job): Promise<unknown> {
  switch (job.kind) {
    case 'serve':
      return serveParent(job)
    case 'type':
      return throughput(job.entrant, job.typing, job.setup)
    case 'crowd':
      return (await import('./crowd')).runCrowd(job.crowd, await startServer('rejoin', { path: job.path }), job.path)
  }
}

async function throughput(entrant: Entrant, typing: Typing, setup: Setup | undefined): Promise<Throughput> {
  const [contender, server] = await Promise.all([load(entrant), startServer(entrant, setup)])
  const run = async (label: string, editsEach: number): Promise<Throughput> => {
    const typists = await gather(contender, server.url, { ...typing, editsEach }, label)
    const before = await server.usage()
    const ms = await typists.type()
    const after = await server.usage()
    await typists.finish()
    const edits = typing.writers * editsEach
    return {
      editsPerSecond: (edits * 1000) / ms,
      serverMicroseconds: (after.cpuMicroseconds - before.cpuMicroseconds) / edits,
    }
  }
  await run('warm-up', Math.ceil(typing.editsEach / 2))
  const result = await run('timed', typing.editsEach)
  await server.kill()
  return result
}
