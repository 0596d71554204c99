import { type PostgresServer, postgresPrograms, type Settings, startPostgres } from '@rejoin/servers'
import { afterAll, beforeAll } from 'vitest'

/** Tests that need PostgreSQL are skipped without it, except in CI. */
export const hasPostgres = postgresPrograms !== undefined
if (!hasPostgres && process.env.CI === 'true') throw new Error('In CI, PostgreSQL must be installed.')
if (!hasPostgres) console.warn('PostgreSQL is not installed, so the tests in this file that need it are skipped.')

/** Runs a server for the enclosing `describe`. */
export function usePostgres(settings?: Settings): () => PostgresServer {
  let server: PostgresServer
  beforeAll(async () => {
    server = await startPostgres(settings)
  }, 120_000)
  afterAll(() => server?.remove(), 60_000)
  return () => server
}
