import { Client } from 'pg'
import type { Pool } from 'pg'
import { addressOf, errorCode, reasonOf, SetupError } from '../setup-error.ts'
import { joinEmbeddedPostgres } from './embedded.ts'
import { connectionTo } from './pool.ts'

export interface DatabaseSettings {
  dataDir: string
  databaseUrl?: string
}

export interface DatabaseServer {
  url: string
  description: string
  release: () => Promise<void>
}

const OLDEST_VERSION = 15

/** The server at `databaseUrl`, or else the embedded one, once it is known to be fit for use. */
export async function reachServer({
  dataDir,
  databaseUrl,
}: DatabaseSettings): Promise<DatabaseServer> {
  const embedded = databaseUrl ? undefined : await joinEmbeddedPostgres(dataDir)
  const url = embedded?.url ?? databaseUrl ?? ''
  const release = embedded?.release ?? ((): Promise<void> => Promise.resolve())
  try {
    const version = await checkServer(url)
    const description = embedded
      ? `embedded PostgreSQL ${version}`
      : `PostgreSQL ${version} at ${addressOf(url)}`
    return { url, description, release }
  } catch (error) {
    await release()
    throw error
  }
}

/** Works on one connection of its own, and migrates nothing. */
export async function withConnection<T>(
  url: string,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  const client = new Client(connectionTo(url)).on('error', () => undefined)
  try {
    await client.connect()
    return await work(client)
  } finally {
    await client.end()
  }
}

export async function hasTable(client: Client | Pool, name: string): Promise<boolean> {
  const { rows } = await client.query<{ found: boolean }>(
    'SELECT to_regclass($1) IS NOT NULL AS found',
    [name],
  )
  return rows[0]?.found === true
}

async function checkServer(url: string): Promise<number> {
  const address = addressOf(url)
  const { rows } = await withConnection(url, (client) =>
    client.query<{ version: number; encoding: string }>(
      `SELECT current_setting('server_version_num')::int / 10000 AS version,
              current_setting('server_encoding') AS encoding`,
    ),
  ).catch((error: unknown) => {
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
