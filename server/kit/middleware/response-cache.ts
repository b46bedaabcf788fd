import { createHash } from 'node:crypto'
import type { OutgoingHttpHeader } from 'node:http'
import type { Request } from 'express'
import type { Cache } from '../http/layer.ts'
import { isPrecognitive } from '../http/precognition.ts'
import { isRead } from '../http/redirect.ts'
import type { Scope } from '../http/scope.ts'
import { publicUrl } from '../http/urls.ts'
import { commaList } from '../http/values.ts'
import type { Awaitable } from '../http/values.ts'
import type { Store } from '../stores/store.ts'

export interface ResponseCacheOptions {
  seconds: number
  /** What makes two requests the same. Default: the host, path and query. */
  key?: (req: Request) => Awaitable<string>
  /** Says that the response is the same for everybody who passes the route's guards. */
  shared?: boolean
  /** Default: `responses` in the app's registry. */
  store?: Store | string
}

interface CachedResponse {
  headers: Record<string, OutgoingHttpHeader>
  /** The request headers that `Vary` names, as they were. */
  varied: Record<string, string>
  body: string
}

const MAX_BODY_BYTES = 1024 ** 2
/** What an anonymous request carries. Any other header might be saying who is asking. */
const IMPERSONAL_HEADER =
  /^(accept.*|cache-control|connection|dnt|host|if-.*|pragma|priority|referer|sec-.*|traceparent|tracestate|upgrade-insecure-requests|user-agent|x-forwarded-(for|host|port|proto)|x-real-ip|x-request-id)$/

/**
 * Keeps a route's successful responses. Guards still run on every request. Unless it is `shared`,
 * an entry is only served to a request with the same cookies and credentials. A response that sets
 * a cookie, says `no-store`, or holds a nonce, a CSRF token or flash is never kept.
 *
 * @example route.get('/report', { cache: responseCache({ seconds: 60 }) }, buildReport)
 */
export function responseCache(options: ResponseCacheOptions): Cache {
  const { seconds, shared, key: keyOf = (req) => req.host + publicUrl(req) } = options

  return async (scope, produce) => {
    const { req, res } = scope
    if (!isRead(req) || isPrecognitive(req)) return produce()

    const store = scope.store(options.store ?? 'responses')
    const key = digest([scope.routeName, await keyOf(req), shared ? null : personalHeaders(req)])
    const cached = JSON.parse((await store.get(key)) ?? 'null') as CachedResponse | null
    if (
      cached &&
      Object.entries(cached.varied).every(([name, was]) => (req.get(name) ?? '') === was)
    ) {
      for (const [name, value] of Object.entries(cached.headers)) res.setHeader(name, value)
      return Buffer.from(cached.body, 'base64')
    }

    const before = res.getHeaders()
    const body = await produce()
    const added = Object.entries(res.getHeaders()).filter(([name, value]) => before[name] !== value)
    const headers = Object.fromEntries(added) as CachedResponse['headers']
    if (typeof body === 'function' || !mayKeep(scope, headers, body)) return body

    const varied = commaList(res.get('Vary')).map((name) => [name, req.get(name) ?? ''] as const)
    const entry = {
      headers,
      varied: Object.fromEntries(varied),
      body: Buffer.from(body).toString('base64'),
    }
    await store.set(key, JSON.stringify(entry), { seconds })
    return body
  }
}

function mayKeep({ res, isSingleUse }: Scope, added: object, body: string | Buffer): boolean {
  return (
    res.statusCode === 200 &&
    !isSingleUse &&
    !('set-cookie' in added) &&
    !res.get('Cache-Control')?.includes('no-store') &&
    Buffer.byteLength(body) <= MAX_BODY_BYTES
  )
}

function personalHeaders(req: Request): unknown[] {
  return Object.keys(req.headers)
    .filter((name) => !IMPERSONAL_HEADER.test(name))
    .toSorted()
    .map((name) => [name, req.headers[name]])
}

function digest(parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url')
}
