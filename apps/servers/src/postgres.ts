// A real PostgreSQL server on loopback, in a temporary folder.

import { type ChildProcess, execFile, execFileSync, spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { promisify } from 'node:util'

const DEBIAN_HOME = '/usr/lib/postgresql'
const HOST = '127.0.0.1'
const USER = 'rejoin'
const KEPT_LOG_CHARACTERS = 4000
const TRIES_TO_BIND = 5

/** The folder with PostgreSQL's programs, if this machine has them. */
export const postgresPrograms: string | undefined = findPrograms()

/** Settings as in postgresql.conf, such as `{ max_connections: '20' }`. */
export type Settings = Readonly<Record<string, string>>

/** Resolves once the server takes connections. Call `remove` when done. */
export async function startPostgres(settings: Settings = {}): Promise<PostgresServer> {
  if (!postgresPrograms) throw new Error("PostgreSQL is not installed. Install Debian's `postgresql`.")
  const server = new PostgresServer(postgresPrograms, await freePort(), settings)
  try {
    await server.start()
  } catch (thrown) {
    await server.remove()
    throw thrown
  }
  return server
}

export class PostgresServer {
  readonly password = randomUUID()
  private readonly folder = mkdtempSync(join(tmpdir(), 'rejoin-postgres-'))
  /** The server's files. While it is stopped, a copy of them is a backup. */
  readonly dataFolder = join(this.folder, 'data')
  private readonly owner = unprivileged()
  private running: { child: ChildProcess; ended: Promise<unknown> } | undefined
  private databases = 0
  private readonly abandon = (): void => void this.running?.child.kill('SIGQUIT')

  constructor(
    private readonly programs: string,
    readonly port: number,
    private readonly settings: Settings,
  ) {
    process.on('exit', this.abandon)
  }

  /** Of the database `postgres`, for a superuser. It stays the same over restarts. */
  get url(): string {
    return this.urlOf('postgres')
  }

  /** Gives the URL of a new, empty database. */
  async createDatabase(): Promise<string> {
    const name = `test${++this.databases}`
    await this.sql(`CREATE DATABASE ${name}`)
    return this.urlOf(name)
  }

  /** Runs SQL as another program would. Gives a line for each row, with `|` between the columns. */
  sql(text: string, url: string = this.url): Promise<string> {
    return this.run('psql', '-XqAt', '-v', 'ON_ERROR_STOP=1', '-c', text, url)
  }

  /** Runs one of PostgreSQL's programs, such as `pg_dump`, and gives its output. */
  async run(program: string, ...args: string[]): Promise<string> {
    const { stdout } = await promisify(execFile)(join(this.programs, program), args, this.spawnOptions())
    return stdout.trimEnd()
  }

  async start(): Promise<void> {
    if (this.running) return
    if (!existsSync(this.dataFolder)) await this.initialize()
    for (let tries = 1; ; tries++) {
      const log = await this.launch()
      if (log === undefined) return
      // An outgoing connection may have the port for a moment.
      if (!log.includes('could not bind') || tries === TRIES_TO_BIND) throw new Error(`PostgreSQL has ended:\n${log}`)
      await new Promise((resume) => setTimeout(resume, 200))
    }
  }

  /** A crash is an immediate shutdown: nothing more is written, and the next start recovers from the log. */
  async stop({ crash = false }: { crash?: boolean } = {}): Promise<void> {
    this.running?.child.kill(crash ? 'SIGQUIT' : 'SIGINT')
    await this.running?.ended
  }

  async restart(options: { crash?: boolean } = {}): Promise<void> {
    await this.stop(options)
    await this.start()
  }

  /** Ends the server and deletes its files. */
  async remove(): Promise<void> {
    await this.stop({ crash: true })
    process.off('exit', this.abandon)
    rmSync(this.folder, { recursive: true, force: true })
  }

  private urlOf(database: string): string {
    return `postgres://${USER}:${this.password}@${HOST}:${this.port}/${database}`
  }

  /** The user's own `PG…` variables must not steer these programs. */
  private spawnOptions(): { cwd: string; env: NodeJS.ProcessEnv; uid?: number; gid?: number } {
    return { cwd: this.folder, env: { PATH: process.env.PATH, LC_ALL: 'C' }, ...this.owner }
  }

  private async initialize(): Promise<void> {
    const passwordFile = join(this.folder, 'password')
    writeFileSync(passwordFile, this.password)
    if (this.owner) for (const path of [this.folder, passwordFile]) chownSync(path, this.owner.uid, this.owner.gid)
    const login = ['--username', USER, '--pwfile', passwordFile, '--auth', 'scram-sha-256']
    await this.run('initdb', '--pgdata', this.dataFolder, '--encoding', 'UTF8', '--no-sync', ...login)
  }

  /** Gives the end of the log if the server ends before it is ready. */
  private launch(): Promise<string | undefined> {
    const settings = { listen_addresses: HOST, port: this.port, unix_socket_directories: '', ...this.settings }
    const args = ['-D', this.dataFolder, ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`)]
    const child = spawn(join(this.programs, 'postgres'), args, {
      ...this.spawnOptions(),
      stdio: ['ignore', 'ignore', 'pipe'],
    })
    return new Promise((resolve) => {
      let log = ''
      child.stderr.on('data', (chunk) => {
        log = (log + chunk).slice(-KEPT_LOG_CHARACTERS)
        if (log.includes('ready to accept connections')) resolve(undefined)
      })
      const ended = once(child, 'close')
        .then(() => log, String)
        .then((report) => {
          this.running = undefined
          resolve(report)
        })
      this.running = { child, ended }
    })
  }
}

function findPrograms(): string | undefined {
  const versions = existsSync(DEBIAN_HOME) ? readdirSync(DEBIAN_HOME).sort((a, b) => Number(b) - Number(a)) : []
  const folders = [
    ...versions.map((version) => join(DEBIAN_HOME, version, 'bin')),
    ...(process.env.PATH ?? '').split(delimiter),
  ]
  const initdb = folders.map((folder) => join(folder, 'initdb')).find(existsSync)
  return initdb && dirname(realpathSync(initdb))
}

/** PostgreSQL refuses to run as root. */
function unprivileged(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined
  const idsOf = (user: string): { uid: number; gid: number } => {
    const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, user], { stdio: 'pipe' })))
    return { uid, gid }
  }
  try {
    return idsOf('postgres')
  } catch {
    return idsOf('nobody')
  }
}

async function freePort(): Promise<number> {
  const probe = createServer()
  await once(probe.listen(0, HOST), 'listening')
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), 'close')
  return port
}
