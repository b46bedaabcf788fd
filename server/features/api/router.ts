import type { Request } from 'express'
import { override, router } from '../../kit/http/index.ts'
import type { Routable } from '../../kit/http/index.ts'
import { cors, networkOf, rateLimit } from '../../kit/middleware/index.ts'
import { visitor } from '../accounts/index.ts'
import { tokenOwner } from './bearer.ts'

const API_PATH = '/api/v1'

export function isApiRequest(req: Request): boolean {
  return req.path.toLowerCase().startsWith(`${API_PATH}/`)
}

/** The pages' own guards and services, with a token's owner in the place of the session's. */
export function apiRouter(origins: readonly string[], controllers: readonly Routable[]): Routable {
  return router(
    {
      name: 'api',
      path: API_PATH,
      options: { session: false, csrf: false },
      overrides: [override(visitor, tokenOwner)],
      responseHeaders: { 'Cache-Control': 'private, no-cache' },
      middleware: [
        cors({
          origins: origins.includes('*') ? '*' : origins,
          exposedHeaders: ['Content-Disposition', 'RateLimit', 'Retry-After', 'X-Request-Id'],
        }),
        rateLimit({
          name: 'api',
          limit: 6000,
          seconds: 60,
          // A bad token is refused by the route's guard, after it has been counted.
          identify: async (req, { resolve }) =>
            (await resolve(visitor).catch(() => undefined))?.id ?? networkOf(req),
        }),
      ],
    },
    controllers,
  )
}
