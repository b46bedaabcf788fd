import { realpathSync } from 'node:fs'
import { createServer } from 'node:http'
import type { IncomingMessage } from 'node:http'
import { createServer as createVite } from 'vite'
import { readConfig } from '../../config.ts'
import { prepareDataFolder } from '../../platform/data-folder.ts'
import { joinEmbeddedPostgres } from '../../platform/database/embedded.ts'
import { packagePath } from '../../platform/package-root.ts'
import { listen } from '../listen.ts'
import { untilSignal } from '../signals.ts'
import { ErrorDisplay } from './error-display.ts'
import { ReloadingApp } from './reloading-app.ts'

/** Vite and the app behind one port. The app is replaced whenever its source changes. */
export async function dev({ demo }: { demo?: boolean }): Promise<void> {
  const config = readConfig(process.env)
  const stopRequested = untilSignal()
  const base = `${config.basePath}/build/`
  const server = createServer()
  const port = await listen(server, config)

  await prepareDataFolder(config.dataDir)
  // Each app joins this server and leaves it again, so it stays up for as long as this does.
  const postgres = config.databaseUrl ? undefined : await joinEmbeddedPostgres(config.dataDir)
  const vite = await createVite({
    root: packagePath(),
    base,
    appType: 'custom',
    clearScreen: false,
    server: {
      middlewareMode: true,
      hmr: { server },
      fs: { allow: ['resources', realpathSync(packagePath('node_modules'))] },
      watch: { ignored: [`${config.dataDir}/**`, '**/dist*/**', '**/playwright-report/**'] },
    },
  })
  const app = new ReloadingApp(vite, new ErrorDisplay(vite), { port, demo })

  const isVites = ({ url = '' }: IncomingMessage): boolean => url.startsWith(base)
  server.on('request', (req, res) =>
    isVites(req) ? vite.middlewares(req, res) : void app.request(req, res),
  )
  server.on('upgrade', (req, socket, head) => isVites(req) || void app.upgrade(req, socket, head))

  await stopRequested
  await app.stop()
  await vite.close()
  await postgres?.release()
  server.close().closeAllConnections()
}
