import { createHash, randomUUID } from 'node:crypto'
import { createReadStream, createWriteStream } from 'node:fs'
import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { fileTypeFromFile } from 'file-type'
import { HttpError } from './errors.ts'
import { formatBytes } from './limits.ts'

const MAX_NAME_LENGTH = 255

/**
 * A file from a multipart body. It waits on disk, and is removed when the request ends.
 *
 * @example const Avatar = z.object({ photo: z.instanceof(Upload) })
 */
export class Upload {
  /** As the person's computer named it, without folders or control characters. */
  readonly name: string
  /** Read from the content. What the client claims is ignored. */
  readonly type: string
  readonly size: number
  /** SHA-256, in hexadecimal. */
  readonly checksum: string
  readonly path: string

  constructor(facts: Pick<Upload, 'name' | 'type' | 'size' | 'checksum' | 'path'>) {
    this.name = facts.name
    this.type = facts.type
    this.size = facts.size
    this.checksum = facts.checksum
    this.path = facts.path
  }

  stream(): Readable {
    return createReadStream(this.path)
  }
}

export async function receiveUpload(
  source: Readable,
  name: string,
  { directory, maxBytes }: { directory: string; maxBytes: number },
): Promise<Upload> {
  const path = join(directory, `upload-${randomUUID()}`)
  const hash = createHash('sha256')
  let size = 0

  async function* measure(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    for await (const chunk of chunks) {
      hash.update(chunk)
      size += chunk.length
      if (size > maxBytes) {
        const limit = formatBytes(maxBytes)
        throw new HttpError(413, `“${displayName(name)}” is larger than the limit of ${limit}.`)
      }
      yield chunk
    }
  }

  const target = createWriteStream(path, { flags: 'wx', mode: 0o600 })
  const closed = new Promise<void>((resolve) => target.once('close', resolve))
  try {
    await pipeline(source, measure, target)
  } catch (error) {
    // The file may still be being opened; removing it before then would leave it behind.
    await closed
    await rm(path, { force: true })
    throw error
  }

  // A file that is cut short inside its own header is still a file.
  const detected = await fileTypeFromFile(path).catch(() => undefined)
  const type = detected?.mime ?? 'application/octet-stream'
  return new Upload({ name: displayName(name), type, size, checksum: hash.digest('hex'), path })
}

function displayName(name: string): string {
  // Browsers write a quote as %22. Direction overrides can make "exe.jpg" of "gpj.exe".
  const readable = name
    .replaceAll('%22', '"')
    .replaceAll(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '')
  const whole = readable.normalize('NFC').trim() || 'file'
  if (whole.length <= MAX_NAME_LENGTH) return whole.toWellFormed()

  const ending = whole.slice(-15)
  return `${whole.slice(0, MAX_NAME_LENGTH - ending.length - 1)}…${ending}`.toWellFormed()
}
