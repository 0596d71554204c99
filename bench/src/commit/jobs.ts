import type { Setup } from '../hub/contender'
import { startServer } from '../hub/server-process'
import { type Deciding, type Load, runDeciding } from './deciding'
import { type Overwrites, runHistory } from './history'

export type Job =
  { kind: 'decide'; hubs: Setup[]; load: Load } | { kind: 'history'; overwrites: Overwrites; path: string }

export function work(job: Job): Promise<unknown> {
  return job.kind === 'decide' ? decide(job.hubs, job.load) : runHistory(job.overwrites, job.path)
}

async function decide(hubs: readonly Setup[], load: Load): Promise<Deciding> {
  const servers = await Promise.all(hubs.map((setup) => startServer('rejoin', setup)))
  const urls = servers.map(({ url }) => url)
  await runDeciding(urls, { ...load, writesEach: Math.ceil(load.writesEach / 2) }, 'warm-up')
  const result = await runDeciding(urls, load, 'timed')
  await Promise.all(servers.map((server) => server.kill()))
  return result
}
