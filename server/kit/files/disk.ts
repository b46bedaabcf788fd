import { createReadStream, createWriteStream } from 'node:fs'
import { link, mkdir, open, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { Backend, Content } from './backend.ts'

/** Keeps each file in a folder named for the end of its key, so that no folder grows huge. */
export function diskBackend(directory: string): Backend {
  const pathOf = (key: string): string => {
    if (!/^\w+$/.test(key)) throw new Error(`"${key}" is not a storage key.`)
    return join(directory, key.slice(-2), key)
  }

  const write = async (key: string, content: Omit<Content, 'size'>): Promise<void> => {
    const path = pathOf(key)
    await mkdir(dirname(path), { recursive: true, mode: 0o700 })
    await rm(path, { force: true })
    // An upload that waits on the same disk needs no second copy.
    const isLinked =
      content.path !== undefined &&
      (await link(content.path, path).then(
        () => true,
        () => false,
      ))
    if (!isLinked) await copyTo(path, content)
    for (const entry of [path, dirname(path)]) await flush(entry)
  }

  return {
    write,
    copy: (from, to) =>
      write(to, { path: pathOf(from), stream: () => createReadStream(pathOf(from)) }),
    delete: (key) => rm(pathOf(key), { force: true }),

    async read(key, range) {
      // Opened here, so that a missing file fails the request before its response has started.
      return (await open(pathOf(key))).createReadStream(range)
    },

    async stat(key) {
      const stats = await stat(pathOf(key)).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== 'ENOENT') throw error
      })
      return stats
        ? { size: stats.size, etag: `${stats.size}-${Math.round(stats.mtimeMs)}` }
        : undefined
    },
  }
}

async function copyTo(path: string, content: Pick<Content, 'stream'>): Promise<void> {
  const target = createWriteStream(path, { flags: 'wx', mode: 0o600 })
  // A failure must not be reported while the file is still being opened, or its removal misses it.
  const closed = new Promise<void>((resolve) => target.once('close', resolve))
  await pipeline(content.stream(), target).finally(() => closed)
}

async function flush(path: string): Promise<void> {
  const handle = await open(path)
  await handle.sync().finally(() => handle.close())
}
