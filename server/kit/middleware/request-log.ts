import type { Request, RequestHandler } from 'express'
import { scopeOf } from '../http/scope.ts'
import { whenClosed } from '../http/write.ts'

export interface RequestRecord {
  requestId: string
  method: string
  url: string
  /** The route's name, if one was found. */
  route: string | undefined
  status: number
  milliseconds: number
  headers: Record<string, string | undefined> | undefined
}

export interface RequestLogOptions {
  logger: { info(fields: RequestRecord, message: string): void }
  /** Request headers to include. */
  headers?: readonly string[]
  /** Path parameters, query parameters and headers whose values are hidden, on top of the usual secrets. */
  redact?: readonly string[]
  /** Takes the id from `X-Request-Id`. For use behind a proxy that sets it. */
  trustIncomingId?: boolean
}

const USUAL_SECRETS = /authorization|cookie|csrf|xsrf|password|secret|signature|token|key|^code$/i
const MAX_NESTING = 3
const REDACTED = 'redacted'

/**
 * Writes one line a request, and sends its id as `X-Request-Id`. Bodies are never logged.
 *
 * @example requestLog({ logger: pino(), headers: ['user-agent'], redact: ['invitation'] })
 */
export function requestLog(options: RequestLogOptions): RequestHandler {
  const { logger, headers = [], trustIncomingId } = options
  const named = new Set(options.redact?.map((name) => name.toLowerCase()))
  const isSecret = (name: string): boolean =>
    USUAL_SECRETS.test(name) || named.has(name.toLowerCase())

  return (req, res, next) => {
    const scope = scopeOf(req)
    const incoming = trustIncomingId && req.get('X-Request-Id')
    if (incoming && /^[\w-]{8,64}$/.test(incoming)) scope.id = incoming
    res.setHeader('X-Request-Id', scope.id)

    void whenClosed(res).then(() => {
      const shown = headers.map(
        (name) => [name, isSecret(name) ? REDACTED : req.get(name)] as const,
      )
      const fields = {
        requestId: scope.id,
        method: req.method,
        url: redactQuery(redactPath(req, isSecret), isSecret),
        route: scope.routeName,
        status: res.statusCode,
        milliseconds: Math.round(performance.now() - scope.startedAt),
        headers: shown.length > 0 ? Object.fromEntries(shown) : undefined,
      }
      logger.info(fields, res.writableEnded ? 'Request' : 'Request abandoned')
    })
    next()
  }
}

function redactPath({ originalUrl, params }: Request, isSecret: (name: string) => boolean): string {
  const secrets = Object.entries(params ?? {}).filter(([name]) => isSecret(name))
  return secrets
    .flatMap(([, value]) => value)
    .reduce(
      (url, value) => url.replace(`/${encodeURIComponent(value)}`, `/${REDACTED}`),
      originalUrl,
    )
}

function redactQuery(url: string, isSecret: (name: string) => boolean, depth = 0): string {
  const start = url.indexOf('?')
  if (start === -1) return url
  if (depth > MAX_NESTING) return REDACTED

  const entries = [...new URLSearchParams(url.slice(start))]
  const safe = entries.map(([name, value]): [string, string] => [
    name,
    // A value may be a URL itself, such as the place to return to.
    isSecret(name) ? REDACTED : redactQuery(value, isSecret, depth + 1),
  ])
  return `${url.slice(0, start)}?${new URLSearchParams(safe).toString()}`
}
