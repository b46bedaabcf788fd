import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { readConfig } from '../../server/config.ts'
import { mailBox } from '../../server/kit/testing/index.ts'
import { openCore } from '../../server/platform/platform.ts'
import { factories } from '../../server/test-support/factories.ts'
import { freePort, startLonghouse } from '../../server/test-support/processes.ts'

export type Workspace = Awaited<ReturnType<typeof startWorkspace>>

/** The real command on a new data folder, and factories that write to its database. */
export async function startWorkspace(settings: Record<string, string> = {}) {
  const dataDir = await mkdtemp(join(tmpdir(), 'longhouse-e2e-'))
  const mail = await mailBox()
  const env = {
    SMTP_URL: mail.url,
    DATA_DIR: dataDir,
    PORT: String(await freePort()),
    MAX_FILE_SIZE: '5MB',
    ...settings,
  }

  const open = async () => {
    const server = await startLonghouse(env)
    const core = await openCore(readConfig(env))
    await core.queue.start([])
    return {
      server,
      make: factories(core),
      close: (signal?: NodeJS.Signals) => core.close().then(() => server.stop(signal)),
    }
  }
  let running = await open()

  return {
    origin: `http://127.0.0.1:${env.PORT}`,
    mail,
    banner: running.server.banner,
    get make() {
      return running.make
    },
    async restart(signal?: NodeJS.Signals) {
      await running.close(signal)
      running = await open()
    },
    async stop() {
      await running.close()
      await mail.close()
      await rm(dataDir, { recursive: true })
    },
  }
}

export type Target = Awaited<ReturnType<typeof joinWorkspace>>

/** A server that is running already. The factories reach its data as commands do, by its settings. */
export async function joinWorkspace(address: string) {
  const config = readConfig({ LOG_LEVEL: 'warn', ...process.env })
  if (!config.databaseUrl && !process.env.DATA_DIR) {
    throw new Error('With E2E_URL, also set the DATA_DIR or DATABASE_URL of that server.')
  }
  const core = await openCore(config)
  await core.queue.start([])
  const smtp = URL.parse(config.smtpUrl ?? '')
  const mail =
    smtp?.hostname === '127.0.0.1' ? await mailBox({ port: Number(smtp.port) }) : undefined

  return {
    origin: new URL(address).origin,
    make: factories(core),
    mail,
    async stop() {
      await core.close()
      await mail?.close()
    },
  }
}
