import { resolve } from 'node:path'
import type { Plugin } from 'vite'
import { CONFIG_FILE, generate } from './generate.ts'

/** An editor may save several files at once. */
const PAUSE = 100

/**
 * Runs the generator before a build, and in the dev server whenever one of its sources is saved.
 *
 * @example defineConfig({ plugins: [react(), codegenPlugin()] })
 */
export function codegenPlugin({ config: file = CONFIG_FILE } = {}): Plugin {
  let config = file
  let isBuild = false

  return {
    name: 'longhouse:codegen',

    configResolved({ root, command }) {
      config = resolve(root, file)
      isBuild = command === 'build'
    },

    async buildStart() {
      if (isBuild) await generate({ config })
    },

    configureServer({ watcher, config: { logger } }) {
      /** Unknown during a run and after a failure, when any script may be one. */
      let sources: string[] | undefined
      let running = Promise.resolve()
      let timer: NodeJS.Timeout | undefined

      const refresh = async (): Promise<void> => {
        sources = undefined
        try {
          const result = await generate({ config })
          watcher.add((sources = result.sources))
          for (const path of result.changed) logger.info(`Wrote ${path}`, { timestamp: true })
        } catch (error) {
          logger.warn(`The types were not refreshed: ${String(error)}`, { timestamp: true })
        }
      }
      const refreshSoon = (): void => {
        clearTimeout(timer)
        timer = setTimeout(() => void (running = running.then(refresh)), PAUSE).unref()
      }

      refreshSoon()
      watcher.on('all', (_event, path) => {
        if (sources?.includes(path) ?? /\.[cm]?[jt]s$/.test(path)) refreshSoon()
      })
    },
  }
}
