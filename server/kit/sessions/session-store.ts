import { isDeepStrictEqual } from 'node:util'
import { RedisStore } from 'connect-redis'
import type { Request } from 'express'
import expressSession from 'express-session'
import type { Session, SessionData } from 'express-session'
import { inTime } from '../stores/deadline.ts'
import { RedisDriver } from '../stores/redis.ts'
import type { Store } from '../stores/store.ts'
import { mergeChanges } from './merge.ts'
import type { SessionFields } from './merge.ts'

/** `gone`: another request ended the session. `emptied`: this one took its last field. */
export type SaveOutcome = 'saved' | 'gone' | 'emptied'

type Callback<T = void> = (error: unknown, value?: T) => void

/** Not the app's own data, so a session that holds only these is empty. */
const BOOKKEEPING = ['cookie', 'renewedAt']

/**
 * The store that express-session talks to. It never writes a whole session over a stored one:
 * it applies the request's changes with compare-and-swap, and only while the session exists.
 */
export class SessionStore extends expressSession.Store {
  readonly #store: Store
  readonly #redis: RedisStore | undefined
  /** Each session as this request last read or wrote it. */
  readonly #known = new WeakMap<object, string>()

  constructor(store: Store) {
    super()
    this.#store = store
    if (store.driver instanceof RedisDriver) {
      this.#redis = new RedisStore({ client: store.driver.client, prefix: store.prefix })
    }
  }

  get(id: string, done: Callback<SessionData | null>): void {
    settle(this.#read(id), done)
  }

  set(id: string, session: SessionData, done?: Callback<SaveOutcome>): void {
    settle(this.save(id, session), done)
  }

  destroy(id: string, done?: Callback): void {
    settle(
      this.#redis ? inTime(this.#redis.destroy(id) as Promise<void>) : this.#store.delete(id),
      done,
    )
  }

  override createSession(req: Request, data: SessionData): Session & SessionData {
    const stored = JSON.stringify(data)
    const session = super.createSession(req, data)
    this.#known.set(session, stored)
    return session
  }

  isStored(session: object): boolean {
    return this.#known.has(session)
  }

  hasChanged(session: object): boolean {
    const known = this.#known.get(session)
    const fields = parse(JSON.stringify(session))
    if (known === undefined) return !isEmpty(fields)
    return !isDeepStrictEqual({ ...parse(known), cookie: null }, { ...fields, cookie: null })
  }

  async save(id: string, session: SessionData): Promise<SaveOutcome> {
    if (!this.hasChanged(session)) return 'saved'

    const known = this.#known.get(session)
    const mine = JSON.stringify(session)
    const seconds = (session.cookie.maxAge ?? 0) / 1000
    let outcome: SaveOutcome = 'saved'
    if (known !== undefined) outcome = await this.#merge(id, known, mine, seconds)
    else if (this.#redis) await inTime(this.#redis.set(id, session))
    else await this.#store.set(id, mine, { seconds })

    this.#known.set(session, mine)
    return outcome
  }

  async #read(id: string): Promise<SessionData | null> {
    if (this.#redis) return (await inTime(this.#redis.get(id))) as SessionData | null
    return JSON.parse((await this.#store.get(id)) ?? 'null') as SessionData | null
  }

  /** Each failed swap means that another request's succeeded, so this ends. */
  async #merge(id: string, known: string, mine: string, seconds: number): Promise<SaveOutcome> {
    let current: string | undefined = known
    while (current !== undefined) {
      const merged = mergeChanges(parse(known), parse(mine), parse(current))
      const next = isEmpty(merged) ? undefined : JSON.stringify(merged)
      if (await this.#store.swap(id, current, next, { seconds })) return next ? 'saved' : 'emptied'
      current = await this.#store.get(id)
    }
    return 'gone'
  }
}

function parse(json: string): SessionFields {
  return JSON.parse(json) as SessionFields
}

function isEmpty(fields: SessionFields): boolean {
  return Object.keys(fields).every((key) => BOOKKEEPING.includes(key))
}

function settle<T>(work: Promise<T>, done?: Callback<T>): void {
  work.then(
    (value) => done?.(null, value),
    (error: unknown) => done?.(error),
  )
}
