import { createWriteStream } from 'node:fs'
import { mkdir, open, rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { Backend } from './storage.ts'

/** Keeps each file in a folder named for the end of its key, so that no folder grows huge. */
export function diskBackend(directory: string): Backend {
  const pathOf = (key: string): string => {
    if (!/^\w+$/.test(key)) throw new Error(`"${key}" is not a storage key.`)
    return join(directory, key.slice(-2), key)
  }

  return {
    async write(key, bytes) {
      const path = pathOf(key)
      await mkdir(dirname(path), { recursive: true, mode: 0o700 })
      await pipeline(bytes, createWriteStream(path, { flags: 'wx', mode: 0o600, flush: true }))
    },

    async read(key, range) {
      // Opened here, so that a missing file fails the request before its response has started.
      return (await open(pathOf(key))).createReadStream(range)
    },

    delete: (key) => rm(pathOf(key), { force: true }),
  }
}
