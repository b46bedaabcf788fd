import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { readMigrations } from '../../platform/database/migrate.ts'
import { packagePath } from '../../platform/package-root.ts'
import { SetupError } from '../../platform/setup-error.ts'
import { diffSchemas } from './schema-diff.ts'

/** The schema that the migrations lead to. */
export const MIGRATED_SCHEMA = 'prisma/migrations/schema.snapshot'

export async function makeMigration(name: string): Promise<void> {
  if (!/^[a-z\d][\w -]{0,59}$/i.test(name)) {
    throw new SetupError(
      `${JSON.stringify(name)} cannot name a migration; use a few words, such as add_post_color.`,
    )
  }
  const schema = await readFile(packagePath('prisma/schema.prisma'), 'utf8')
  const sql = await diffSchemas(await readFile(packagePath(MIGRATED_SCHEMA), 'utf8'), schema)
  if (!sql)
    throw new SetupError(
      'prisma/schema.prisma has no change that needs a migration; edit it first.',
    )

  const last = (await readMigrations()).at(-1)
  const number = String(Number.parseInt(last?.name ?? '0') + 1).padStart(4, '0')
  const folder = `prisma/migrations/${number}_${name.toLowerCase().replaceAll(/[ -]+/g, '_')}`
  await mkdir(packagePath(folder))
  await writeFile(packagePath(folder, 'migration.sql'), sql)
  await writeFile(packagePath(MIGRATED_SCHEMA), schema)
  console.log(`Wrote ${folder}/migration.sql:\n\n${sql}`)
  if (/\bDROP (TABLE|COLUMN)\b/.test(sql))
    console.log('This deletes data. If you meant a rename, edit it.')
  console.log('The next `npm run dev` or `npm start` applies it.')
}
