import { request } from 'node:http'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { gate, serve } from '../../test-support/kit.ts'
import { TestClient } from '../testing/index.ts'
import {
  anyone,
  controller,
  createApp,
  encoder,
  forbidden,
  guard,
  HttpError,
  InvalidInput,
  override,
  param,
  placeholder,
  provider,
  router,
  supply,
  text,
} from './index.ts'

const LAYERS = ['app', 'router', 'controller', 'route']

/** One route, with `declare(name)` on each of its four layers. */
function layered(declare, handler = () => 'done') {
  const inner = controller({ name: 'inner', ...declare('controller') }, (route) => ({
    show: route.get('/', declare('route') ?? {}, handler),
  }))
  return serve([router({ ...declare('router') }, [inner])], declare('app'))
}

describe('layers', () => {
  test('middleware and guards add up, outermost first', async () => {
    const order = []
    const { client } = await layered((name) => ({
      middleware: [(_req, _res, next) => (order.push(`${name} middleware`), next())],
      guards: [guard({}, () => void order.push(`${name} guard`))],
    }))
    await client.get('/')
    expect(order).toEqual([
      ...LAYERS.map((name) => `${name} middleware`),
      ...LAYERS.map((name) => `${name} guard`),
    ])
  })

  test.each(LAYERS)('for everything else the nearest wins, here the %s', async (nearest) => {
    class Money {}
    const who = placeholder<string>('who')
    const heard = []
    const declare = (name: string) =>
      LAYERS.indexOf(name) > LAYERS.indexOf(nearest)
        ? {}
        : {
            access: guard({}, () => void heard.push(name)),
            overrides: [supply(who, name)],
            options: { name, [name]: true },
            encoders: [encoder(Money, () => name)],
            dto: z.looseObject({ dto: z.string().default(name) }),
            beforeRequest: () => void heard.push(name),
            afterRequest: (reply) => reply.header('After', name),
            afterResponse: () => void heard.push(name),
          }
    const { client } = await layered(declare, async ({ resolve, options }) => ({
      who: await resolve(who),
      options,
      money: new Money(),
    }))
    const { json, headers } = await client.get('/')

    expect(json).toMatchObject({
      who: nearest,
      money: nearest,
      dto: nearest,
      options: { name: nearest, app: true },
    })
    expect(headers.after).toBe(nearest)
    await expect.poll(() => heard).toEqual([nearest, nearest, nearest])
  })

  test('an error goes outwards until a layer answers it', async () => {
    const statusOf = { route: 401, controller: 402, router: 403, app: 404 }
    const { client } = await layered(
      (name) => ({ onError: (error) => (error.status <= statusOf[name] ? text(name) : undefined) }),
      ({ req }) => Promise.reject(new HttpError(Number(req.query.status))),
    )
    for (const [name, status] of Object.entries(statusOf)) {
      expect(await client.get(`/?status=${status}`)).toMatchObject({ status, text: name })
    }
  })

  test('a hook may answer in place of the handler, but not of the guards', async () => {
    const closed = guard({}, ({ req }) => (req.query.in ? undefined : Promise.reject(forbidden())))
    const { client } = await layered(() => ({ access: closed, beforeRequest: () => text('early') }))

    expect((await client.get('/?in=1')).text).toBe('early')
    expect((await client.get('/')).status).toBe(403)
  })

  test('a middleware that fails with nothing does not let the request skip the rest', async () => {
    const { client } = await layered(() => ({ middleware: [() => Promise.reject()] }))
    expect((await client.get('/')).status).toBe(500)
  })

  test('a route that states no access stops the start', () => {
    const open = controller({ name: 'posts' }, (route) => ({ index: route.get('/', () => 1) }))
    expect(() => createApp({}, [open])).toThrow('Route "posts.index" states no access')
  })
})

