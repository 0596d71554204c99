// What makes a schema a Rejoin store. Sessions have it as their search path. A change here needs a new format.

import { RejoinError } from '@rejoin/core'
import type { Address } from './address'
import type { Session } from './session'

export const FORMAT = 1
/** "Rejn" in ASCII: the first half of our advisory locks. */
const LOCKS = 0x52656a6e
/** A cursor that is older stands for nothing. */
const KEPT_BATCHES = 10_000

/** An `id` is a key or a document's name, cut and hashed if it is too long for an index. */
const TABLES = `
  CREATE TABLE rejoin_format (version integer NOT NULL, store uuid PRIMARY KEY);
  INSERT INTO rejoin_format VALUES (${FORMAT}, gen_random_uuid());
  CREATE TABLE rejoin_entries (id bytea PRIMARY KEY, long_key bytea, value bytea NOT NULL);
  ALTER TABLE rejoin_entries ALTER value SET STORAGE EXTERNAL;
  CREATE TABLE rejoin_ends (id bytea PRIMARY KEY, long_key bytea, number bigint NOT NULL) WITH (fillfactor = 70);
  CREATE TABLE rejoin_log (id bytea, number bigint, bytes bytea NOT NULL, PRIMARY KEY (id, number));
  CREATE TABLE rejoin_batches (number bigint PRIMARY KEY, token uuid NOT NULL, documents bytea[] NOT NULL)`

/** A null value deletes. Every writer takes its rows in the order of their ids, so none can deadlock. */
const WRITE = `
  CREATE FUNCTION rejoin_write(ids bytea[], long_keys bytea[], contents bytea[]) RETURNS void LANGUAGE plpgsql AS $$
  DECLARE
    step record;
  BEGIN
    FOR step IN
      SELECT * FROM unnest(ids, long_keys, contents) WITH ORDINALITY AS steps (id, long_key, value, i) ORDER BY id, i
    LOOP
      IF step.value IS NULL THEN
        DELETE FROM rejoin_entries WHERE id = step.id;
      ELSE
        INSERT INTO rejoin_entries VALUES (step.id, step.long_key, step.value)
        ON CONFLICT (id) DO UPDATE SET value = excluded.value;
      END IF;
    END LOOP;
  END $$`

/**
 * Gives the indexes, from 1, of the appends that lost. A document's row in `rejoin_ends` decides each race.
 *
 * A sequence would number the batches in one order and show them in another. So a batch takes its number last, under
 * a lock that lasts until it is visible. That costs little: transactions that NOTIFY commit one at a time anyway.
 */
const APPEND = `
  CREATE FUNCTION rejoin_append(ids bytea[], long_keys bytea[], numbers bigint[], contents bytea[])
  RETURNS bigint[] LANGUAGE plpgsql AS $$
  DECLARE
    step record;
    lost bigint[] := '{}';
    grown bytea[] := '{}';
    batch bigint;
  BEGIN
    FOR step IN
      SELECT * FROM unnest(ids, long_keys, numbers, contents) WITH ORDINALITY AS steps (id, long_key, number, bytes, i)
      ORDER BY id, i
    LOOP
      IF step.number = 1 THEN
        INSERT INTO rejoin_ends VALUES (step.id, step.long_key, 1) ON CONFLICT DO NOTHING;
      ELSE
        UPDATE rejoin_ends SET number = step.number WHERE id = step.id AND number = step.number - 1;
      END IF;
      IF FOUND THEN
        INSERT INTO rejoin_log VALUES (step.id, step.number, step.bytes);
        grown := grown || coalesce(step.long_key, step.id);
      ELSIF NOT EXISTS (SELECT FROM rejoin_log WHERE id = step.id AND number = step.number AND bytes = step.bytes) THEN
        lost := lost || step.i;
      END IF;
    END LOOP;
    IF cardinality(grown) > 0 THEN
      PERFORM pg_advisory_xact_lock(${LOCKS}, 'rejoin_batches'::regclass::oid::integer);
      SELECT coalesce(max(number), 0) + 1 INTO batch FROM rejoin_batches;
      INSERT INTO rejoin_batches VALUES (batch, gen_random_uuid(), grown);
      DELETE FROM rejoin_batches WHERE number = batch - ${KEPT_BATCHES};
    END IF;
    RETURN lost;
  END $$`

const TRIM = `
  CREATE FUNCTION rejoin_trim(ids bytea[], numbers bigint[]) RETURNS void LANGUAGE plpgsql AS $$
  DECLARE
    step record;
  BEGIN
    FOR step IN SELECT * FROM unnest(ids, numbers) AS steps (id, number) ORDER BY id LOOP
      DELETE FROM rejoin_log
      WHERE id = step.id AND number < step.number AND number < (SELECT number FROM rejoin_ends WHERE id = step.id);
    END LOOP;
  END $$`

/** Only reads. Gives the store's random id, or nothing if it has no tables. Throws if its format is too new. */
export async function identify(session: Session, { schema, name }: Address): Promise<string | undefined> {
  const text = "SELECT FROM pg_tables WHERE schemaname = $1 AND tablename = 'rejoin_format'"
  if ((await session.query({ text }, [schema])).length === 0) return undefined
  // Qualified, as the search path passes over a schema that the user may not use. Any format starts with its version.
  const [row] = await session.query({ text: `SELECT * FROM "${schema}".rejoin_format` })
  if (!row) throw new RejoinError('damaged-data', `The store "${name}" has an empty rejoin_format. Restore a backup.`)
  const [version, id] = row
  if (Number(version) <= FORMAT) return id
  const message = `The store "${name}" comes from a newer Rejoin: its format is ${version}. Upgrade to read it.`
  throw new RejoinError('format-too-new', message)
}

/** Creates what is missing, and gives the store's id. Several processes may do so at once. */
export async function install(session: Session, address: Address): Promise<string> {
  await session.query({ text: `BEGIN; SELECT pg_advisory_xact_lock(${LOCKS}, 0)` })
  if ((await identify(session, address)) === undefined) {
    // `IF NOT EXISTS` would need the right to create a schema even if it exists.
    const found = await session.query({ text: 'SELECT FROM pg_namespace WHERE nspname = $1' }, [address.schema])
    if (found.length === 0) await session.query({ text: `CREATE SCHEMA "${address.schema}"` })
    await session.query({ text: [TABLES, WRITE, APPEND, TRIM].join(';') })
  }
  await session.query({ text: 'COMMIT' })
  return (await identify(session, address)) as string
}
