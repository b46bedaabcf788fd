import { createHash } from 'node:crypto'
import { mkdirSync } from 'node:fs'
import { readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { LocalDriver } from './local.ts'
import type { Entry } from './local.ts'
import { Store } from './store.ts'

/** A store that survives a restart, one file an entry. For one process at a time. */
export function fileStore(directory: string): Store {
  mkdirSync(directory, { recursive: true, mode: 0o700 })
  const pathOf = (key: string): string =>
    join(directory, `${createHash('sha256').update(key).digest('hex')}.json`)

  return new Store(
    new LocalDriver({
      read: (key) => readEntry(pathOf(key)),
      remove: (key) => rm(pathOf(key), { force: true }),

      async write(entry) {
        const path = pathOf(entry.key)
        await writeFile(`${path}.new`, JSON.stringify(entry), { mode: 0o600 })
        await rename(`${path}.new`, path)
      },

      async *list() {
        for (const name of await readdir(directory)) {
          const entry = /^[\da-f]{64}\.json$/.test(name) && (await readEntry(join(directory, name)))
          if (entry) yield entry
        }
      },
    }),
  )
}

async function readEntry(path: string): Promise<Entry | undefined> {
  try {
    return JSON.parse(await readFile(path, 'utf8')) as Entry
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
    throw error
  }
}