describe('providers', () => {
  test('depend on each other, and run once a request', async () => {
    let runs = 0
    const base = provider({}, () => ++runs)
    const double = provider({ provide: { base } }, ({ base }) => base * 2)
    const { client } = await serve((route) => ({
      show: route.get('/', { guards: [base], provide: { base, double } }, ({ base, double }) => [
        base,
        double,
      ]),
    }))
    expect([(await client.get('/')).json, (await client.get('/')).json]).toEqual([
      [1, 2],
      [2, 4],
    ])
  })

  test('are replaced wherever they are used, even deep down', async () => {
    const clock = provider({}, () => 'real')
    const report = provider({ provide: { clock } }, ({ clock }) => `${clock} time`)
    const routes = (route) => ({
      show: route.get('/', { provide: { report } }, ({ report }) => report),
    })
    const { client } = await serve(routes, {
      overrides: [
        override(
          clock,
          provider({}, () => 'fake'),
        ),
      ],
    })
    expect((await client.get('/')).json).toBe('fake time')
  })

  async function withCleanUps(handler, failing = '') {
    const closed = []
    const resource = (name: string, provide = {}) =>
      provider({ provide }, ({ onClose }) =>
        onClose((error) => {
          closed.push([name, error?.message])
          if (name === failing) throw new Error('clean-up')
        }),
      )
    const second = resource('second', { first: resource('first') })
    return {
      closed,
      ...(await serve((route) => ({ show: route.post('/', { provide: { second } }, handler) }))),
    }
  }

  test('are cleaned up in reverse order', async () => {
    const { client, closed } = await withCleanUps(() => 1)
    await client.post('/')
    expect(closed).toEqual([
      ['second', undefined],
      ['first', undefined],
    ])
  })

  test('a failing clean-up fails a request that had succeeded', async () => {
    const { client, closed } = await withCleanUps(() => 1, 'second')
    expect((await client.post('/')).status).toBe(500)
    expect(closed.at(-1)).toEqual(['first', 'clean-up'])
  })

  test("a failing clean-up never hides the handler's error", async () => {
    const { client, closed, logged } = await withCleanUps(
      () => Promise.reject(new InvalidInput({ a: 'handler' })),
      'second',
    )

    expect((await client.api.post('/')).json).toMatchObject({ status: 422, detail: 'handler' })
    expect(closed).toEqual([
      ['second', 'handler'],
      ['first', 'handler'],
    ])
    expect(logged).toMatchObject([{ message: 'A clean-up failed' }])
  })

  test('one that cannot work stops the start', () => {
    const using =
      (it, overrides = []) =>
      () =>
        createApp({ access: anyone, overrides }, [
          controller({ name: 'a' }, (route) => ({
            b: route.get('/', { provide: { it } }, () => 1),
          })),
        ])
    const clock = provider({ name: 'clock' }, () => 1)

    expect(using(placeholder('database'))).toThrow('"database", which nothing supplies')
    expect(using(provider({ params: { year: param.int } }, () => 1))).toThrow(
      'no parameter ":year"',
    )
    expect(
      using(clock, [
        override(
          clock,
          provider({ provide: { clock } }, () => 2),
        ),
      ]),
    ).toThrow('depends on itself')
  })
})

describe('the life of an app', () => {
  test('hooks share its state, and stopping waits for background tasks', async () => {
    const events = []
    const task = gate()
    const routes = controller({ name: 'a' }, (route) => ({
      show: route.get('/', ({ state, later }) => {
        later(async () => (await task.pass(), events.push('task')))
        return state.greeting
      }),
    }))
    const hooks = {
      onStart: [(state) => (state.greeting = 'hello')],
      onStop: [() => events.push('first hook'), () => events.push('second hook')],
    }
    const app = createApp({ access: anyone, ...hooks }, [routes])
    await app.start({ port: 0, host: '127.0.0.1' })

    expect(
      (await new TestClient(`http://127.0.0.1:${app.server.address().port}`).get('/')).json,
    ).toBe('hello')
    await task.reached
    app.server.once('close', () => setImmediate(task.open))
    await app.stop()
    expect(events).toEqual(['task', 'second hook', 'first hook'])
  })

  test('stopping waits neither for an upload whose client has left, nor for ever', async () => {
    const slow = gate()
    const { app, origin, logged } = await serve(
      (route) => ({
        upload: route.post('/', { body: z.object({}), guards: [guard({}, slow.pass)] }, () => 1),
        stuck: route.get('/', ({ later }) => later(() => new Promise(() => {}))),
      }),
      { graceSeconds: 1 },
    )
    const upload = request(origin, {
      method: 'POST',
      headers: { 'Content-Type': 'multipart/form-data; boundary=b' },
    })
    upload.on('error', () => undefined).write('--b')
    await slow.reached
    upload.destroy()
    await fetch(origin)
    slow.open()

    await app.stop()
    expect(logged).toMatchObject([{ unfinished: 1 }])
  })

  test('a task is dropped when its request fails, and its own failure is logged', async () => {
    const { client, app, logged } = await serve((route) => ({
      show: route.get('/:outcome', ({ later, params }) => {
        later(() => Promise.reject(new Error(params.outcome)))
        if (params.outcome === 'refused') throw forbidden()
      }),
    }))
    await client.get('/refused')
    await client.get('/accepted')
    await app.stop()
    expect(logged).toMatchObject([{ err: { message: 'accepted' } }])
  })
})
