import { escapeIdentifier } from 'pg'
import type { Client } from 'pg'
import { lockMigrations } from '../database/migrate.ts'
import { APPLICATION_NAME } from '../database/pool.ts'
import { hasTable } from '../database/server.ts'
import { SetupError } from '../setup-error.ts'
import { tablesOf } from './tables.ts'

// None of this needs a superuser, which a hosted database does not offer.

const DRAFT = 'longhouse_restoring'

const OBJECTS = `
  SELECT kind, name FROM (
    SELECT CASE relkind WHEN 'v' THEN 'VIEW' ELSE 'TABLE' END, quote_ident(relname), oid, relnamespace
      FROM pg_class WHERE relkind IN ('r', 'v')
    UNION ALL SELECT 'FUNCTION', format('%I(%s)', proname, oidvectortypes(proargtypes)), oid, pronamespace FROM pg_proc
    UNION ALL SELECT 'TYPE', quote_ident(typname), oid, typnamespace FROM pg_type WHERE typtype = 'e'
    UNION ALL SELECT 'COLLATION', quote_ident(collname), oid, collnamespace FROM pg_collation
  ) AS objects (kind, name, id, namespace)
  WHERE namespace = to_regnamespace($1) AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = id AND deptype = 'e')`

/** Refuses a database that is in use or is another program's, and one with data unless `force`. Nothing can start on it afterwards. */
export async function requireVacant(client: Client, { force }: { force?: boolean }): Promise<void> {
  await lockMigrations(client)
  const { rowCount: others } = await client.query(
    'SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = $1 AND pid <> pg_backend_pid()',
    [APPLICATION_NAME],
  )
  if (others)
    throw new SetupError(
      'Longhouse is running on this database; stop every server and worker first.',
    )

  const tables = (await tablesOf(client)).filter(({ name }) => name !== 'installation')
  if (tables.length > 0 && !(await hasTable(client, 'installation'))) {
    throw new SetupError(
      'The database has tables that are not Longhouse’s; give Longhouse a database of its own.',
    )
  }
  for (const { name } of force ? [] : tables) {
    const { rowCount } = await client.query(`SELECT FROM ${escapeIdentifier(name)} LIMIT 1`)
    if (rowCount)
      throw new SetupError(
        'The database already holds data; pass --force to replace it, or restore into an empty one.',
      )
  }
}

/**
 * Lets `build` fill a new schema, and then exchanges that for the one in use.
 *
 * @param build is given the quoted name of the schema in use, if Longhouse has tables there
 */
export async function replaceSchema(
  client: Client,
  build: (old: string | undefined) => Promise<void>,
): Promise<void> {
  const { rows } = await client.query<{ name: string }>(
    'SELECT quote_ident(current_schema()) AS name',
  )
  const inUse = rows[0]?.name ?? 'public'
  const hasTables = await hasTable(client, 'installation')
  const objectsIn = async (schema: string): Promise<{ kind: string; name: string }[]> =>
    (await client.query<{ kind: string; name: string }>(OBJECTS, [schema])).rows

  await client.query(
    `DROP SCHEMA IF EXISTS ${DRAFT} CASCADE; CREATE SCHEMA ${DRAFT}; SET search_path = ${DRAFT}`,
  )
  try {
    await build(hasTables ? inUse : undefined)
    await client.query('RESET search_path; BEGIN; DROP SCHEMA IF EXISTS pgboss CASCADE')
    for (const { kind, name } of await objectsIn(inUse))
      await client.query(`DROP ${kind} IF EXISTS ${inUse}.${name} CASCADE`)
    for (const { kind, name } of await objectsIn(DRAFT))
      await client.query(`ALTER ${kind} ${DRAFT}.${name} SET SCHEMA ${inUse}`)
    await client.query(`DROP SCHEMA ${DRAFT}; COMMIT`)
  } catch (error) {
    // If the connection has gone, the next restore clears the draft.
    await client.query('ROLLBACK').catch(() => undefined)
    await client.query(`DROP SCHEMA IF EXISTS ${DRAFT} CASCADE`).catch(() => undefined)
    throw error
  }
}

/** A backup has the counts and the search index already, and its tables come in any order. */
export async function withoutTriggers(client: Client, load: () => Promise<void>): Promise<void> {
  const tables = (await tablesOf(client)).map(({ name }) => escapeIdentifier(name))
  const { rows: keys } = await client.query<{ table: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS table, quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND connamespace = '${DRAFT}'::regnamespace`,
  )

  for (const { table, name } of keys)
    await client.query(`ALTER TABLE ${table} DROP CONSTRAINT ${name}`)
  for (const table of tables)
    await client.query(`ALTER TABLE ${table} DISABLE TRIGGER USER; TRUNCATE ${table}`)
  await load()
  for (const table of tables) await client.query(`ALTER TABLE ${table} ENABLE TRIGGER USER`)
  for (const { table, name, definition } of keys)
    await client.query(`ALTER TABLE ${table} ADD CONSTRAINT ${name} ${definition}`)
}
