import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { servePages } from '../../test-support/kit.ts'
import { back, forbidden, guard, HttpError, redirect, unauthorized } from '../http/index.ts'
import { restartSession } from '../sessions/index.ts'
import { multipart } from '../testing/index.ts'
import { defer, page } from './index.ts'

const Person = z.object({
  name: z
    .string()
    .min(2, 'Short')
    .regex(/^[A-Z]/, 'Capital'),
  pets: z.array(z.object({ age: z.number('Number') })).default([]),
})

async function start(settings = {}) {
  const action = vi.fn(() => back().flash('success', 'Saved'))
  const closed = guard({}, () => Promise.reject(forbidden()))
  const started = await servePages(
    (route) => ({
      form: route.get('/', () => page('Form', { now: 1, later: defer(() => 2) })),
      save: route.on('POST', 'DELETE')('/', { body: Person }, action),
      search: route.get('/search', { query: Person }, action),
      bagged: route.post('/bagged', { body: Person, bag: 'owner' }, action),
      closed: route.post('/closed', { body: Person, guards: [closed] }, action),
      clean: route.post('/clean', () => back().errors({}, 'owner')),
      hop: route.post('/hop', () => redirect('/via').flash('info', 'One').flash('info', 'Two')),
      via: route.get('/via', ({ res }) => void res.redirect('/')),
      all: route.post('/all', () =>
        back().flash('info', 'Hi').errors({ name: 'Bad' }).clearHistory(),
      ),
      out: route.post(
        '/out',
        async ({ req }) => (await restartSession(req), back().clearHistory()),
      ),
      fail: route.on('GET', 'PUT')('/fail/:status', ({ params }) =>
        Promise.reject(
          params.status === '401' ? unauthorized() : new HttpError(Number(params.status), 'No.'),
        ),
      ),
    }),
    settings,
  )
  await started.client.get('/')
  return { ...started, action }
}

const errorsAfter = async (request) => (await (await request).follow()).page.props.errors

describe('errors', () => {
  test('a failed schema redirects back with the first message of each field, shown once', async () => {
    const { client, action } = await start()
    const refused = await client.inertia.post('/', { name: 'a', pets: [{ age: 'x' }] })

    expect(refused).toMatchObject({ status: 303, headers: { location: '/' } })
    expect(await errorsAfter(refused)).toEqual({ name: 'Short', 'pets.0.age': 'Number' })
    expect((await client.inertia.get('/')).page.props.errors).toEqual({})
    expect(action).not.toHaveBeenCalled()
  })

  test('can hold every message', async () => {
    const { client } = await start({ allErrors: true })
    expect(await errorsAfter(client.inertia.post('/', { name: 'a' }))).toEqual({
      name: ['Short', 'Capital'],
    })
  })

  test('reach a partial reload that did not ask for them', async () => {
    const { client } = await start()
    expect(
      await errorsAfter(
        client.partial('Form', { only: ['now'], except: ['errors'] }).post('/', { name: 'a' }),
      ),
    ).toEqual({ name: 'Short' })
  })

  test("nest under the client's bag or the route's, and an empty bag is no bag", async () => {
    const { client } = await start()
    const inBag = client.inertia.with({ 'X-Inertia-Error-Bag': 'mine' })

    expect(await errorsAfter(inBag.post('/', { name: 'a' }))).toEqual({ mine: { name: 'Short' } })
    expect(await errorsAfter(client.inertia.post('/bagged', { name: 'a' }))).toEqual({
      owner: { name: 'Short' },
    })
    expect(await errorsAfter(inBag.post('/clean'))).toEqual({})
  })

  test('multipart PUT, with nested names, reaches the schema like JSON', async () => {
    const { client } = await start()
    const form = multipart({ _method: 'DELETE', name: 'Ana', 'pets[0][age]': 'x' })
    expect(await errorsAfter(client.inertia.post('/', form))).toEqual({ 'pets.0.age': 'Number' })
  })
})

describe('flash', () => {
  test('is a field of the page that survives any redirect and any filter, and shows once', async () => {
    const { client } = await start()
    const { page } = await (await client.partial('Form', { only: ['now'] }).post('/hop')).follow()

    expect(page.flash).toEqual({ info: ['One', 'Two'] })
    expect((await client.get('/')).page.flash).toBeUndefined()
  })

  test.each([
    ['a fetch of deferred props', (client) => client.partial('Form', { only: ['later'] })],
    ["Inertia's prefetch", (client) => client.inertia.with({ Purpose: 'prefetch' })],
    ["the browser's prefetch", (client) => client.with({ 'Sec-Purpose': 'prefetch;prerender' })],
  ])(
    'errors and clearHistory are neither sent to %s nor used up by it',
    async (_case, background) => {
      const { client } = await start()
      await client.inertia.post('/all')
      const { flash, clearHistory, props } = (await background(client).get('/')).page

      expect([flash, clearHistory, props.errors]).toEqual([undefined, undefined, {}])
      expect((await client.inertia.get('/')).page).toMatchObject({
        flash: { info: ['Hi'] },
        clearHistory: true,
        props: { errors: { name: 'Bad' } },
      })
    },
  )

  test('clearHistory survives the replacement of the session, and is used once', async () => {
    const { client } = await start()
    expect((await (await client.inertia.post('/out')).follow()).page.clearHistory).toBe(true)
    expect((await client.inertia.get('/')).page.clearHistory).toBeUndefined()
  })
})

