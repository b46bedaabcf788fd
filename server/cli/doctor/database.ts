import { join } from 'node:path'
import type { Client } from 'pg'
import type { Config } from '../../config.ts'
import { readSecret } from '../../platform/data-folder.ts'
import { hasCluster } from '../../platform/database/cluster.ts'
import { pendingMigrations, readMigrations } from '../../platform/database/migrate.ts'
import { hasTable, reachServer, withConnection } from '../../platform/database/server.ts'
import { fingerprintOf } from '../../platform/secret-check.ts'
import { count } from '../../platform/text.ts'
import { failure, ok } from './finding.ts'
import type { Finding } from './finding.ts'

export async function checkDatabase(config: Config): Promise<Finding> {
  if (!config.databaseUrl && !hasCluster(join(config.dataDir, 'postgres'))) {
    return ok('The first start will make an embedded PostgreSQL.')
  }
  const server = await reachServer(config)
  return withConnection(server.url, (client) =>
    examine(client, config, server.description),
  ).finally(server.release)
}

async function examine(client: Client, config: Config, description: string): Promise<Finding> {
  const {
    rows: [rights],
  } = await client.query<{ canCreate: boolean | null }>(
    `SELECT has_schema_privilege(current_schema(), 'CREATE') AND has_database_privilege(current_database(), 'CREATE') AS "canCreate"`,
  )
  if (!rights?.canCreate)
    return failure(
      `This user may not create tables in ${description}; make it the owner of the database.`,
    )
  if (!(await hasTable(client, 'installation')))
    return ok(`Using ${description}, which the first start will fill.`)

  const pending = await pendingMigrations(client, await readMigrations())
  const {
    rows: [recorded],
  } = await client.query<{ value: string }>('SELECT secret_fingerprint AS value FROM installation')
  const secret = config.secret ?? (await readSecret(config.dataDir))
  if (recorded && recorded.value !== (secret && fingerprintOf(secret))) {
    return failure(
      'This is not the secret that the database is used with; set APP_SECRET to that one, on every server.',
    )
  }
  return ok(
    `Using ${description}. ${pending.length > 0 ? `The next start will apply ${count(pending.length, 'migration')}.` : 'It is up to date.'}`,
  )
}
