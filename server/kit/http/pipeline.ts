import type { RequestHandler } from 'express'
import type { Endpoint } from './endpoints.ts'
import { InvalidInput } from './errors.ts'
import { answerError, isBrowserForm, withErrors } from './failure.ts'
import { readEnvelope, readValidBody } from './input.ts'
import { parseParams } from './params.ts'
import { acknowledgePrecognition, answerPrecognition, isPrecognitive } from './precognition.ts'
import { back } from './redirect.ts'
import { empty, json } from './replies.ts'
import { Reply, setCookie } from './reply.ts'
import type { Body } from './reply.ts'
import { validate } from './schema.ts'
import type { Schema } from './schema.ts'
import type { Scope } from './scope.ts'
import { writeBody } from './write.ts'

/** One request, from first to last: middleware, guards, providers, input, handler, reply. */
export function serve(scope: Scope, endpoint: Endpoint): void {
  const { res, runtime } = scope
  scope.settings = endpoint.settings
  scope.routeName = endpoint.name
  acknowledgePrecognition(scope.req, res)

  let answered = Promise.resolve()
  const closed = new Promise((resolve) => (res.closed ? resolve(null) : res.once('close', resolve)))
  // Tracked from the start, so that shut-down also waits for a handler whose client has left.
  runtime.track(async () => {
    await closed
    await answered
    await finish(scope)
  }, scope.id)

  runMiddleware(scope, endpoint.settings.middleware, (error) => {
    answered = error === undefined ? answer(scope, endpoint) : answerError(scope, error)
  })
}

function runMiddleware(
  { req, res }: Scope,
  chain: readonly RequestHandler[],
  done: (error?: unknown) => void,
): void {
  const step = (index: number): void => {
    const middleware = chain[index]
    if (!middleware) return done()

    const next = (error?: unknown): void => (error ? done(error) : step(index + 1))
    try {
      const outcome = middleware(req, res, next)
      if (outcome instanceof Promise) outcome.catch(done)
    } catch (error) {
      done(error)
    }
  }
  step(0)
}

async function answer(scope: Scope, endpoint: Endpoint): Promise<void> {
  const { res, settings } = scope
  const untouched = res.getHeaders()
  try {
    if (settings.access) await scope.resolve(settings.access)
    for (const guard of settings.guards) await scope.resolve(guard)

    const produce = (): Promise<Body> => prepare(scope, endpoint)
    const body = await (settings.cache ? settings.cache(scope, produce) : produce())
    // A clean-up may be a commit, which has to be able to fail the request. Streams still read.
    if (typeof body !== 'function') await scope.close()
    await writeBody(scope, body)
  } catch (error) {
    await answerError(scope, error, untouched)
  }
}

async function prepare(scope: Scope, endpoint: Endpoint): Promise<Body> {
  const { res, settings, context } = scope
  const early = await settings.beforeRequest?.(context)
  const reply = early ?? (await handle(scope, endpoint))
  const final = (await settings.afterRequest?.(reply, context)) ?? reply
  // A handler may answer through `res`, as it would in plain Express.
  if (res.headersSent) return () => Promise.resolve()

  res.set(settings.responseHeaders)
  for (const [name, cookie] of Object.entries(settings.responseCookies)) {
    setCookie(scope, name, cookie)
  }
  return final.prepare(scope)
}

async function handle(scope: Scope, endpoint: Endpoint): Promise<Reply> {
  const { req, res } = scope
  const { declaration } = endpoint
  const params = await parseParams(req.params, endpoint.params)
  const context = { ...scope.context, ...(await scope.resolveAll(endpoint.provide)), params }
  const envelope = (): Promise<object> => readEnvelope(scope, declaration)
  const body = (): Promise<unknown> => readValidBody(scope, declaration.body)

  if (isPrecognitive(req)) return answerPrecognition(req, [envelope, body])
  try {
    const input = { ...(await envelope()), body: await body() }
    const result = await endpoint.handler({ ...context, ...input } as never)
    if (declaration.status !== undefined && !res.headersSent) res.status(declaration.status)
    return await toReply(scope, result, declaration.component)
  } catch (error) {
    if (!(error instanceof InvalidInput) || !isBrowserForm(req)) throw error

    const form = await declaration.onInvalid?.(context as never)
    if (!form && !req.session) throw error
    await scope.abandon(error)
    return withErrors(req, form ?? back(), error, declaration.bag)
  }
}

async function toReply(scope: Scope, result: unknown, component?: string): Promise<Reply> {
  if (result instanceof Reply) return result
  if (result === undefined) return empty()

  const { dto } = scope.settings
  const value = dto ? await shape(dto, result) : result
  if (component === undefined) return json(value)
  if (!scope.renderComponent) throw new Error('A route with a component needs `inertia()`.')
  return scope.renderComponent(component, value as object)
}

async function shape(dto: Schema, value: unknown): Promise<unknown> {
  try {
    if (!Array.isArray(value)) return await validate(dto, value)
    return await Promise.all(value.map((item) => validate(dto, item)))
  } catch (cause) {
    throw new Error("The handler's result does not fit the route's DTO.", { cause })
  }
}

async function finish(scope: Scope): Promise<void> {
  const { runtime, settings, context, id } = scope
  for (const task of scope.tasks) runtime.track(task, id)
  if (settings.afterResponse) runtime.track(() => settings.afterResponse?.(context), id)
  await scope.close()
}
