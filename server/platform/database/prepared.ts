import type { Pool, QueryResultRow } from 'pg'
import type { Prisma, Work } from './database.ts'

/** The shapes are few and fixed, so this stays small. */
const names = new Map<string, string>()

/**
 * A read that runs on almost every request. Each connection plans it once, and Prisma, which would
 * cost more than PostgreSQL does, is passed by. Inside a transaction it joins that as usual.
 */
export async function readPrepared<Row extends QueryResultRow>(
  unit: Work,
  query: Prisma.Sql,
): Promise<Row[]> {
  if (unit.isInTransaction) return unit.db.$queryRaw<Row[]>(query)

  const { text, values } = query
  if (!names.has(text)) names.set(text, `longhouse_${names.size}`)
  const { _pool: pool } = unit.db as unknown as { _pool: Pool }
  return (await pool.query<Row>({ name: names.get(text), text, values })).rows
}
