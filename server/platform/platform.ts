import { mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { pino } from 'pino'
import type { Logger } from 'pino'
import { diskBackend, Storage } from '../kit/files/index.ts'
import { postgresStore, redisStore } from '../kit/stores/index.ts'
import type { Store } from '../kit/stores/index.ts'
import { loadSecret, prepareDataFolder } from './data-folder.ts'
import { openDatabase } from './database/database.ts'
import type { Database } from './database/database.ts'
import { lockDataFolder } from './instance-lock.ts'
import { connectRedis, findRedisServer, startPrivateRedis } from './redis.ts'
import type { Redis } from './redis.ts'

export interface PlatformSettings {
  dataDir: string
  databaseUrl?: string
  /** `none` keeps sessions in PostgreSQL even where Redis is installed. */
  redisUrl?: string
  secret?: string
  logLevel: string
}

/** The real parts that the app runs on. */
export interface Platform {
  db: Database
  store: Store
  storage: Storage
  secret: string
  logger: Logger
  uploadDirectory: string
  /** Each part in use, in words. */
  parts: Record<string, string>
  close: () => Promise<void>
}

const SWEEP_INTERVAL = 10 * 60 * 1000

export async function openPlatform(settings: PlatformSettings): Promise<Platform> {
  const { dataDir } = settings
  const logger = pino({ level: settings.logLevel })
  const closers: (() => unknown)[] = []
  const close = async (): Promise<void> => {
    for (const closeOne of closers.splice(0).toReversed()) await closeOne()
  }

  try {
    await prepareDataFolder(dataDir)
    closers.push(await lockDataFolder(dataDir))
    const database = await openDatabase(settings)
    closers.push(database.close)
    const redis = await openRedis(settings)
    if (redis) closers.push(redis.close)

    const store = redis
      ? await redisStore(redis.client)
      : await postgresStore(database.pool, { createTable: false })
    const sweep = setInterval(() => {
      store
        .deleteExpired()
        .catch((err: unknown) => logger.warn({ err }, 'Old sessions were not swept'))
    }, SWEEP_INTERVAL)
    closers.push(() => clearInterval(sweep))

    const files = join(dataDir, 'files')
    return {
      db: database.db,
      store,
      storage: new Storage({
        backends: { disk: diskBackend(files) },
        onLeftover: (err, { key }) => logger.warn({ err, key }, 'A file could not be removed'),
      }),
      secret: settings.secret ?? (await loadSecret(dataDir)),
      logger,
      uploadDirectory: await emptyFolder(join(dataDir, 'uploads')),
      parts: {
        Database: database.description,
        Sessions: redis?.description ?? 'PostgreSQL',
        Files: files,
      },
      close,
    }
  } catch (error) {
    await close()
    throw error
  }
}

async function openRedis({ redisUrl, dataDir }: PlatformSettings): Promise<Redis | undefined> {
  if (redisUrl) return redisUrl === 'none' ? undefined : connectRedis(redisUrl)
  const program = findRedisServer()
  return program === undefined ? undefined : startPrivateRedis(program, dataDir)
}

/** Whatever is in it was left by a crash, since this process holds the lock. */
async function emptyFolder(path: string): Promise<string> {
  await rm(path, { recursive: true, force: true })
  await mkdir(path, { mode: 0o700 })
  return path
}
