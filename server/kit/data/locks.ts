import { stableText } from '../http/values.ts'
import { fieldOf, quote } from './models.ts'
import type { ModelInfo } from './models.ts'
import type { Fields, SqlClient } from './types.ts'

export type LockWait = 'wait' | 'nowait' | 'skip locked'

/** Keeps a statement well under PostgreSQL's 65,535 parameters. */
const KEYS_PER_STATEMENT = 1000

/**
 * Locks rows by key, in key order so that two callers cannot deadlock each other.
 *
 * @returns the keys of those that it got
 */
export async function lockKeys(
  db: SqlClient,
  model: ModelInfo,
  keys: readonly Fields[],
  wait: LockWait,
): Promise<Fields[]> {
  const fields = Object.keys(keys[0] ?? {}).map((name) => fieldOf(model, name))
  const columns = fields.map(({ column }) => quote(column)).join(', ')
  const selection = fields
    .map(({ column, name }) => `${quote(column)} AS ${quote(name)}`)
    .join(', ')

  const locked: Fields[] = []
  for (const batch of batches(keys)) {
    const values = batch.flatMap((key) => fields.map(({ name }) => key[name]))
    const tuples = batch.map(
      (_key, row) =>
        `(${fields.map((_field, at) => `$${row * fields.length + at + 1}`).join(', ')})`,
    )
    const sql = `SELECT ${selection} FROM ${model.table} WHERE (${columns}) IN (${tuples.join(', ')})
      ORDER BY ${columns} FOR UPDATE ${wait === 'wait' ? '' : wait}`
    locked.push(...(await db.$queryRawUnsafe<Fields[]>(sql, ...values)))
  }
  return locked
}

/** Holds a name until the transaction ends. It guards rows that do not exist yet. */
export async function lockName(db: SqlClient, ...name: unknown[]): Promise<void> {
  await db.$executeRawUnsafe(
    'SELECT pg_advisory_xact_lock(hashtextextended($1, 0))',
    stableText(name),
  )
}

export function batches<T>(items: readonly T[]): T[][] {
  const count = Math.ceil(items.length / KEYS_PER_STATEMENT)
  return Array.from({ length: count }, (_none, n) =>
    items.slice(n * KEYS_PER_STATEMENT, (n + 1) * KEYS_PER_STATEMENT),
  )
}
