import nunjucks from 'nunjucks'
import type { Scope } from '../http/scope.ts'
import type { Assets } from './vite.ts'

export function markup(html: string): nunjucks.runtime.SafeString {
  return new nunjucks.runtime.SafeString(html)
}

/** The functions that every template can call. */
export function requestHelpers(scope: Scope, assets: Assets | undefined): Record<string, unknown> {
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
