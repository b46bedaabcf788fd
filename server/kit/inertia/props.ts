import type { Awaitable } from '../http/values.ts'

export interface MergeOptions {
  /** Puts new items first. */
  prepend?: boolean
  /** Merges objects at every depth. */
  deep?: boolean
  /** The paths inside the prop to merge at, when not the prop itself. */
  at?: string | readonly string[] | Record<string, 'append' | 'prepend'>
  /** The field that identifies an item, after the path to its list: `id`, `data.id`. */
  matchOn?: string | readonly string[]
}

export interface OnceOptions {
  /** Lets props of different names share one remembered value. Default: the prop's path. */
  key?: string
  /** How long the client may keep it. Default: until it visits a page that lacks it. */
  seconds?: number
  /** Sends it even to a client that has it. */
  fresh?: boolean
}

export type Cursor = string | number

/** One page of a list. */
export interface Slice<Item> {
  items: Item[]
  nextCursor: Cursor | null
  previousCursor?: Cursor | null
  /** Default: the one in the request's query. */
  cursor?: Cursor | null
}

export interface Traits {
  defer?: { group: string; rescue: boolean }
  optional?: boolean
  always?: boolean
  once?: OnceOptions
  merge?: MergeOptions
  scroll?: { wrapper: string; pageName: string; matchOn?: string }
}

/** A prop with instructions for when and how it is sent. The helpers below nest freely. */
export class Prop<Value = unknown, MayBeAbsent extends boolean = boolean> {
  readonly source: unknown
  readonly traits: Traits
  /** For the compiler alone. */
  declare readonly types?: { value: Value; mayBeAbsent: MayBeAbsent }

  constructor(source: unknown, traits: Traits) {
    this.source = source instanceof Prop ? source.source : source
    this.traits = source instanceof Prop ? { ...source.traits, ...traits } : traits
  }
}

/** What a value, promise, function or `Prop` comes to. */
export type ValueOf<Source> =
  Source extends Prop<infer Value>
    ? Value
    : Source extends () => infer Result
      ? ValueOf<Awaited<Result>>
      : Awaited<Source>

export type MayBeAbsent<Source> =
  Source extends Prop<unknown, infer Absent>
    ? Absent
    : Source extends () => infer Result
      ? MayBeAbsent<Awaited<Result>>
      : false

type Lazy = (() => unknown) | Prop

/**
 * Left out of the page, and fetched right after it, one request a group. With `rescue`, a failure
 * is logged and the client shows the `rescue` slot of its `<Deferred>`.
 *
 * @example trending: defer(() => posts.trending(project), { group: 'sidebar', rescue: true })
 */
export function defer<Source extends Lazy>(
  source: Source,
  { group = 'default', rescue = false } = {},
): Prop<ValueOf<Source>, true> {
  return new Prop(source, { defer: { group, rescue } })
}

/** Sent only to a partial reload that admits it. */
export function optional<Source extends Lazy>(source: Source): Prop<ValueOf<Source>, true> {
  return new Prop(source, { optional: true })
}

/** Sent even to a partial reload that did not ask for it. */
export function always<Source>(source: Source): Prop<ValueOf<Source>, MayBeAbsent<Source>> {
  return new Prop(source, { always: true })
}

/**
 * Evaluated for the first page that has it. After that the client keeps its copy.
 *
 * @example countries: once(() => loadCountries(), { seconds: 3600 })
 */
export function once<Source extends Lazy>(
  source: Source,
  options: OnceOptions = {},
): Prop<ValueOf<Source>, MayBeAbsent<Source>> {
  return new Prop(source, { once: options })
}

/**
 * A partial reload adds to what the client has, instead of replacing it.
 *
 * @example notices: merge(() => inbox.since(cursor), { prepend: true, matchOn: 'id' })
 */
export function merge<Source>(
  source: Source,
  options: MergeOptions = {},
): Prop<ValueOf<Source>, MayBeAbsent<Source>> {
  return new Prop(source, { merge: options })
}

type Scrolled<Page, Wrapper extends string> =
  Page extends Slice<infer Item> ? Omit<Page, keyof Slice<Item>> & Record<Wrapper, Item[]> : never

/**
 * A list for `<InfiniteScroll>`. The items arrive under `data`, and the client asks for more with
 * `?cursor=`.
 *
 * @example posts: scroll(() => posts.feed(project, query.cursor), { matchOn: 'id' })
 */
export function scroll<Page extends Slice<unknown>, const Wrapper extends string = 'data'>(
  source: () => Awaitable<Page>,
  options: { wrapper?: Wrapper; pageName?: string; matchOn?: string } = {},
): Prop<Scrolled<Page, NoInfer<Wrapper>>, false> {
  const { wrapper = 'data', pageName = 'cursor', matchOn } = options
  return new Prop(source, { scroll: { wrapper, pageName, matchOn } })
}
