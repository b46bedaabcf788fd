import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { diskBackend, Storage } from '../../server/kit/files/index.ts'
import { openDatabase } from '../../server/platform/database/database.ts'
import { factories } from '../../server/test-support/factories.ts'
import { freePort, startLonghouse } from '../../server/test-support/processes.ts'

export type Workspace = Awaited<ReturnType<typeof startWorkspace>>

/** The real command on a new data folder, and factories that write to its database. */
export async function startWorkspace() {
  const dataDir = await mkdtemp(join(tmpdir(), 'longhouse-e2e-'))
  const env = { DATA_DIR: dataDir, PORT: String(await freePort()), MAX_FILE_SIZE: '5MB' }
  let server = await startLonghouse(env)
  let database = await openDatabase({ dataDir })
  const storage = new Storage({
    backends: { disk: diskBackend(join(dataDir, 'files')) },
    onLeftover: console.error,
  })

  return {
    origin: server.origin,
    banner: server.banner,
    get make() {
      return factories({ db: database.db, storage })
    },
    async restart() {
      await database.close()
      await server.stop()
      server = await startLonghouse(env)
      database = await openDatabase({ dataDir })
    },
    async stop() {
      await database.close()
      await server.stop()
      await rm(dataDir, { recursive: true })
    },
  }
}
