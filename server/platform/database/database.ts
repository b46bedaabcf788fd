import { createHash } from 'node:crypto'
import { PrismaPg } from '@prisma/adapter-pg'
import type { Pool } from 'pg'
import { withColumns } from '../../kit/data/index.ts'
import type { Unit } from '../../kit/data/index.ts'
import { columnsFor } from './columns.ts'
import { Prisma, PrismaClient } from './generated/client.ts'
import { migrate } from './migrate.ts'
import { failQueriesWhenSilent, openPool } from './pool.ts'
import { reachServer } from './server.ts'
import type { DatabaseSettings } from './server.ts'

export { Prisma }
export type Database = PrismaClient
/** What a service works in. Everything that one request, job or command writes is one transaction. */
export type Work = Unit<Database>

export interface OpenDatabase {
  db: Database
  /** For sessions, channels, jobs and the file ledger, which must not queue behind the transactions that wait for them. */
  pool: Pool
  description: string
  close: () => Promise<void>
}

/**
 * Starts a query that runs on almost every request, so that each connection plans it only once.
 * Other queries are not kept: their lists and filters give them too many shapes.
 */
export const PREPARED = Prisma.raw('/* prepared */')

/** Connects to `databaseUrl` or else to the embedded server, and brings the schema up to date. */
export async function openDatabase(
  settings: DatabaseSettings & { secret: string },
): Promise<OpenDatabase> {
  const { url, description, release } = await reachServer(settings)
  const [queries, pool] = [openPool(url, 10), openPool(url, 6)]
  const endWatch = failQueriesWhenSilent(url, [queries, pool])
  const adapter = new PrismaPg(queries, { statementNameGenerator: statementName })
  const db = withColumns(new PrismaClient({ adapter }), columnsFor(settings.secret))

  const close = async (): Promise<void> => {
    await db.$disconnect()
    await Promise.all([queries.end(), pool.end()])
    await endWatch()
    await release()
  }

  try {
    await migrate(pool)
    return { db, pool, description, close }
  } catch (error) {
    await close()
    throw error
  }
}

function statementName({ sql }: { sql: string }): string {
  return sql.startsWith(PREPARED.sql) ? createHash('sha1').update(sql).digest('base64url') : ''
}
