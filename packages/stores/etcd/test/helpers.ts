import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { connect, createServer, type Socket } from 'node:net'
import { type EtcdOptions, etcd } from '@rejoin/etcd'
import { Etcd3 } from 'etcd3'
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest'
import { type EtcdCluster, type EtcdClusterOptions, startEtcd } from '../../../../testing/etcd'
import { Connection } from '../src/connection'

export { etcdPath } from '../../../../testing/etcd'

export const bytes = (...values: number[]) => Uint8Array.from(values)
export const never = () => new AbortController().signal
export const newPrefix = () => `${randomUUID()}/`

/** One cluster for the enclosing `describe`. */
export function useCluster(options?: EtcdClusterOptions): () => EtcdCluster {
  let cluster: EtcdCluster
  beforeAll(async () => {
    cluster = await startEtcd(options)
  }, 120_000)
  afterAll(() => cluster?.stop(), 60_000)
  return () => cluster
}

export async function newCluster(options?: EtcdClusterOptions) {
  const cluster = await startEtcd(options)
  onTestFinished(() => cluster.stop(), 60_000)
  return cluster
}

export function logAt(endpoints: string[], options?: EtcdOptions) {
  const log = etcd(endpoints, options)
  onTestFinished(() => log.close(), 60_000)
  return log
}

/** Works on the cluster as an operator would. */
export function operatorAt(hosts: string[], auth?: EtcdOptions['auth']) {
  const client = new Etcd3({ hosts, auth, grpcOptions: { 'grpc.enable_http_proxy': 0 } })
  onTestFinished(() => client.close())
  return client
}

/** The endpoints in the order that makes a log talk to `member`. */
export const startingWith = ({ endpoints }: EtcdCluster, member: number) => [
  ...endpoints.slice(member),
  ...endpoints.slice(0, member),
]

export const keysUnder = (operator: Etcd3, prefix: string) => operator.getAll().prefix(prefix).keys()

export async function compact(operator: Etcd3) {
  const { header } = await operator.put('elsewhere').value('')
  await operator.kv.compact({ revision: header.revision, physical: true })
}

/** A way to a member that can lose replies, or stop passing requests on after some bytes. */
export async function linkTo(endpoint: string) {
  const link = { endpoint: '', losesReplies: false, bytesLeft: Infinity }
  const sockets = new Set<Socket>()
  const server = createServer((client) => {
    const member = connect(Number(new URL(endpoint).port), '127.0.0.1')
    for (const socket of [client, member]) sockets.add(socket.on('error', () => {}))
    client.on('data', (chunk) => {
      link.bytesLeft -= chunk.length
      if (link.bytesLeft >= 0) member.write(chunk)
    })
    member.on('data', (chunk) => {
      if (!link.losesReplies) client.write(chunk)
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  link.endpoint = `127.0.0.1:${server.address().port}`
  return link
}

/** Resolves once etcd has confirmed the next watch that any log starts. */
export function nextWatch(): Promise<void> {
  const { watch } = Connection.prototype
  return new Promise((resolve) => {
    const spy = vi.spyOn(Connection.prototype, 'watch').mockImplementation(async function () {
      spy.mockRestore()
      return (await watch.call(this)).on('data', () => setImmediate(resolve))
    })
  })
}
