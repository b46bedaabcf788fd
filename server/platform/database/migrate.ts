import { createHash, randomUUID } from 'node:crypto'
import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { ClientBase, Pool } from 'pg'
import { packagePath } from '../package-root.ts'
import { reasonOf, SetupError } from '../setup-error.ts'

/** The lock and the table are Prisma's own, so its `migrate` commands and this code agree. */
const PRISMA_LOCK = 72_707_369
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`

export interface Migration {
  name: string
  sql: string
  checksum: string
}

/**
 * Applies the migrations that the database lacks, each in a transaction. Prisma's own engine is
 * not used because it is a download, which a closed network refuses.
 *
 * @returns the names of those that were applied
 */
export async function migrate(pool: Pool, directory?: string): Promise<string[]> {
  const migrations = await readMigrations(directory)
  const client = await pool.connect()
  try {
    await lockMigrations(client)
    await client.query(CREATE_HISTORY)
    const pending = await pendingMigrations(client, migrations)
    await applyMigrations(client, pending)
    return pending.map(({ name }) => name)
  } finally {
    // Closing the connection releases the lock, and rolls back a migration that failed.
    client.release(true)
  }
}

/** Until this connection ends, every start waits. */
export async function lockMigrations(client: ClientBase): Promise<void> {
  await client.query('SELECT pg_advisory_lock($1)', [PRISMA_LOCK])
}

export async function readMigrations(
  directory = packagePath('prisma/migrations'),
): Promise<Migration[]> {
  const entries = await readdir(directory, { withFileTypes: true })
  const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name)
  return Promise.all(
    names.toSorted().map(async (name) => {
      const sql = await readFile(join(directory, name, 'migration.sql'), 'utf8')
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') }
    }),
  )
}

export async function appliedMigrations(client: ClientBase): Promise<Omit<Migration, 'sql'>[]> {
  const { rows } = await client.query<Omit<Migration, 'sql'>>(
    `SELECT migration_name AS name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`,
  )
  return rows
}

export async function pendingMigrations(
  client: ClientBase,
  migrations: Migration[],
): Promise<Migration[]> {
  const applied = await appliedMigrations(client)
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name)
    if (!known) {
      throw new SetupError(
        `The database was used by a newer Longhouse (it has the migration ${name}); run that version or a later one.`,
      )
    }
    if (known.checksum !== checksum) {
      throw new SetupError(
        `The migration ${name} has changed since it was applied; restore the file, and put the change in a new migration.`,
      )
    }
  }
  return migrations.filter(({ name }) => !applied.some((row) => row.name === name))
}

export async function applyMigrations(client: ClientBase, migrations: Migration[]): Promise<void> {
  await client.query(CREATE_HISTORY)
  for (const migration of migrations) await apply(client, migration)
}

async function apply(client: ClientBase, { name, sql, checksum }: Migration): Promise<void> {
  try {
    await client.query('BEGIN')
    await client.query(sql)
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), checksum, name],
    )
    await client.query('COMMIT')
  } catch (error) {
    throw new SetupError(
      `The migration ${name} failed and was undone (${reasonOf(error)}); give Longhouse a database of its own in which it may create tables.`,
    )
  }
}
