import type { ErrorMessages } from './errors.ts'
import type { LockWait } from './locks.ts'
import type { OrderBy, Row, Where } from './types.ts'

export type KeyFields<Delegate> = readonly (keyof Row<Delegate> & string)[]

/** A single value; or for a composite key, a tuple in the declared order or an object. */
export type KeyOf<Delegate, Key extends KeyFields<Delegate>> = Key extends readonly [
  infer Only extends keyof Row<Delegate>,
]
  ? Row<Delegate>[Only]
  : | { readonly [At in keyof Key]: Row<Delegate>[Key[At] & keyof Row<Delegate>] }
    | Pick<Row<Delegate>, Key[number]>

export interface RepositoryOptions<Delegate, Key, Shape> {
  /** Default: `['id']`. */
  key?: Key
  /** The `select` or `include` of every row that is returned. */
  shape?: Shape
  /** Added to every query: rows outside it do not exist. */
  scope?: Where<Delegate>
  messages?: ErrorMessages
}

export interface Query<Delegate> {
  where?: Where<Delegate>
  orderBy?: OrderBy<Delegate>
  limit?: number
  offset?: number
}

export interface KeysetQuery<Delegate> extends Omit<Query<Delegate>, 'offset'> {
  limit: number
  cursor?: string
}

export interface KeysetPage<Item> {
  items: Item[]
  nextCursor: string | null
}

export interface OffsetPage<Item> {
  items: Item[]
  total: number
  limit: number
  offset: number
}

export interface LockOptions {
  /** What to do about a row that another transaction holds. Default: `wait`. */
  wait?: LockWait
  /** Which rows to lock: `self`, and to-one relations whose key is `id`. Default: `['self']`. */
  of?: readonly string[]
}

export interface SlugOptions<Filter> {
  /** Default: `slug`. */
  field?: string
  /** Used when the title has no letters or digits, such as the row's id. */
  fallback: string
  /** The rows whose slugs do not count as taken, because they belong to the one being renamed. */
  own?: Filter
  /** Slugs that routes use, like `new`. */
  reserved?: readonly string[]
}
