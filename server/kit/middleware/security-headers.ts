import type { Request, RequestHandler } from 'express'
import helmet from 'helmet'
import { scopeOf } from '../http/scope.ts'

export interface SecurityHeadersOptions {
  /** Directives that replace the default of the same name. */
  policy?: Record<string, readonly string[]>
}

const DEFAULT_POLICY = {
  'default-src': ["'self'"],
  'script-src': ["'self'"],
  'style-src': ["'self'"],
  'img-src': ["'self'", 'data:', 'blob:'],
  'object-src': ["'none'"],
  'base-uri': ["'none'"],
  'form-action': ["'self'"],
  'frame-ancestors': ["'self'"],
}
const TAKE_THE_NONCE = ['script-src', 'style-src']

/**
 * Helmet's headers, with a policy that allows this origin and this response's nonce, and neither
 * `unsafe-inline` nor `unsafe-eval`.
 *
 * @example securityHeaders({ policy: { 'img-src': ["'self'", 'https://images.example.com'] } })
 */
export function securityHeaders({ policy = {} }: SecurityHeadersOptions = {}): RequestHandler {
  const nonce = (req: unknown): string => `'nonce-${scopeOf(req as Request).nonce}'`
  const directives = Object.entries({ ...DEFAULT_POLICY, ...policy }).map(
    ([name, sources]) =>
      [name, TAKE_THE_NONCE.includes(name) ? [...sources, nonce] : sources] as const,
  )

  return helmet({
    contentSecurityPolicy: { useDefaults: false, directives: Object.fromEntries(directives) },
    // `back()` needs the Referer, and under `no-referrer` a form's Origin is "null".
    referrerPolicy: { policy: 'same-origin' },
    // Other applications may live on the subdomains.
    strictTransportSecurity: { includeSubDomains: false },
  })
}

/** The nonce for an inline script or style of this response. Templates have `cspNonce()`. */
export function cspNonce(req: Request): string {
  return scopeOf(req).useNonce()
}
