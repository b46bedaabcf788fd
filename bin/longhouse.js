#!/usr/bin/env node
import { existsSync } from 'node:fs'
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url))

// A new clone has no build yet.
if (!existsSync(pathOf('dist/server/cli/main.js'))) {
  execFileSync(process.execPath, [pathOf('scripts/prepare.js')], {
    stdio: ['ignore', 'inherit', 'inherit'],
  })
}
process.setSourceMapsEnabled(true)
await import('../dist/server/cli/main.js')
