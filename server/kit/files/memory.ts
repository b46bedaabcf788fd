import { createHash } from 'node:crypto'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import type { Backend } from './backend.ts'

/** For tests, which can look into `files`. */
export function memoryBackend(): Backend & { files: Map<string, Buffer> } {
  const files = new Map<string, Buffer>()
  const bytesOf = async (key: string): Promise<Buffer> =>
    files.get(key) ?? Promise.reject(new Error(`There is no file "${key}".`))

  return {
    files,
    async write(key, content) {
      files.set(key, await buffer(content.stream()))
    },
    async read(key, range) {
      const bytes = await bytesOf(key)
      return Readable.from(range ? bytes.subarray(range.start, range.end + 1) : bytes)
    },
    async stat(key) {
      const bytes = files.get(key)
      return bytes && { size: bytes.length, etag: createHash('sha1').update(bytes).digest('hex') }
    },
    async copy(from, to) {
      files.set(to, await bytesOf(from))
    },
    async delete(key) {
      files.delete(key)
    },
  }
}
