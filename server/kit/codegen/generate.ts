import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { dirname, relative, resolve } from 'node:path'
import { optionalPeer } from '../http/optional.ts'
import { apiFiles } from './api-files.ts'
import type { CodegenConfig, FileName } from './config.ts'
import { pageFiles } from './page-files.ts'
import { readTypes } from './read-types.ts'
import { routeFiles } from './route-files.ts'

export interface Generated {
  /** The files that were written, or with `check` would have been. */
  changed: string[]
  /** The project's own files that they were made from. */
  sources: string[]
}

export const CONFIG_FILE = 'codegen.config.ts'
const NOTICE = '// Written by `longhouse types`. Change the server, not this file.\n'

/**
 * Writes what a config file asks for, where it differs from what is there. The routes are only
 * declared, never started, so no database is needed.
 *
 * @example const { changed } = await generate({ config: 'codegen.config.ts', check: true })
 */
export async function generate({
  config: file = CONFIG_FILE,
  check = false,
} = {}): Promise<Generated> {
  const path = resolve(file)
  const { runnerImport } = await optionalPeer('vite', import('vite'))
  const [{ module, dependencies }, types] = await Promise.all([
    runnerImport<{ default?: CodegenConfig }>(path, { root: dirname(path), logLevel: 'silent' }),
    readTypes(path, ['Pages', 'SharedProps']),
  ])
  const config = module.default
  if (!config?.routes) throw new Error(`The default export of ${file} needs \`routes\`.`)

  const folder = resolve(dirname(path), config.output ?? 'resources/generated')
  const pathOf = (name: FileName): string => resolve(folder, config.files?.[name] || name)
  const apiImport = relative(dirname(pathOf('schemas.ts')), pathOf('api.ts')).replace(
    /^(?!\.\.\/)/,
    './',
  )
  const contents = {
    ...routeFiles(config),
    ...pageFiles(config, types.found.Pages, types.found.SharedProps),
    ...apiFiles(config, apiImport),
  }

  const changed: string[] = []
  for (const [name, content] of Object.entries(contents) as [FileName, string | object][]) {
    if (config.files?.[name] === false) continue
    const text =
      typeof content === 'string' ? NOTICE + content : `${JSON.stringify(content, null, 2)}\n`
    if (text === (await readFile(pathOf(name), 'utf8').catch(() => undefined))) continue

    changed.push(pathOf(name))
    if (check) continue
    await mkdir(dirname(pathOf(name)), { recursive: true })
    await writeFile(pathOf(name), text)
  }
  return { changed, sources: [...new Set([path, ...dependencies, ...types.sources])] }
}
