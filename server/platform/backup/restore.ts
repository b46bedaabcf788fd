import { createHash } from 'node:crypto'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { promisify } from 'node:util'
import { gunzip } from 'node:zlib'
import { escapeIdentifier } from 'pg'
import type { Client } from 'pg'
import { from as copyFrom } from 'pg-copy-streams'
import type { Backend } from '../../kit/files/index.ts'
import { applyMigrations } from '../database/migrate.ts'
import { readArchive } from './archive.ts'
import type { Entry } from './archive.ts'
import { STORED_FILE, TABLE_PART } from './format.ts'
import type { Progress } from './format.ts'
import { MAX_ENTRY_BYTES } from './inspect.ts'
import type { Backup } from './inspect.ts'
import { replaceSchema, withoutTriggers } from './schema.ts'
import { tablesOf } from './tables.ts'

export interface RestoreTarget {
  client: Client
  /** The files go to the first. */
  backends: Record<string, Backend>
  secretFingerprint: string
  onProgress: Progress
}

/**
 * Whatever the database holds stays as it is, until one last transaction puts the backup in its place.
 *
 * @returns the tables that were passed over, because no migration makes them
 */
export async function restore(backup: Backup, target: RestoreTarget): Promise<string[]> {
  const { client, backends, secretFingerprint } = target
  const [place = ''] = Object.keys(backends)

  let foreign: string[] = []

  await replaceSchema(client, async (old) => {
    await applyMigrations(client, backup.migrations.had)
    const own = (await tablesOf(client)).map(({ name }) => name)
    foreign = Object.keys(backup.manifest.tables).filter((name) => !own.includes(name))
    await withoutTriggers(client, async () => {
      await load(backup, target, place, foreign)
      await moveFileObjects(client, place)
    })
    await applyMigrations(client, backup.migrations.newer)

    await client.query('DELETE FROM installation')
    await client.query('INSERT INTO installation (secret_fingerprint) VALUES ($1)', [
      secretFingerprint,
    ])
    if (old) await forgetFilesOf(client, old, Object.keys(backends))
    for (const { name } of await tablesOf(client))
      await client.query(`ANALYZE ${escapeIdentifier(name)}`)
  })
  return foreign
}

async function load(
  { path, manifest, checksums }: Backup,
  { client, backends, onProgress }: RestoreTarget,
  place: string,
  foreign: string[],
): Promise<void> {
  let unfinishedRow = Buffer.alloc(0)
  for await (const entry of readArchive(path, (share) => onProgress('Restoring', share))) {
    const key = STORED_FILE.exec(entry.name)?.[1]
    const table = TABLE_PART.exec(entry.name)?.[1]
    if (key && backends[place]) await store(backends[place], key, entry, checksums.get(entry.name))
    if (!table || foreign.includes(table)) continue

    const part = await promisify(gunzip)(await buffer(entry.bytes), {
      maxOutputLength: MAX_ENTRY_BYTES,
    })
    const rows = Buffer.concat([unfinishedRow, part])
    const end = rows.lastIndexOf('\n') + 1
    unfinishedRow = rows.subarray(end)
    const columns = manifest.tables[table]?.map(escapeIdentifier).join(', ')
    const copy = client.query(copyFrom(`COPY ${escapeIdentifier(table)} (${columns}) FROM STDIN`))
    await pipeline(Readable.from([rows.subarray(0, end)]), copy)
  }
}

/** A file that is there and sound is not written again, since the data being replaced may use it. */
async function store(
  backend: Backend,
  key: string,
  { size, bytes }: Entry,
  checksum?: string,
): Promise<void> {
  if ((await backend.stat(key))?.size === size) {
    const hash = createHash('sha256')
    for await (const chunk of await backend.read(key)) hash.update(chunk as Buffer)
    if (hash.digest('hex') === checksum) return
  }
  await backend.write(key, { size, stream: () => Readable.from(bytes, { objectMode: false }) })
}

/** Each file object names its backend. The ledger's triggers say which columns hold them. */
async function moveFileObjects(client: Client, backend: string): Promise<void> {
  const { rows } = await client.query<{ table: string; column: string }>(
    `SELECT tgrelid::regclass::text AS table, quote_ident(attname) AS column
     FROM pg_trigger JOIN pg_attribute ON attrelid = tgrelid AND attnum = ANY(tgattr)
     WHERE tgfoid = 'count_file_uses'::regproc`,
  )
  const change = { backend }
  for (const { table, column } of rows) {
    await client.query(
      `UPDATE ${table} SET ${column} = CASE jsonb_typeof(${column}) WHEN 'object' THEN ${column} || $1::jsonb ELSE (
         SELECT jsonb_agg(file || $1::jsonb ORDER BY place) FROM jsonb_array_elements(${column}) WITH ORDINALITY AS files (file, place)
       ) END
       WHERE jsonb_path_exists(${column}, 'lax $.backend ? (@ != $backend)', $1::jsonb)`,
      [change],
    )
  }
  await client.query('UPDATE stored_files SET backend = $1 WHERE backend <> $1', [backend])
}

/** The files that only the replaced data used are left to the sweep. */
async function forgetFilesOf(client: Client, schema: string, backends: string[]): Promise<void> {
  await client.query(
    `INSERT INTO stored_files (key, backend, keep_until)
     SELECT key, backend, now() FROM ${schema}.stored_files WHERE backend = ANY($1) ON CONFLICT DO NOTHING`,
    [backends],
  )
}