describe('error pages and redirects', () => {
  test('an error page has its real status, the version and the shared props', async () => {
    const { client } = await start({
      version: '3',
      props: { app: 'A' },
      errorPages: { 404: 'Missing', default: 'Oops' },
    })
    const [missing, broken] = [
      await client.inertia.get('/nowhere'),
      await client.inertia.get('/fail/503'),
    ]

    expect([missing.status, missing.page.component]).toEqual([404, 'Missing'])
    expect(broken).toMatchObject({
      status: 503,
      page: { component: 'Oops', version: '3', props: { app: 'A', status: 503, detail: 'No.' } },
    })
  })

  test('401, 403 and 404 can lead elsewhere, but never round in a circle', async () => {
    const { client } = await start({ redirects: { 401: '/login', 403: '/', 404: '/gone' } })

    expect((await client.get('/fail/401?a=1')).headers.location).toBe(
      '/login?next=%2Ffail%2F401%3Fa%3D1',
    )
    expect((await client.inertia.put('/fail/401')).status).toBe(303)
    expect((await (await client.inertia.get('/fail/403')).follow()).page.flash).toEqual({
      error: ['No.'],
    })
    expect((await (await client.get('/nowhere')).follow()).status).toBe(404)
  })

  test('useHttp gets JSON with the errors, and never a redirect to a page', async () => {
    const { client } = await start({
      redirects: { 401: '/login' },
      errorPages: { default: 'Oops' },
    })
    const http = client.api.with({ 'X-Requested-With': 'XMLHttpRequest' })

    expect(await http.post('/', { name: 'a' })).toMatchObject({
      status: 422,
      json: { errors: { name: ['Short', 'Capital'] } },
    })
    expect((await http.post('/', multipart({ name: 'a' }))).status).toBe(422)
    expect(await http.get('/fail/401')).toMatchObject({
      status: 401,
      json: { title: 'Unauthorized' },
    })
  })
})

describe('live validation', () => {
  const live = (client, only?: string) =>
    client.api.with({ Precognition: 'true', 'Precognition-Validate-Only': only })

  test('answers 204 to valid input, and never runs the action', async () => {
    const { client, action } = await start()
    const { status, headers } = await live(client).post('/', { name: 'Ana' })

    expect([status, headers.precognition, headers['precognition-success']]).toEqual([
      204,
      'true',
      'true',
    ])
    expect(headers.vary).toContain('Precognition')
    expect(action).not.toHaveBeenCalled()
  })

  test('reports only the listed fields, where * is any one segment', async () => {
    const { client } = await start()
    const input = { name: 'a', pets: [{ age: 1 }, { age: 'x' }] }
    const refused = await live(client, 'pets.*.age').post('/', input)

    expect([refused.status, refused.json.errors]).toEqual([422, { 'pets.1.age': ['Number'] }])
    expect(refused.headers['content-type']).toMatch(/^application\/json/)
    expect((await live(client, 'pets.0.age').post('/', input)).status).toBe(204)
  })

  test('finds a fault above the field, and one behind hundreds of others', async () => {
    const { client } = await start()
    const pets = Array.from({ length: 300 }, () => ({ age: 'x' }))
    expect((await live(client, 'pets.0.age').post('/', { name: 'Ana', pets: 1 })).status).toBe(422)
    expect((await live(client, 'pets.299.age').post('/', { name: 'Ana', pets })).status).toBe(422)
  })

  test('reads the data of GET and DELETE from the query', async () => {
    const client = live((await start()).client, 'name').with({ 'Content-Type': 'application/json' })
    expect([
      (await client.get('/search?name=a')).status,
      (await client.get('/search?name=Ana')).status,
    ]).toEqual([422, 204])
    expect([
      (await client.delete('/?name=a')).status,
      (await client.delete('/?name=Ana')).status,
    ]).toEqual([422, 204])
  })

  test('is behind the guards, and every refusal carries its header', async () => {
    const client = live((await start()).client)
    for (const [path, status] of [
      ['/closed', 403],
      ['/nowhere', 404],
      ['/via', 405],
    ]) {
      expect(await client.post(path, {})).toMatchObject({
        status,
        headers: { precognition: 'true' },
      })
    }
  })
})
