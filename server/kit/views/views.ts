import type { Request, RequestHandler } from 'express'
import nunjucks from 'nunjucks'
import type { Environment, Template } from 'nunjucks'
import { encodeForTemplate } from '../http/encode.ts'
import { provider } from '../http/provider.ts'
import type { Provider } from '../http/provider.ts'
import { scopeOf } from '../http/scope.ts'
import type { Scope } from '../http/scope.ts'
import { Slot } from '../http/slot.ts'
import { compileBlock } from './blocks.ts'
import { markup, requestHelpers } from './helpers.ts'
import type { Helpers } from './helpers.ts'
import { RememberedMarkup } from './remembered.ts'
import type { Assets } from './vite.ts'

export interface ViewOptions {
  /** `todos/index` is `todos/index.njk` in here. */
  directory: string
  assets?: Assets
  /** Data for every whole page, such as the navigation. Fragments do not pay for it. */
  shared?: Provider<object>
  /** Adds filters and globals. */
  configure?: (environment: Environment) => void
  /** Reads a template again on each use. For development. */
  reload?: boolean
}

const engines = new Slot<Request, Engine>()

/**
 * Nunjucks, with autoescaping, for `template()`, `fragment()` and `rootTemplate()`.
 *
 * @example createApp({ middleware: [views({ directory: 'views', assets })] }, routes)
 */
export function views(options: ViewOptions): RequestHandler {
  const engine = new Engine(options)
  return (req, _res, next) => {
    engines.set(req, engine)
    next()
  }
}

/**
 * Makes a template the document around Inertia's first page. It is given `page`, `inertiaHead`
 * and `inertiaBody`.
 *
 * @example inertia({ root: rootTemplate('layouts/inertia') })
 */
export function rootTemplate(
  name: string,
): (parts: { req: Request; page: object; head: string; body: string }) => string {
  return ({ req, page, head, body }) =>
    renderView(scopeOf(req), name, { page, inertiaHead: markup(head), inertiaBody: markup(body) })
}

/** Renders a template to a string, for markup that travels on a socket or an event stream. */
export const renderer = provider(
  { name: 'renderer' },
  ({ req }) =>
    (name: string, data: object): string =>
      renderView(scopeOf(req), name, data),
)

/** @param name a template, or `template#block` */
export function renderView(scope: Scope, name: string, data: object): string {
  return engineOf(scope).render(scope, name, data)
}

export async function sharedViewData(scope: Scope): Promise<object> {
  const { shared } = engineOf(scope).options
  return shared ? scope.resolve(shared) : {}
}

function engineOf({ req }: Scope): Engine {
  const engine = engines.get(req)
  if (!engine) throw new Error('Rendering a template needs the `views()` middleware.')
  return engine
}

class Engine {
  readonly options: ViewOptions
  readonly #environment: Environment
  readonly #markup = new RememberedMarkup()
  readonly #templates = new Map<string, Template>()

  constructor(options: ViewOptions) {
    const loader = new nunjucks.FileSystemLoader(options.directory, { noCache: options.reload })
    this.options = options
    this.#environment = new nunjucks.Environment(loader, {
      autoescape: true,
      trimBlocks: true,
      lstripBlocks: true,
    })
    compileEagerly(this.#environment)
    options.configure?.(this.#environment)
  }

  render(scope: Scope, name: string, data: object): string {
    const visible = encodeForTemplate({ ...data }, scope.settings) as object
    const helpers = requestHelpers(scope, this.options.assets)
    const remembered = (part: string, own: object): unknown =>
      markup(this.#remembered(scope, helpers, part, own))
    return this.#load(name).render({ ...helpers, remembered, ...visible })
  }

  #remembered(
    { basePath }: Scope,
    { route, csrfField }: Helpers,
    name: string,
    data: object,
  ): string {
    const draw = (field: string): string =>
      this.#load(name).render({ route, csrfField: () => markup(field), ...data })
    const field = (): string => csrfField().toString()
    if (this.options.reload) return draw(field())
    return this.#markup.recall(JSON.stringify([name, basePath, data]), field, draw)
  }

  #load(name: string): Template {
    const cached = this.#templates.get(name)
    if (cached) return cached

    const [file, block] = name.split('#')
    const template = block
      ? compileBlock(this.#environment, `${file}.njk`, block)
      : this.#environment.getTemplate(`${file}.njk`)
    if (!this.options.reload) this.#templates.set(name, template)
    return template
  }
}

/** Left to itself, Nunjucks throws the syntax error of an included file later, where nothing catches it. */
function compileEagerly(environment: Environment): void {
  const load = environment.getTemplate.bind(environment) as (...args: unknown[]) => Template
  environment.getTemplate = (name: string, _isEager?: unknown, ...rest: unknown[]) =>
    load(name, true, ...rest)
}
