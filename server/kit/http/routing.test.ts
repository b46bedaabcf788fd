import express from 'express'
import { describe, expect, onTestFinished, test } from 'vitest'
import { serve } from '../../test-support/kit.ts'
import { idKind } from '../data/index.ts'
import { testServer } from '../testing/index.ts'
import {
  anyone,
  controller,
  createApp,
  forbidden,
  guard,
  mount,
  param,
  router,
  toRouter,
} from './index.ts'

describe('methods and paths', () => {
  test('each method reaches its handler, and HEAD falls back on GET', async () => {
    const { client } = await serve((route) => ({
      get: route.get('/', () => 'get'),
      post: route.post('/', () => 'post'),
      put: route.put('/', () => 'put'),
      patch: route.patch('/', () => 'patch'),
      delete: route.delete('/', () => 'delete'),
      head: route.head('/own', ({ res }) => void res.set('X-Own', 'yes')),
    }))
    for (const method of ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']) {
      expect((await client.send(method, '/')).json).toBe(method.toLowerCase())
    }
    expect(await client.send('HEAD', '/')).toMatchObject({
      text: '',
      headers: { 'content-length': '5' },
    })
    expect((await client.send('HEAD', '/own')).headers['x-own']).toBe('yes')
  })

  test('one handler takes several methods and paths, with a default status', async () => {
    const { client } = await serve((route) => ({
      save: route.on('PUT', 'POST')(
        ['/a', '/b'],
        { status: 201 },
        ({ req }) => req.method + req.path,
      ),
    }))
    expect(await client.put('/a')).toMatchObject({ status: 201, json: 'PUT/a' })
    expect(await client.post('/b')).toMatchObject({ status: 201, json: 'POST/b' })
  })

  test('a wrong method gets 405 with Allow, and a wrong path 404', async () => {
    const { client } = await serve((route) => ({
      new: route.get('/posts/new', () => 1),
      destroy: route.delete('/posts/:id', () => 2),
    }))
    const headers = { allow: 'GET, DELETE, HEAD, OPTIONS' }
    expect(await client.put('/posts/new')).toMatchObject({ status: 405, headers })
    expect(await client.send('OPTIONS', '/posts/new')).toMatchObject({ status: 204, headers })
    expect((await client.get('/other')).status).toBe(404)
  })

  test('a fixed segment wins over a parameter, in whatever order they are declared', async () => {
    const { client } = await serve((route) => ({
      rest: route.get('/posts/*rest', () => 'rest'),
      show: route.get('/posts/:id', () => 'show'),
      new: route.get('/posts/new', () => 'new'),
    }))
    const answers = await Promise.all(['new', '1', '1/2'].map((end) => client.get(`/posts/${end}`)))
    expect(answers.map(({ json }) => json)).toEqual(['new', 'show', 'rest'])
  })

  test('_method turns a POST into another write, from the query or a field, and nothing else', async () => {
    const { client } = await serve((route) => ({
      any: route.on('GET', 'POST', 'PUT', 'DELETE')('/', ({ req }) => req.method),
    }))
    const multipart = new FormData()
    multipart.set('_method', 'put')

    expect((await client.post('/?_method=delete')).json).toBe('DELETE')
    expect((await client.post('/', new URLSearchParams({ _method: 'PUT' }))).json).toBe('PUT')
    expect((await client.post('/', multipart)).json).toBe('PUT')
    expect((await client.post('/', { _method: 'GET' })).json).toBe('POST')
    expect((await client.get('/?_method=delete')).json).toBe('GET')
    expect((await client.put('/?_method=delete')).json).toBe('PUT')
  })
})

