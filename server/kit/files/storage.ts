import type { Readable } from 'node:stream'
import { typeidUnboxed } from 'typeid-js'
import { file } from '../http/file.ts'
import type { ByteRange, FileOptions } from '../http/file.ts'
import type { PlainReply } from '../http/reply.ts'
import type { Upload } from '../http/upload.ts'

/** What a JSONB column holds in place of the bytes. */
export type FileObject = {
  backend: string
  key: string
  name: string
  type: string
  size: number
  /** SHA-256, in hexadecimal. */
  checksum: string
}

export type NewFile = Pick<Upload, 'name' | 'type' | 'size' | 'checksum' | 'stream'>

export interface Backend {
  write(key: string, bytes: Readable): Promise<void>
  read(key: string, range?: ByteRange): Promise<Readable>
  delete(key: string): Promise<void>
}

export interface FileChanges {
  /** Stores the bytes now. They are removed again if the work fails. */
  save(files: readonly NewFile[]): Promise<FileObject[]>
  /** Removes the bytes once the work has succeeded. */
  discard(files: readonly FileObject[]): void
}

export interface StorageOptions {
  /** New files go to the first. */
  backends: Record<string, Backend>
  /** Hears of bytes that could not be removed. That never fails the work. */
  onLeftover: (error: unknown, file: FileObject) => void
}

/** Files on named backends, changed in step with the rows that refer to them. */
export class Storage {
  readonly #options: StorageOptions

  constructor(options: StorageOptions) {
    this.#options = options
  }

  /**
   * Wraps a database write, so that a row never points at bytes that are not there.
   *
   * @example
   * await storage.change(async (files) =>
   *   db.post.create({ data: { title, attachments: await files.save(uploads) } }),
   * )
   */
  async change<T>(work: (files: FileChanges) => Promise<T>): Promise<T> {
    const saved: FileObject[] = []
    const discarded: FileObject[] = []
    const save = async (files: readonly NewFile[]): Promise<FileObject[]> => {
      const first = saved.length
      for (const source of files) {
        const stored = this.#describe(source)
        saved.push(stored)
        await this.#backendOf(stored).write(stored.key, source.stream())
      }
      return saved.slice(first)
    }

    let result: T
    try {
      result = await work({ save, discard: (files) => void discarded.push(...files) })
    } catch (error) {
      await this.#remove(saved)
      throw error
    }
    await this.#remove(discarded)
    return result
  }

  download(stored: FileObject, options?: FileOptions): PlainReply {
    const open = (range?: ByteRange): Promise<Readable> =>
      this.#backendOf(stored).read(stored.key, range)
    return file({ ...stored, version: stored.checksum, open }, options)
  }

  #describe({ name, type, size, checksum }: NewFile): FileObject {
    const [backend = ''] = Object.keys(this.#options.backends)
    return { backend, key: typeidUnboxed(''), name, type, size, checksum }
  }

  #backendOf({ backend: name }: FileObject): Backend {
    const backend = this.#options.backends[name]
    if (!backend) throw new Error(`There is no storage backend named "${name}".`)
    return backend
  }

  async #remove(files: readonly FileObject[]): Promise<void> {
    for (const stored of files) {
      await this.#backendOf(stored)
        .delete(stored.key)
        .catch((error: unknown) => this.#options.onLeftover(error, stored))
    }
  }
}
