import nunjucks from 'nunjucks'
import type { RequestContext, Scope } from '../http/scope.ts'
import type { Assets } from './vite.ts'

export function markup(html: string): nunjucks.runtime.SafeString {
  return new nunjucks.runtime.SafeString(html)
}

export interface Helpers extends Record<string, unknown> {
  route: RequestContext['url']
  csrfField: () => nunjucks.runtime.SafeString
}

/** The functions that every template can call. */
export function requestHelpers(scope: Scope, assets: Assets | undefined): Helpers {
  const { req } = scope
  return {
    route: scope.context.url,
    csrfToken: () => req.csrfToken(),
    csrfField: () => markup(`<input type="hidden" name="_csrf" value="${req.csrfToken()}">`),
    cspNonce: () => scope.useNonce(),

    vite(...entries: string[]) {
      if (!assets) throw new Error('`vite()` in a template needs `views({ assets })`.')
      return markup(assets.tags(entries, scope.useNonce()))
    },
  }
}
