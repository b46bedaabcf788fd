import type { Request, RequestHandler } from 'express'
import { match } from 'path-to-regexp'
import { scopeOf } from '../http/scope.ts'

export interface Conditions {
  /** Runs for ordinary requests only, or for WebSocket upgrades only. */
  only?: 'http' | 'websocket'
  /** Express path patterns, such as `/webhooks/*rest`, or regular expressions. */
  exceptPaths?: readonly (string | RegExp)[]
  /** Skips the routes whose `options` set this key to false. */
  exceptOption?: string
  exceptWhen?: (req: Request) => boolean
}

/**
 * Limits where any middleware runs.
 *
 * @example conditional(audit({ level: 'full' }), { exceptPaths: ['/healthz'], exceptOption: 'audit' })
 */
export function conditional(middleware: RequestHandler, conditions: Conditions): RequestHandler {
  const { only, exceptOption, exceptWhen } = conditions
  const patterns = (conditions.exceptPaths ?? []).map((pattern) =>
    typeof pattern === 'string'
      ? match(pattern, { decode: false })
      : (path: string): boolean => path.search(pattern) !== -1,
  )

  const isSkipped = (req: Request): boolean =>
    (only !== undefined && only !== protocolOf(req)) ||
    (exceptOption !== undefined && scopeOf(req).settings.options[exceptOption] === false) ||
    patterns.some((matches) => matches(req.baseUrl + req.path)) ||
    Boolean(exceptWhen?.(req))

  return (req, res, next) => (isSkipped(req) ? next() : middleware(req, res, next))
}

/**
 * Goes by what Node did with the connection. Anybody can add an `Upgrade` header to an ordinary
 * request, and that must not switch a middleware off.
 */
function protocolOf(req: Request): 'http' | 'websocket' {
  return (req as Request & { upgrade?: boolean }).upgrade ? 'websocket' : 'http'
}
