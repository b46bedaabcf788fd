import { buildApp, jobs } from '../app.ts'
import { localOrigin, readConfig } from '../config.ts'
import type { Config } from '../config.ts'
import { AccountService, setupPath } from '../features/accounts/index.ts'
import { inUnit } from '../kit/data/index.ts'
import type { App } from '../kit/http/index.ts'
import { openPlatform } from '../platform/platform.ts'
import type { Platform } from '../platform/platform.ts'
import { errorCode, SetupError } from '../platform/setup-error.ts'
import { fillWithDemo } from './demo.ts'
import { untilSignal } from './signals.ts'

export async function serve({
  demo = false,
  worker = true,
}: {
  demo?: boolean
  worker?: boolean
}): Promise<void> {
  const config = readConfig(process.env)
  const stopRequested = untilSignal()
  const platform = await openPlatform(config)
  try {
    const app = buildApp(config, platform)
    const address = await listen(app, config)
    try {
      const notes = [
        ...(demo ? await demoNotes(platform) : []),
        ...(await setupNotes(platform, address)),
      ]
      if (worker)
        await platform.queue.work(jobs, { ...platform, scratch: platform.uploadDirectory })
      const parts = {
        ...platform.parts,
        ...(config.sso && { 'Sign-on': config.sso.issuer }),
        Jobs: worker ? 'in this process' : 'left to `longhouse worker`',
      }
      console.log(banner(address, parts, notes))
      await stopRequested
    } finally {
      await app.stop()
    }
  } finally {
    await platform.close()
  }
}

async function listen(app: App, { port, host, appUrl }: Config): Promise<string> {
  try {
    await app.start({ port, host })
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error
    const sentence = {
      EADDRINUSE: `Port ${port} is already in use; stop what is using it, or set PORT to another.`,
      EACCES: `This user may not listen on port ${port}; set PORT to 1024 or above.`,
    }[errorCode(error) ?? '']
    throw new SetupError(
      sentence ??
        `Cannot listen on ${host} (${errorCode(error)}); set HOST to an address of this machine, or to 0.0.0.0.`,
    )
  }

  const bound = app.server.address()
  return appUrl ?? localOrigin(host, bound instanceof Object ? bound.port : port)
}

async function demoNotes(platform: Platform): Promise<string[]> {
  const account = await fillWithDemo(platform)
  if (!account) {
    return [
      'This install already has data, so no demo was added.',
      'A lost password can be replaced with: longhouse user reset EMAIL',
    ]
  }
  return [
    'Sign in to the demo workspace with:',
    `  E-mail    ${account.email}`,
    `  Password  ${account.password}`,
  ]
}

async function setupNotes({ db, secret }: Platform, address: string): Promise<string[]> {
  if (await inUnit(db, (unit) => new AccountService(unit).hasAdministrator())) return []
  return ['Open this link to make the first administrator:', `  ${address}${setupPath(secret)}`]
}

function banner(address: string, parts: Record<string, string>, notes: string[]): string {
  const lines = [
    `Longhouse is running at ${address}`,
    '',
    ...Object.entries(parts).map(([part, description]) => `  ${part.padEnd(10)}${description}`),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ]
  return `\n${lines.join('\n')}\n`
}
