// A server in a process of its own: both ends of the talk with it.

import { once } from 'node:events'
import { startJob } from '../isolation'
import { peakMegabytes } from '../measure'
import { type Entrant, load, type Setup } from './contender'

export interface ServerJob {
  kind: 'serve'
  entrant: Entrant
  setup?: Setup
}

export interface Usage {
  cpuMicroseconds: number
  peakMegabytes: number
}

export interface RunningServer {
  url: string
  usage(): Promise<Usage>
  /** Gives it no chance to save anything more. */
  kill(): Promise<void>
}

export async function startServer(entrant: Entrant, setup?: Setup): Promise<RunningServer> {
  const child = startJob('hub', { kind: 'serve', entrant, setup } satisfies ServerJob)
  // Clients would otherwise wait for it to come back.
  const died = (): never => {
    throw new Error(`The ${entrant} server has died.`)
  }
  child.on('exit', died)
  const answer = async <Answer>(): Promise<Answer> => (await once(child, 'message'))[0]
  return {
    url: await answer<string>(),
    usage() {
      child.send('usage')
      return answer()
    },
    async kill() {
      child.off('exit', died).kill('SIGKILL')
      await once(child, 'exit')
    },
  }
}

/** Serves until it is killed, or its parent has gone. */
export async function serveParent({ entrant, setup }: ServerJob): Promise<never> {
  const orphaned = once(process, 'disconnect')
  const { url } = await (await load(entrant)).listen(setup)
  process.on('message', () => {
    const { user, system } = process.cpuUsage()
    process.send?.({ cpuMicroseconds: user + system, peakMegabytes: peakMegabytes() } satisfies Usage)
  })
  process.send?.(url)
  await orphaned
  process.exit(1)
}
