import type { Readable } from 'node:stream'
import type { ByteRange } from '../http/file.ts'

export interface Content {
  size: number
  stream: () => Readable
  /** Where the bytes already lie on this machine, if they do. */
  path?: string
}

export interface SignedUpload {
  url: string
  /** The client sends these with its PUT. */
  headers: Record<string, string>
}

/** A place for bytes, by key. */
export interface Backend {
  /** Resolves once the bytes are durable. */
  write(key: string, content: Content): Promise<void>
  /** Rejects if there is no such key. */
  read(key: string, range?: ByteRange): Promise<Readable>
  stat(key: string): Promise<{ size: number; etag: string } | undefined>
  copy(from: string, to: string): Promise<void>
  /** Succeeds if there is no such key. */
  delete(key: string): Promise<void>
  /** A service that signs its own URLs. For the others, `signedFiles` serves ours. */
  readonly signer?: {
    /** The origin of those URLs, for a content security policy. */
    origin: string
    download(key: string, seconds: number, disposition: string): Promise<string>
    upload(key: string, seconds: number, size: number): Promise<SignedUpload>
  }
}

const ANSWER_SECONDS = 30

/** Gives up on a service that does not begin to answer. A body may then take as long as it needs. */
export async function promptly<T>(ask: (abortSignal: AbortSignal) => Promise<T>): Promise<T> {
  const patience = new AbortController()
  const timer = setTimeout(() => patience.abort(), ANSWER_SECONDS * 1000)
  return ask(patience.signal).finally(() => clearTimeout(timer))
}

/** Long enough for the bytes at 100 KB a second. */
export function transferDeadline(size: number): AbortSignal {
  return AbortSignal.timeout(ANSWER_SECONDS * 1000 + Math.ceil(size / 100))
}

export function withSlash(prefix = ''): string {
  return prefix.replaceAll(/^\/+|\/+$/g, '').replace(/.$/, '$&/')
}
