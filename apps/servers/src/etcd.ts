// A real etcd cluster on loopback, for tests and benchmarks.

import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'

const { REJOIN_ETCD, PATH = '' } = process.env

/** The program, if this machine has it. */
export const etcdPath: string | undefined =
  REJOIN_ETCD ??
  PATH.split(delimiter)
    .map((folder) => join(folder, 'etcd'))
    .find(existsSync)

const PATIENCE_MS = 60_000
const POLL_MS = 25

/** A member is named by its index in `endpoints`. */
export interface EtcdCluster {
  readonly endpoints: string[]
  /** Each member's data. */
  readonly folders: string[]
  /** Waits until all members that run follow one of them, and gives that one. */
  leader(): Promise<number>
  /** As a crash does. */
  kill(member: number): Promise<void>
  /** The member keeps its connections, and answers nothing. */
  freeze(member: number): void
  /** Starts a member again, with its data. It may not have joined yet: wait for `leader`. */
  restart(member: number): Promise<void>
  /** Kills all members and removes their data. */
  stop(): Promise<void>
}

export interface EtcdClusterOptions {
  /** Default: 3. */
  readonly size?: number
  /** For each member's command line. */
  readonly flags?: readonly string[]
}

/** Resolves once the cluster has a leader. */
export async function startEtcd({ size = 3, flags = [] }: EtcdClusterOptions = {}): Promise<EtcdCluster> {
  if (!etcdPath) throw new Error("There is no etcd on the PATH or in REJOIN_ETCD. Install Debian's etcd-server.")
  const urls = (await freePorts(2 * size)).map((port) => `http://127.0.0.1:${port}`)
  const [endpoints, peers] = [urls.slice(0, size), urls.slice(size)]
  const root = mkdtempSync(join(tmpdir(), 'rejoin-etcd-'))
  const folders = endpoints.map((_, i) => join(root, `member${i}`))
  const members = endpoints.map(
    (endpoint, i) =>
      new Member(etcdPath, endpoint, [
        `--name=member${i}`,
        `--data-dir=${folders[i]}`,
        `--listen-client-urls=${endpoint}`,
        `--advertise-client-urls=${endpoint}`,
        `--listen-peer-urls=${peers[i]}`,
        `--initial-advertise-peer-urls=${peers[i]}`,
        `--initial-cluster=${peers.map((peer, n) => `member${n}=${peer}`).join()}`,
        // A member that comes back does not unseat the leader. It is the default from etcd 3.5.
        '--pre-vote=true',
        ...flags,
      ]),
  )
  const killAll = (): Promise<unknown> => Promise.all(members.map((member) => member.kill()))
  process.on('exit', killAll)
  const cluster: EtcdCluster = {
    endpoints,
    folders,
    leader: () => leaderOf(members),
    kill: (member) => members[member].kill(),
    freeze: (member) => members[member].freeze(),
    restart: (member) => members[member].restart(),
    async stop() {
      process.off('exit', killAll)
      await killAll()
      rmSync(root, { recursive: true, force: true })
    },
  }
  try {
    await Promise.all(members.map((member) => member.restart()))
    await cluster.leader()
    return cluster
  } catch (error) {
    await cluster.stop()
    throw error
  }
}

class Member {
  isMeantToAnswer = false
  private child: ChildProcess | undefined
  private output = ''

  constructor(
    private readonly program: string,
    private readonly endpoint: string,
    private readonly flags: readonly string[],
  ) {}

  async restart(): Promise<void> {
    await this.kill()
    // Without the caller's ETCD_* variables and proxies.
    this.child = spawn(this.program, this.flags, { env: {}, stdio: ['ignore', 'ignore', 'pipe'] })
    this.child.stderr?.on('data', (chunk) => {
      this.output = `${this.output}${chunk}`.slice(-2000)
    })
    await once(this.child, 'spawn')
    this.isMeantToAnswer = true
  }

  async kill(): Promise<void> {
    this.isMeantToAnswer = false
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit')
  }

  freeze(): void {
    this.isMeantToAnswer = false
    this.child?.kill('SIGSTOP')
  }

  async status(): Promise<{ id: string; leader?: string } | undefined> {
    if (this.child?.exitCode !== null) throw new Error(`etcd has ended by itself:\n${this.output}`)
    try {
      const request = { method: 'POST', body: '{}', signal: AbortSignal.timeout(1000) }
      const { header, leader } = await (await fetch(`${this.endpoint}/v3/maintenance/status`, request)).json()
      return { id: header.member_id, leader }
    } catch {
      return undefined
    }
  }
}

/** Polls, as etcd announces elections only in its log. */
async function leaderOf(members: readonly Member[]): Promise<number> {
  for (const deadline = performance.now() + PATIENCE_MS; performance.now() < deadline; await setTimeout(POLL_MS)) {
    const running = members.filter((member) => member.isMeantToAnswer)
    const statuses = await Promise.all(running.map((member) => member.status()))
    const leader = statuses.findIndex((one) => one && statuses.every((other) => other?.leader === one.id))
    if (leader >= 0) return members.indexOf(running[leader])
  }
  throw new Error(`etcd has elected no leader in ${PATIENCE_MS} ms.`)
}

/** From below the ports that the system hands out, so that none is taken while its member is down. */
async function freePorts(count: number): Promise<number[]> {
  const ports = new Set<number>()
  while (ports.size < count) {
    const port = 20_000 + (crypto.getRandomValues(new Uint16Array(1))[0] % 12_000)
    const server = createServer().listen(port, '127.0.0.1')
    try {
      await once(server, 'listening')
      await once(server.close(), 'close')
      ports.add(port)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error
    }
  }
  return [...ports]
}
