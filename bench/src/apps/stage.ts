// One server for an editor's page and its hub, which is on SQLite and decides.

import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
import { type Hub, type HubOptions, startHub } from '@rejoin/hub'
import { sqlite } from '@rejoin/sqlite'

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
}

export interface Served extends Pick<HubOptions, 'collections' | 'authority'> {
  /** By path, without the first slash. */
  files: ReadonlyMap<string, string | Buffer>
}

export interface Stage {
  url: string
  hub: Hub
  close(): Promise<void>
}

export async function startStage({ files, collections, authority }: Served, folder: string): Promise<Stage> {
  const server = createServer(({ url = '/' }, response) => {
    const name = url.split('?')[0].slice(1) || 'index.html'
    const type = `${TYPES[extname(name)] ?? 'text/plain'}; charset=utf-8`
    response.writeHead(files.has(name) ? 200 : 404, { 'content-type': type }).end(files.get(name))
  })
  const hub = await startHub({ collections, authority, store: sqlite(join(folder, 'hub.db')), server, path: '/sync' })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    hub,
    async close() {
      await hub.close()
      server.close().closeAllConnections()
    },
  }
}
