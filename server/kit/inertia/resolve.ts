import { isPlainObject } from '../http/values.ts'
import { MetadataCollector } from './metadata.ts'
import type { PropMetadata } from './metadata.ts'
import { Prop } from './props.ts'
import type { Slice, Traits } from './props.ts'
import { liesIn } from './visit.ts'
import type { Visit } from './visit.ts'

export type Props = Record<string, unknown>

export interface Resolution {
  props: Props
  metadata: PropMetadata
  /** Whether this looks like the client's own fetch of deferred props. */
  isDeferredFetch: boolean
}

export interface ResolverHooks {
  report: (error: unknown, path: string) => void
  queryValue: (name: string) => string | null
}

const LEFT_OUT = Symbol('left out')

/** Evaluates the props that a visit is due, all at once, and no others. */
export async function resolveProps(
  props: Props,
  visit: Visit,
  hooks: ResolverHooks,
): Promise<Resolution> {
  const resolver = new Resolver(visit, hooks)
  return {
    props: await resolver.object(props, '', visit.isPartial),
    metadata: resolver.metadata.fields,
    isDeferredFetch:
      visit.only.length > 0 && visit.only.every((path) => liesIn(path, resolver.deferredPaths)),
  }
}

class Resolver {
  readonly metadata: MetadataCollector
  readonly deferredPaths: string[] = []
  readonly #visit: Visit
  readonly #hooks: ResolverHooks

  constructor(visit: Visit, hooks: ResolverHooks) {
    this.metadata = new MetadataCollector(visit)
    this.#visit = visit
    this.#hooks = hooks
  }

  /** @param selective whether the visit's lists decide among these keys */
  async object(source: Props, prefix: string, selective: boolean): Promise<Props> {
    const entries = await Promise.all(
      Object.entries(source).map(async ([key, item]): Promise<[string, unknown]> => {
        const path = prefix + key
        const isAlways = item instanceof Prop && Boolean(item.traits.always)
        if (!selective || isAlways) return [key, await this.#value(item, path, false)]
        if (this.#visit.admits(path)) {
          return [key, await this.#value(item, path, this.#visit.selectsWithin(path))]
        }
        return [key, LEFT_OUT]
      }),
    )
    return Object.fromEntries(entries.filter(([, value]) => value !== LEFT_OUT))
  }

  async #value(item: unknown, path: string, selective: boolean): Promise<unknown> {
    if (item instanceof Prop) return this.#prop(item as Prop, path, selective)
    if (typeof item === 'function' || isPromise(item)) {
      const result = await (typeof item === 'function' ? (item as () => unknown)() : item)
      defuse(result)
      return this.#value(result, path, selective)
    }
    if (isPlainObject(item) && (selective || isLazy(item))) {
      return this.object(item, `${path}.`, selective)
    }
    if (!Array.isArray(item) || !isLazy(item)) return item

    // The client replaces an array whole, so nothing inside one is ever filtered out.
    const values = await Promise.all(
      item.map((entry, index) => this.#value(entry, `${path}.${index}`, false)),
    )
    return values.map((value) => (value === LEFT_OUT ? null : value))
  }

  async #prop({ source, traits }: Prop, path: string, selective: boolean): Promise<unknown> {
    if (traits.defer) this.deferredPaths.push(path)
    if (!this.#visit.isPartial && this.#holdBack(traits, path)) return LEFT_OUT

    try {
      const content = traits.scroll ? await this.#slice(source, path, traits.scroll) : source
      const value = await this.#value(content, path, selective)
      this.#describe(traits, path)
      return value
    } catch (error) {
      if (!traits.defer?.rescue) throw error
      this.#hooks.report(error, path)
      this.metadata.rescued(path)
      return LEFT_OUT
    }
  }

  /** Decides whether a whole page goes without this prop, and says so to the client. */
  #holdBack(traits: Traits, path: string): boolean {
    const { once, defer, optional } = traits
    const isHeld = once && !once.fresh && this.#visit.held.includes(once.key ?? path)
    if (!isHeld && !defer && !optional) return false

    if (defer && !isHeld) this.metadata.deferred(path, defer.group)
    this.#describe(traits, path)
    return true
  }

  #describe(traits: Traits, path: string): void {
    this.metadata.merged(path, traits)
    if (traits.once) this.metadata.once(path, traits.once)
  }

  async #slice(
    source: unknown,
    path: string,
    { wrapper, pageName }: NonNullable<Traits['scroll']>,
  ): Promise<Props> {
    const slice = await (source as () => Promise<Slice<unknown>>)()
    const { items, nextCursor, previousCursor, cursor, ...rest } = slice
    const current = cursor === undefined ? this.#hooks.queryValue(pageName) : cursor
    this.metadata.scrolled(path, pageName, { nextCursor, previousCursor, cursor: current })
    return { ...rest, [wrapper]: items }
  }
}

/** Most props are plain rows, which are passed on without a promise for each field. */
function isLazy(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'function'
  if (Array.isArray(value)) return value.some(isLazy)
  if (value instanceof Prop || isPromise(value)) return true
  if (isPlainObject(value)) for (const key in value) if (isLazy(value[key])) return true
  return false
}

/** Prisma's queries are thenables, not promises. */
function isPromise(value: unknown): value is PromiseLike<unknown> {
  if (typeof value !== 'object' || value === null) return false
  return 'then' in value && typeof value.then === 'function' && 'catch' in value
}

/** A promise among the props is already running. If it fails before it is awaited, Node ends the process. */
export function defuse(value: unknown): void {
  if (typeof value !== 'object' || value === null) return
  if (value instanceof Promise) value.catch(() => undefined)
  else if (value instanceof Prop) defuse(value.source)
  else if (Array.isArray(value)) value.forEach(defuse)
  else if (isPlainObject(value)) for (const key in value) defuse(value[key])
}
