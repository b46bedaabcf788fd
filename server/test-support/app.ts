import { randomUUID } from 'node:crypto'
import { mkdtemp, readdir, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, inject } from 'vitest'
import { buildApp, jobs } from '../app.ts'
import { readConfig } from '../config.ts'
import type { Role } from '../features/projects/index.ts'
import { testServer } from '../kit/testing/index.ts'
import { openPlatform } from '../platform/platform.ts'
import { createDatabase } from './database.ts'
import { factories } from './factories.ts'
import type { TestPerson } from './factories.ts'

/** The whole app, on a database of its own, for one test file. */
export async function startTestApp(env: Record<string, string> = {}) {
  const dataDir = await mkdtemp(join(tmpdir(), 'longhouse-app-'))
  const database = await createDatabase()
  const config = readConfig({
    DATA_DIR: dataDir,
    DATABASE_URL: database.url,
    REDIS_URL: inject('sessionStore') === 'redis' ? (inject('redisUrl') ?? '') : 'none',
    LOG_LEVEL: 'error',
    ...env,
  })
  const opened = await openPlatform(config)
  const platform = { ...opened, store: opened.store.namespace(randomUUID()) }
  const app = buildApp(config, platform)
  await app.start()
  const server = await testServer(app.express)
  const make = factories(platform)

  afterAll(async () => {
    await server.close()
    await app.stop()
    await platform.close()
    await database.drop()
    await rm(dataDir, { recursive: true })
  })

  /** A browser that has the sign-in page open. */
  async function stranger() {
    const client = server.client()
    await client.get('/login')
    return client
  }

  async function signIn({ email, password }: Pick<TestPerson, 'email' | 'password'>) {
    const client = await stranger()
    const { page } = await (await client.post('/login', { email, password })).follow()
    if (!page.props.user) throw new Error(`Could not sign in: ${JSON.stringify(page.props.errors)}`)
    return client
  }

  /** A new project, and a browser signed in with a role in it. */
  async function signInAs(role: Role) {
    const project = await make.project(await make.person())
    const person = role === 'owner' ? project.owner : await make.member(project, role)
    return { project, person, client: await signIn(person) }
  }

  /** Jobs wait in the queue until a test asks for this. */
  function startWorker() {
    return platform.queue.work(jobs, { ...platform, scratch: platform.uploadDirectory })
  }

  /** The names of the files under a folder of the data folder. */
  async function filesIn(folder: string) {
    const entries = await readdir(join(dataDir, folder), {
      recursive: true,
      withFileTypes: true,
    }).catch(() => [])
    return entries.filter((entry) => entry.isFile()).map(({ name }) => name)
  }

  return {
    ...platform,
    routes: app.routes,
    client: server.client,
    make,
    stranger,
    signIn,
    signInAs,
    startWorker,
    filesIn,
  }
}
