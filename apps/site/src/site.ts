import { once } from 'node:events'
import { mkdirSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { type Collections, RejoinError } from '@rejoin/core'
import { type Hub, startHub } from '@rejoin/hub'
import { sqlite } from '@rejoin/sqlite'
import { servePages } from './pages'

const HOST = '127.0.0.1'
/** Every device stores each decision, and the default window would make one for each key that is typed. */
export const AUTHORITY = { windowMs: 500 }

export interface SiteOptions {
  port: number
  /** Holds the hub's database. It is made if it is missing. */
  folder: string
  collections: Collections
  /** The folder of each built page, by its path, such as `/wiki/`. */
  pages: Record<string, string>
  /** Where a proxy shows the site. */
  origins?: string[]
}

export interface Site {
  url: string
  hub: Hub
  close(): Promise<void>
}

/** One server for the pages and, at `/sync`, their hub. */
export async function startSite({ port, folder, collections, pages, origins }: SiteOptions): Promise<Site> {
  const answer = servePages(pages)
  let hub: Hub | undefined
  const server = createServer((request, response) => hub?.handle(request, response) || answer(request, response))
  // The port comes first, so that a second start leaves the first one's data alone.
  await listen(server, port)
  const stopServer = (): Promise<void> => new Promise((resolve) => server.close(() => resolve()).closeAllConnections())
  try {
    makeFolder(folder)
    const store = sqlite(join(folder, 'hub.db'))
    hub = await startHub({ collections, store, server, path: '/sync', origins, authority: AUTHORITY })
  } catch (error) {
    await stopServer()
    throw error
  }
  const running = hub
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    hub: running,
    async close() {
      await running.close()
      await stopServer()
    },
  }
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, HOST), 'listening')
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException
    const problem =
      code === 'EADDRINUSE'
        ? `Port ${port} is taken, perhaps by an earlier \`npm start\`. Stop that program, or choose`
        : `Port ${port} cannot be used (${message}). Choose`
    const other = port > 1024 && port < 65_535 ? port + 1 : 4280
    throw new RejoinError('cannot-listen', `${problem} another port: PORT=${other} npm start`, { cause })
  }
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true })
  } catch (cause) {
    const problem = `The data folder ${folder} cannot be made (${(cause as NodeJS.ErrnoException).code})`
    throw new RejoinError('store-failed', `${problem}. Set REJOIN_DIR to a folder that you may write to.`, { cause })
  }
}
