import { PrismaPg } from '@prisma/adapter-pg'
import type { Pool } from 'pg'
import { withColumns } from '../../kit/data/index.ts'
import type { Unit } from '../../kit/data/index.ts'
import { columnsFor } from './columns.ts'
import { Prisma, PrismaClient } from './generated/client.ts'
import { migrate } from './migrate.ts'
import { failQueriesWhenSilent, openPool } from './pool.ts'
import { Reader } from './reader.ts'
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

/** Connects to `databaseUrl` or else to the embedded server, and brings the schema up to date. */
export async function openDatabase(
  settings: DatabaseSettings & { secret: string; migrates?: boolean },
): Promise<OpenDatabase> {
  const { url, description, release } = await reachServer(settings)
  const [queries, pool] = [openPool(url, 10), openPool(url, 6)]
  const reader = new Reader(url)
  const pools = [queries, pool, reader.pool]
  const endWatch = failQueriesWhenSilent(url, pools)
  // `readPrepared` finds its reader on the client.
  const prisma = new PrismaClient({ adapter: new PrismaPg(queries) }).$extends({
    client: { _reader: reader },
  })
  const db = withColumns(prisma as unknown as Database, columnsFor(settings.secret))

  const close = async (): Promise<void> => {
    await db.$disconnect()
    await Promise.all(pools.map((each) => each.end()))
    await endWatch()
    await release()
  }

  try {
    if (settings.migrates !== false) await migrate(pool)
    return { db, pool, description, close }
  } catch (error) {
    await close()
    throw error
  }
}
