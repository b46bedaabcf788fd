import { randomBytes } from 'node:crypto'
import { promisify } from 'node:util'
import type { Request, RequestHandler } from 'express'
import expressSession from 'express-session'
import { leaveNotice } from '../http/notices.ts'
import { scopeOf } from '../http/scope.ts'
import { conditional } from '../middleware/conditional.ts'
import type { Store } from '../stores/store.ts'
import { saveBeforeResponding } from './saving.ts'
import { SessionStore } from './session-store.ts'

declare module 'express-session' {
  interface SessionData {
    renewedAt: number
  }
}

export interface SessionCookie {
  /** Default: `session`. */
  name?: string
  /** Default: 14 days. */
  seconds?: number
  path?: string
  domain?: string
  /** Default: whenever the request came over HTTPS. */
  secure?: boolean
  httpOnly?: boolean
  sameSite?: 'lax' | 'strict' | 'none'
}

export interface SessionOptions {
  /** Signs the cookie. With several, the first signs and all are accepted. */
  secret: string | string[]
  /** Default: `sessions` in the app's registry. */
  store?: Store | string
  cookie?: SessionCookie
  /** Whether use extends a session's life. Default: true. */
  renew?: boolean
}

const FOURTEEN_DAYS = 14 * 24 * 60 * 60
/** Renewing on every request would turn each read into a write. */
const RENEW_AFTER_SHARE_OF_LIFE = 0.01

/**
 * Server-side sessions in `req.session`, through express-session. A route opts out with
 * `options: { session: false }`.
 *
 * @example createApp({ middleware: [sessions({ secret, store: await redisStore(url) })] }, routes)
 */
export function sessions(options: SessionOptions): RequestHandler {
  const byStore = new WeakMap<Store, RequestHandler>()
  const middleware: RequestHandler = (req, res, next) => {
    const store = scopeOf(req).store(options.store ?? 'sessions')
    let handler = byStore.get(store)
    if (!handler) byStore.set(store, (handler = sessionsIn(new SessionStore(store), options)))
    return handler(req, res, next)
  }
  return conditional(middleware, { exceptOption: 'session' })
}

/**
 * Ends the session and starts an empty one under a new id. Call it at sign-in and sign-out.
 *
 * @example
 * await restartSession(req)
 * req.session.userId = user.id
 */
export async function restartSession(req: Request): Promise<void> {
  await promisify(req.session.regenerate.bind(req.session))()
  leaveNotice(req, { newSession: true })
}

/** Whether the request's session is still in the store. For a stream, which outlasts a sign-out. */
export async function isSessionLive({ sessionStore, sessionID }: Request): Promise<boolean> {
  return Boolean(await promisify(sessionStore.get.bind(sessionStore))(sessionID))
}

function sessionsIn(store: SessionStore, options: SessionOptions): RequestHandler {
  const { name = 'session', seconds = FOURTEEN_DAYS, secure, ...rest } = options.cookie ?? {}
  const attributes = { path: '/', httpOnly: true, sameSite: 'lax' as const, ...rest }
  const renews = options.renew ?? true
  const load = expressSession({
    name,
    store,
    secret: options.secret,
    cookie: { ...attributes, secure: secure ?? 'auto', maxAge: seconds * 1000 },
    genid: () => randomBytes(32).toString('base64url'),
    resave: false,
    saveUninitialized: false,
  })

  return (req, res, next) => {
    const end = res.end.bind(res)
    load(req, res, (error?: unknown) => {
      // Takes back the hook by which express-session saves. `saveBeforeResponding` replaces it.
      res.end = end
      if (error || !req.session) return next(error)

      const wasStored = store.isStored(req.session)
      const age = seconds - (req.session.cookie.maxAge ?? 0) / 1000
      if (wasStored && !renews) Object.defineProperty(req.session, 'touch', { value: () => null })
      if (wasStored && renews && age > seconds * RENEW_AFTER_SHARE_OF_LIFE) {
        req.session.renewedAt = Date.now()
      }

      saveBeforeResponding(scopeOf(req), store, () => {
        if (wasStored) res.clearCookie(name, { ...attributes, secure: secure ?? req.secure })
      })
      next()
    })
  }
}
