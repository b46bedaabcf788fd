import type { Outputs, Schemas } from './schema.ts'
import type { RequestContext } from './scope.ts'
import type { Awaitable, Nothing } from './values.ts'

/** OpenAPI security scheme objects, by name. Any one of them lets a request in. */
export type SecuritySchemes = Record<string, { type: string; [member: string]: unknown }>

/** A recipe for a value that a request needs. It runs at most once a request. */
export interface Provider<T> {
  readonly name: string
  readonly provide: Providers
  readonly params: Schemas
  readonly security?: (path: string) => SecuritySchemes
  /** Absent on a placeholder. */
  readonly create?: (context: never) => Awaitable<T>
}

export type Providers = Record<string, Provider<unknown>>

/** A provider that is run for its refusal: it throws, or lets the request pass. */
export type Guard = Provider<unknown>

export type Provided<P> = { [Key in keyof P]: P[Key] extends Provider<infer T> ? T : never }

export type ProviderContext<Needs, Params> = RequestContext &
  Provided<Needs> & { params: Outputs<Params> }

export interface ProviderOptions<Needs, Params> {
  /** Shown in the route table and in start-up errors. */
  name?: string
  provide?: Needs
  /** The path parameters that it reads. A route that lacks one fails at start-up. */
  params?: Params
  /** How a request proves who it is, for OpenAPI. It is given the route's path. */
  security?: (path: string) => SecuritySchemes
}

/**
 * @example
 * const joinedProject = provider(
 *   { provide: { user: currentUser, projects }, params: { projectId: ProjectId } },
 *   ({ user, projects, params }) => projects.requireJoined(user, params.projectId),
 * )
 */
export function provider<T, Needs extends Providers = Nothing, Params extends Schemas = Nothing>(
  options: ProviderOptions<Needs, Params>,
  create: (context: ProviderContext<Needs, Params>) => Awaitable<T>,
): Provider<T> {
  const { name = 'unnamed', provide = {}, params = {}, security } = options
  return { name, provide, params, security, create }
}

/**
 * @example
 * const adminOnly = guard({ name: 'admin', provide: { user: currentUser } }, ({ user }) => {
 *   if (!user.isAdmin) throw forbidden()
 * })
 */
export function guard<Needs extends Providers = Nothing, Params extends Schemas = Nothing>(
  options: ProviderOptions<Needs, Params>,
  check: (context: ProviderContext<Needs, Params>) => Awaitable<void>,
): Guard {
  return provider(options, check)
}

/** The `access` of a route that is open to everybody. */
export const anyone: Guard = guard({ name: 'anyone' }, () => undefined)

/**
 * A provider with no recipe, which a layer fills through `overrides`.
 *
 * @example const database = placeholder<PrismaClient>('database')
 */
export function placeholder<T>(name: string): Provider<T> {
  return { name, provide: {}, params: {} }
}

export type Override = readonly [original: Provider<unknown>, replacement: Provider<unknown>]

/**
 * Puts another provider in the place of one, for a layer and all below it.
 *
 * @example router({ overrides: [override(currentUser, tokenOwner)] }, [postsApi])
 */
export function override<T>(original: Provider<T>, replacement: Provider<NoInfer<T>>): Override {
  return [original, replacement]
}

/**
 * Puts a fixed value in the place of a provider.
 *
 * @example createApp({ overrides: [supply(database, prisma)] }, routes)
 */
export function supply<T>(original: Provider<T>, value: NoInfer<T>): Override {
  return [original, provider({ name: original.name }, () => value)]
}
