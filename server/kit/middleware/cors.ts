import corsMiddleware from 'cors'
import type { RequestHandler } from 'express'

export interface CorsOptions {
  /** Exact origins and patterns, or `'*'` for every origin. */
  origins: '*' | readonly (string | RegExp)[]
  /** Lets those origins send cookies. */
  credentials?: boolean
  methods?: string[]
  /** Default: whichever the browser asks for. */
  allowedHeaders?: string[]
  exposedHeaders?: string[]
  /** How long a browser may remember a preflight. Default: 600. */
  maxAgeSeconds?: number
}

/**
 * Lets pages on other origins call these routes.
 *
 * @example cors({ origins: ['https://app.example.com', /^https:\/\/\w+\.example\.org$/] })
 */
export function cors({ origins, maxAgeSeconds = 600, ...options }: CorsOptions): RequestHandler {
  if (origins === '*' && options.credentials) {
    throw new Error('CORS cannot allow credentials from every origin. List the origins.')
  }
  const origin = origins === '*' ? origins : [...origins]
  return corsMiddleware({ ...options, origin, maxAge: maxAgeSeconds })
}
