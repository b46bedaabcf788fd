import type { Request } from 'express'
import type { Provider } from '../http/provider.ts'
import { Slot } from '../http/slot.ts'
import type { Awaitable } from '../http/values.ts'
import type { PageObject } from './page-object.ts'
import { defuse } from './resolve.ts'
import type { Props } from './resolve.ts'

export interface RootParts {
  req: Request
  page: PageObject
  /** Markup for `<head>`. Empty without server-side rendering. */
  head: string
  /** The page's script and the app's root element. */
  body: string
}

export interface InertiaOptions {
  /** The document around the first page: `rootTemplate(name)`, or a function of your own. */
  root: (parts: RootParts) => Awaitable<string>
  /** The asset version. A client that has another one loads the page afresh. */
  version?: string | number | (() => string | number)
  /** The id of the app's root element. Default: `app`. */
  rootId?: string
  /** Props of every page. */
  props?: Props
  /** Props of every page that depend on the request. */
  shared?: Provider<object>
  /** Session fields to send as props of the same name. */
  sessionProps?: readonly string[]
  /** Sends every message of a field as an array, instead of its first. */
  allErrors?: boolean
  encryptHistory?: boolean
  /** Where a browser is sent on these statuses. After a 401 the URL gets a `next` parameter. */
  redirects?: Partial<Record<401 | 403 | 404, string>>
  /** The components that show errors, by status. They get `status`, `title` and `detail`. */
  errorPages?: Partial<Record<number | 'default', string>>
  /** Renders the first page in this process. If it fails, the browser renders as usual. */
  ssr?: (page: PageObject) => Awaitable<{ head: string[]; body: string }>
}

interface RequestState {
  options: InertiaOptions
  shared: Props
}

const states = new Slot<Request, RequestState>()

export function attachOptions(req: Request, options: InertiaOptions): void {
  states.set(req, { options, shared: states.get(req)?.shared ?? {} })
}

export function stateOf(req: Request): RequestState {
  const state = states.get(req)
  if (!state) throw new Error('Inertia pages and shared props need the `inertia()` middleware.')
  return state
}

export function versionOf({ version }: InertiaOptions): string | null {
  const current = typeof version === 'function' ? version() : version
  return current === undefined ? null : String(current)
}

/**
 * Adds props to whichever page this request renders.
 *
 * @example share(req, { locale: () => localeOf(req) })
 */
export function share(req: Request, props: Props): void {
  defuse(props)
  Object.assign(stateOf(req).shared, props)
}
