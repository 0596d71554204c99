import { commitLogSuite, storeSuite } from '@rejoin/conformance'
import { postgres } from '@rejoin/postgres'
import { describe, test } from 'vitest'
import { hasPostgres, usePostgres } from '../../../../testing/use-postgres'
import { NO_POLL, storeAt } from './helpers'

describe.skipIf(!hasPostgres)('on a PostgreSQL server with awkward settings', () => {
  const server = usePostgres({ bytea_output: 'escape', default_transaction_isolation: 'serializable' })

  describe('the store', () => storeSuite({ test, factory: (schema) => postgres(server().url, { schema, ...NO_POLL }) }))

  describe('one store object for all users', () => {
    const stores = new Map()
    const factory = (schema) =>
      stores.get(schema) ?? stores.set(schema, postgres(server().url, { schema, ...NO_POLL })).get(schema)
    storeSuite({ test, factory })
  })

  describe('the commit log', () => {
    commitLogSuite({
      test,
      changes: true,
      factory: (schema) => storeAt(server().url, { schema, ...NO_POLL }).commitLog,
    })
  })
})
