import { randomBytes } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import express from 'express'
import type { Express } from 'express'
import { back, redirect, send } from 'longhouse/http'
import { defer, inertia, page } from 'longhouse/inertia'
import { csrf, cspNonce } from 'longhouse/middleware'
import { sessions } from 'longhouse/sessions'
import { viteAssets } from 'longhouse/views'

const build = fileURLToPath(new URL('build', import.meta.url))

/** A guest book. Nothing but the middleware and `send` comes from the toolkit. */
export function guestBook(): Express {
  const names: string[] = []
  const assets = viteAssets({ manifest: `${build}/.vite/manifest.json` })
  const app = express()

  app.use('/build', express.static(build))
  app.use(
    inertia({
      version: assets.version,
      root: ({ req, body }) => `<!doctype html>
        <html lang="en"><title>Guest book</title><link rel="icon" href="data:,">
        ${assets.tags(['client.ts'], cspNonce(req))}${body}</html>`,
    }),
    sessions({ secret: randomBytes(32).toString('hex') }),
    csrf(),
    express.json(),
  )

  app.get('/', (req) => send(req, page('GuestBook', { names, count: defer(() => names.length) })))

  app.post('/guests', (req) => {
    const { name } = (req.body ?? {}) as { name?: unknown }
    if (typeof name !== 'string' || !name.trim()) {
      return send(req, back().errors({ name: 'Write your name.' }))
    }
    names.push(name.trim())
    return send(req, redirect('/').flash('success', 'Thank you for coming'))
  })

  return app
}
