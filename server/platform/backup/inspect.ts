import { text } from 'node:stream/consumers'
import { z } from 'zod'
import { readMigrations } from '../database/migrate.ts'
import type { Migration } from '../database/migrate.ts'
import { SetupError } from '../setup-error.ts'
import { damaged, readArchive } from './archive.ts'
import {
  FORMAT,
  JOBS,
  MANIFEST,
  Manifest,
  MISSING,
  SECRET,
  STORED_FILE,
  TABLE_PART,
  WaitingJobs,
} from './format.ts'
import type { Progress } from './format.ts'

/** A backup that has been read to its end, and that this version can restore. */
export interface Backup {
  path: string
  manifest: Manifest
  secret: string | undefined
  jobs: WaitingJobs
  files: number
  /** The keys of files that the storage had lost before the backup was made. */
  missing: string[]
  checksums: Map<string, string>
  /** Those that it was made with, and those that have come since. */
  migrations: { had: Migration[]; newer: Migration[] }
}

/** Of an entry that is read into memory. */
export const MAX_ENTRY_BYTES = 256 * 1024 ** 2

export async function inspectBackup(
  path: string,
  onProgress: Progress,
  migrationsFolder?: string,
): Promise<Backup> {
  const texts = new Map<string, string>()
  const checksums = new Map<string, string>()
  let files = 0
  try {
    for await (const { name, size, bytes } of readArchive(
      path,
      (share) => onProgress('Checking', share),
      checksums,
    )) {
      if (STORED_FILE.test(name)) files++
      else if (size > MAX_ENTRY_BYTES) throw new Error(`${name} is too large`)
      else if ([MANIFEST, SECRET, JOBS, MISSING].includes(name)) texts.set(name, await text(bytes))
      else if (!TABLE_PART.test(name))
        throw new Error(`${JSON.stringify(name)} does not belong in one`)
      if (name === MANIFEST) refuseNewerFormat(path, JSON.parse(texts.get(name) ?? ''))
    }
    const manifest = Manifest.parse(JSON.parse(texts.get(MANIFEST) ?? ''))
    return {
      path,
      manifest,
      files,
      checksums,
      missing: z.array(z.string()).parse(JSON.parse(texts.get(MISSING) ?? '[]')),
      secret: texts.get(SECRET)?.trim(),
      jobs: WaitingJobs.parse(JSON.parse(texts.get(JOBS) ?? '[]')),
      migrations: divide(path, manifest, await readMigrations(migrationsFolder)),
    }
  } catch (error) {
    throw error instanceof SetupError ? error : damaged(path, error)
  }
}

function refuseNewerFormat(path: string, manifest: unknown): void {
  const { format } = Object(manifest) as { format?: unknown }
  if (typeof format === 'number' && format > FORMAT) throw tooNew(path, `format ${format}`)
}

function divide(path: string, { migrations }: Manifest, known: Migration[]): Backup['migrations'] {
  const isSame = (a: Omit<Migration, 'sql'>, b: Omit<Migration, 'sql'>): boolean =>
    a.name === b.name && a.checksum === b.checksum
  const unknown = migrations.find((made) => !known.some((each) => isSame(each, made)))
  if (unknown) throw tooNew(path, `migration ${unknown.name}`)

  const had = known.filter((each) => migrations.some((made) => isSame(each, made)))
  return { had, newer: known.filter((each) => !had.includes(each)) }
}

function tooNew(path: string, sign: string): SetupError {
  return new SetupError(
    `${path} was made by a newer Longhouse (it has ${sign}); restore it with that version or a later one.`,
  )
}
