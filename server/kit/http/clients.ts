import type { Request } from 'express'
import type {} from 'csurf'
import { isRead, previousUrl, redirectBody } from './redirect.ts'
import { reply } from './replies.ts'
import type { Body, PlainReply } from './reply.ts'
import type { Scope } from './scope.ts'
import { headerSafeUrl, localUrl, publicUrl } from './urls.ts'

declare module 'express-session' {
  interface SessionData {
    csrfSecret: string
  }
}

/**
 * Makes the browser load a whole page, whichever client is asking: Inertia, htmx or neither.
 * For another origin, the other kind of page, or a download.
 *
 * @example return location(checkout.url)
 */
export function location(url: string): PlainReply {
  return reply((scope) => leavePage(scope, url))
}

export function leavePage(scope: Scope, url: string): Body {
  const { req, res } = scope
  if (req.get('X-Inertia')) {
    res.status(409).setHeader('X-Inertia-Location', headerSafeUrl(url))
    return ''
  }
  if (obeysHtmxHeaders(req)) {
    res.status(200).setHeader('HX-Redirect', headerSafeUrl(url))
    return ''
  }
  return redirectBody(scope, url)
}

/** The page that a person should come back to after an interruption, such as signing in. */
export function returnUrl(scope: Scope): string {
  const { req } = scope
  if (isRead(req) && !isFragmentRequest(req)) return publicUrl(req)
  return localUrl(req, req.get('HX-Current-URL')) ?? previousUrl(scope)
}

/** Version 2 ignores them when it restores history, and follows only a real redirect. */
export function obeysHtmxHeaders(req: Request): boolean {
  const isRestore = req.get('HX-History-Restore-Request')
  return Boolean(req.get(isRestore ? 'HX-Request-Type' : 'HX-Request'))
}

/** Whether htmx wants part of a page. Version 2 cannot say so, but its boosted links never do. */
export function isFragmentRequest(req: Request): boolean {
  if (!req.get('HX-Request') || req.get('HX-History-Restore-Request')) return false
  const type = req.get('HX-Request-Type')
  return type ? type !== 'full' : !req.get('HX-Boosted')
}

/**
 * Sets the cookie from which a page's script takes the token. An error page starts no session:
 * it may be answering another site's form, which came without the cookie that it would replace.
 */
export function sendCsrfCookie({ req, res }: Scope): void {
  if ('csrfToken' in req && (res.statusCode < 400 || req.session?.csrfSecret)) req.csrfToken()
}
