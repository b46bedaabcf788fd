import { PassThrough } from 'node:stream'
import type { Readable } from 'node:stream'
import { ZipFile } from 'yazl'

export interface ZipEntry {
  path: string
  /** Absent for a folder. */
  open?: () => Promise<Readable>
  /** Known for stored files, which are not compressed: most that are large are so already. */
  size?: number
  modified?: Date
}

const MAX_NAME_BYTES = 240

/** Entries are opened one at a time, as fast as the reader takes them. */
export function zip(entries: readonly ZipEntry[]): Readable {
  const archive = new ZipFile()
  const output = new PassThrough()
  const fail = (error: Error): void => void output.destroy(error)
  let reading: Readable | undefined
  output.once('close', () => reading?.destroy())
  archive.on('error', fail).outputStream.pipe(output)

  // Folders first: yazl writes those that wait behind a file by recursion, and overflows the stack.
  for (const { path, open } of entries) if (!open) archive.addEmptyDirectory(path)
  for (const { path, open, size, modified = new Date() } of entries) {
    if (!open) continue
    const options = {
      mtime: modified,
      compress: size === undefined,
      ...(size !== undefined && { size }),
    }
    archive.addReadStreamLazy(path, options, (deliver) => {
      open().then((bytes) => {
        reading = bytes.once('error', fail)
        if (output.destroyed) bytes.destroy()
        else deliver(null, bytes)
      }, fail)
    })
  }
  archive.end()
  return output
}

/** Names for one folder, where two things may share a name, or have one that a file system refuses. */
export function uniqueNames(): (name: string) => string {
  const taken = new Set<string>()
  const lastNumber = new Map<string, number>()

  return (name) => {
    const safe =
      shortened(name.replaceAll(/[/\\:*?"<>|\p{Cc}]/gu, '_').replace(/[. ]+$/, '')) || '_'
    let candidate = safe
    while (taken.has(candidate.toLowerCase())) {
      const number = (lastNumber.get(safe) ?? 1) + 1
      lastNumber.set(safe, number)
      candidate = safe.replace(/(?<=.)(\.[^.]+)?$/, (extension) => ` (${number})${extension}`)
    }
    taken.add(candidate.toLowerCase())
    return candidate
  }
}

function shortened(name: string): string {
  if (Buffer.byteLength(name) <= MAX_NAME_BYTES) return name
  const extension = /\.\w{1,10}$/.exec(name)?.[0] ?? ''
  const start = Buffer.from(name).subarray(0, MAX_NAME_BYTES - extension.length)
  return new TextDecoder().decode(start, { stream: true }) + extension
}
