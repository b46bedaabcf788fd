import { PrismaPg } from '@prisma/adapter-pg'
import type { Pool } from 'pg'
import { withColumns } from '../../kit/data/index.ts'
import type { Unit } from '../../kit/data/index.ts'
import { packagePath } from '../package-root.ts'
import { addressOf, errorCode, reasonOf, SetupError } from '../setup-error.ts'
import { joinEmbeddedPostgres } from './embedded.ts'
import { columnsFor } from './columns.ts'
import { Prisma, PrismaClient } from './generated/client.ts'
import { migrate } from './migrate.ts'
import { openPool } from './pool.ts'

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

const OLDEST_VERSION = 15

/** Connects to `databaseUrl` or else to the embedded server, and brings the schema up to date. */
export async function openDatabase(settings: {
  dataDir: string
  databaseUrl?: string
  secret: string
}): Promise<OpenDatabase> {
  const embedded = settings.databaseUrl ? undefined : await joinEmbeddedPostgres(settings.dataDir)
  const url = embedded?.url ?? settings.databaseUrl ?? ''
  const [queries, pool] = [openPool(url, 10), openPool(url, 6)]
  const db = withColumns(
    new PrismaClient({ adapter: new PrismaPg(queries) }),
    columnsFor(settings.secret),
  )

  const close = async (): Promise<void> => {
    await db.$disconnect()
    await Promise.all([queries.end(), pool.end()])
    await embedded?.release()
  }

  try {
    const version = await checkServer(pool, addressOf(url))
    await migrate(pool, packagePath('prisma/migrations'))
    const description = embedded
      ? `embedded PostgreSQL ${version}`
      : `PostgreSQL ${version} at ${addressOf(url)}`
    return { db, pool, description, close }
  } catch (error) {
    await close()
    throw error
  }
}

async function checkServer(pool: Pool, address: string): Promise<number> {
  const { rows } = await pool
    .query<{ version: number; encoding: string }>(
      `SELECT current_setting('server_version_num')::int / 10000 AS version,
              current_setting('server_encoding') AS encoding`,
    )
    .catch((error: unknown) => {
      throw new SetupError(
        `Cannot use PostgreSQL at ${address} (${reasonOf(error)}); ${cureFor(error)}.`,
      )
    })

  const { version = 0, encoding } = rows[0] ?? {}
  if (version < OLDEST_VERSION) {
    throw new SetupError(
      `PostgreSQL at ${address} is version ${version}; point DATABASE_URL at version ${OLDEST_VERSION} or later.`,
    )
  }
  if (encoding !== 'UTF8') {
    throw new SetupError(
      `The database at ${address} uses the encoding ${encoding}; point DATABASE_URL at one created with UTF8.`,
    )
  }
  return version
}

function cureFor(error: unknown): string {
  const code = errorCode(error)
  if (code === '3D000') return 'create that database or correct its name in DATABASE_URL'
  if (code?.startsWith('28')) return 'correct the user and password in DATABASE_URL'
  return 'start that server or correct DATABASE_URL'
}