describe('path parameters', () => {
  const PostId = idKind('post')
  const params = { int: param.int, float: param.float, uuid: param.uuid, id: PostId }
  const good = {
    int: '-7',
    float: '1.5',
    uuid: '0198c0de-0000-7000-8000-00000000000A',
    id: PostId.create(),
  }
  const start = () =>
    serve((route) => ({
      show: route.get('/:int/:float/:uuid/:id/:text/*rest', { params }, (c) => c.params),
    }))

  test('arrive with their types', async () => {
    const { client } = await start()
    const { json } = await client.get(`/${Object.values(good).join('/')}/a%20b/c/d`)
    expect(json).toEqual({
      int: -7,
      float: 1.5,
      uuid: good.uuid.toLowerCase(),
      id: good.id,
      text: 'a b',
      rest: 'c/d',
    })
  })

  test.each([
    { int: '1.5' },
    { int: '9'.repeat(20) },
    { float: 'NaN' },
    { uuid: 'x' },
    { id: idKind('user').create() },
  ])('%j is a 404', async (bad) => {
    const { client } = await start()
    expect((await client.get(`/${Object.values({ ...good, ...bad }).join('/')}/a/b`)).status).toBe(
      404,
    )
  })

  test('broken percent-encoding is a 400', async () => {
    const { client } = await serve((route) => ({ show: route.get('/:text', () => 1) }))
    expect((await client.get('/%E0%A4%A')).status).toBe(400)
  })
})

describe('names', () => {
  test('come from routers, the controller and the key, and make URLs', async () => {
    const posts = controller({ name: 'posts', path: '/posts' }, (route) => ({
      show: route.get('/:id', ({ url }) =>
        url('api.posts.show', { id: 'a/b', tag: ['x', 'y z'], none: null }),
      ),
      index: route.get('/', { name: 'feed' }, () => 1),
    }))
    const { app, client } = await serve([router({ name: 'api', path: '/v1' }, [posts])])

    expect(app.routes.map(({ name, paths }) => [name, paths])).toEqual([
      ['api.posts.show', ['/v1/posts/:id']],
      ['feed', ['/v1/posts']],
    ])
    expect((await client.get('/v1/posts/1')).json).toBe('/v1/posts/a%2Fb?tag=x&tag=y+z')
  })

  test('a repeated name or address stops the start', () => {
    const at = (name: string, path: string) =>
      controller({ name }, (route) => ({ show: route.get(path, () => 1) }))
    expect(() => createApp({ access: anyone }, [at('a', '/1'), at('a', '/2')])).toThrow(
      'same name, "a.show"',
    )
    expect(() => createApp({ access: anyone }, [at('a', '/:x'), at('b', '/:y')])).toThrow(
      'same address',
    )
  })
})

describe('with plain Express', () => {
  test('a mounted app sits behind the guards, and its errors and misses come back', async () => {
    const legacy = express()
      .get('/hello', (req, res) => void res.send(req.baseUrl))
      .get('/fail', () => Promise.reject(new Error('private')))
    const keyHolder = guard({}, ({ req }) => {
      if (!req.get('Key')) throw forbidden()
    })
    const { client } = await serve([mount({ path: '/old', access: keyHolder }, legacy)])
    const allowed = client.with({ Key: '1' })

    expect((await client.get('/old/hello')).status).toBe(403)
    expect((await allowed.get('/old/hello')).text).toBe('/old')
    expect((await allowed.get('/old/missing')).status).toBe(404)
    expect(await allowed.get('/old/fail')).toMatchObject({
      status: 500,
      text: expect.not.stringContaining('private'),
    })
  })

  test('controllers compile to a router that can be mounted anywhere', async () => {
    const posts = controller({ name: 'posts' }, (route) => ({
      index: route.get('/posts', ({ url }) => url('posts.index')),
    }))
    const app = express()
      .use('/team', toRouter({ access: anyone }, [posts]))
      .use((_req, res) => void res.send('passed on'))
    const server = await testServer(app)
    onTestFinished(server.close)

    expect((await server.client().get('/team/posts')).json).toBe('/team/posts')
    expect((await server.client().get('/team/other')).text).toBe('passed on')
  })
})
