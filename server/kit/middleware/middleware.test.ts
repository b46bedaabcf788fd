import { once } from 'node:events'
import { get } from 'node:http'
import { PassThrough } from 'node:stream'
import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { serve } from '../../test-support/kit.ts'
import { stream, text } from '../http/index.ts'
import { memoryStore, storeRegistry } from '../stores/index.ts'
import {
  compress,
  conditional,
  cors,
  cspNonce,
  rateLimit,
  requestLog,
  securityHeaders,
  serverTiming,
  timed,
  trustedHosts,
} from './index.ts'

const behind = (middleware, handler = () => 'ok', options = {}) =>
  serve(
    (route) => ({
      any: route.on('GET', 'PUT')(['/', '/*rest'], handler),
      exempt: route.get('/exempt', { options: { rateLimit: false, audit: false } }, handler),
    }),
    { middleware: [middleware].flat(), ...options },
  )

describe('cors', () => {
  const options = {
    origins: ['https://a.example', /^https:\/\/\w+\.b\.example$/],
    credentials: true,
    exposedHeaders: ['ETag'],
    maxAgeSeconds: 60,
  }

  test('answers listed and matching origins, and no others', async () => {
    const { client } = await behind(cors(options))
    for (const Origin of ['https://a.example', 'https://x.b.example']) {
      expect((await client.with({ Origin }).get('/')).headers).toMatchObject({
        'access-control-allow-origin': Origin,
        'access-control-allow-credentials': 'true',
        'access-control-expose-headers': 'ETag',
        vary: expect.stringContaining('Origin'),
      })
    }
    const stranger = await client.with({ Origin: 'https://a.example.org' }).get('/')
    expect(stranger.headers).not.toHaveProperty('access-control-allow-origin')
  })

  test('answers the preflight of the one route that has it', async () => {
    const { client } = await serve((route) => ({
      read: route.get('/', () => 1),
      write: route.put('/', { middleware: [cors(options)] }, () => 1),
    }))
    const preflight = await client
      .with({ Origin: 'https://a.example', 'Access-Control-Request-Method': 'PUT' })
      .send('OPTIONS', '/')
    expect(preflight).toMatchObject({ status: 204, headers: { 'access-control-max-age': '60' } })
  })

  test('refuses to be set up with credentials for every origin', () => {
    expect(() => cors({ origins: '*', credentials: true })).toThrow('List the origins')
  })
})

describe('compress', () => {
  test('uses Brotli or gzip, from the minimum size', async () => {
    const { client } = await behind(compress({ minimumBytes: 100 }), ({ req }) =>
      text('a'.repeat(Number(req.query.n))),
    )
    const asking = (encoding: string, n: number) =>
      client.with({ 'Accept-Encoding': encoding }).get(`/?n=${n}`)

    expect(brotliDecompressSync((await asking('gzip, br', 100)).bytes)).toHaveLength(100)
    expect(gunzipSync((await asking('gzip', 100)).bytes)).toHaveLength(100)
    expect((await asking('br', 99)).text).toHaveLength(99)
  })

  test('never holds back an event stream', async () => {
    const events = new PassThrough()
    events.write('data: first\n\n')
    const { origin } = await behind(compress({ minimumBytes: 0 }), () =>
      stream(events, 'text/event-stream'),
    )
    const [response] = await once(
      get(origin, { headers: { 'Accept-Encoding': 'gzip' } }),
      'response',
    )

    expect(String(await once(response, 'data'))).toBe('data: first\n\n')
    events.end()
  })
})

test.each([
  ['example.com', 200],
  ['EXAMPLE.com.:8080', 200],
  ['a.b.example.org', 200],
  ['example.org', 400],
  ['notexample.com', 400],
  ['evil.test/.example.org', 400],
])('trustedHosts answers %s with %i', async (Host, status) => {
  const { client } = await behind(trustedHosts(['example.com', '*.example.org']))
  expect((await client.with({ Host }).get('/')).status).toBe(status)
})

test("rateLimit counts for each identity in the registry's store, and says when to return", async () => {
  const store = memoryStore()
  const limit = rateLimit({ name: 'api', limit: 2, seconds: 60, identify: (req) => req.get('Key') })
  const { client } = await behind(limit, undefined, {
    stores: storeRegistry({ named: { 'rate-limits': store } }),
  })
  const ana = client.with({ Key: 'ana' })

  expect((await ana.get('/')).headers).toMatchObject({
    ratelimit: '"api";r=1;t=60',
    'ratelimit-policy': '"api";q=2;w=60',
  })
  await ana.get('/')
  const refused = await ana.get('/')
  expect([refused.status, Number(refused.headers['retry-after'])]).toEqual([
    429,
    expect.closeTo(60, -2),
  ])
  expect([
    (await ana.get('/exempt')).status,
    (await client.with({ Key: 'ben' }).get('/')).status,
  ]).toEqual([200, 200])

  await store.deleteAll()
  expect((await ana.get('/')).status).toBe(200)
})

test('securityHeaders gives each response a nonce of its own, in a policy that can be widened', async () => {
  const { client } = await behind(
    securityHeaders({ policy: { 'img-src': ['https://a.example'] } }),
    ({ req }) => cspNonce(req),
  )
  const [first, second] = [await client.get('/'), await client.get('/')]

  expect(first.json).not.toBe(second.json)
  expect(first.headers['content-security-policy']).toContain(
    `script-src 'self' 'nonce-${first.json}';`,
  )
  expect(first.headers['content-security-policy']).toContain('img-src https://a.example;')
  expect(first.headers['x-content-type-options']).toBe('nosniff')
})

test('requestLog writes a line with the id and without secrets, and takes an id only on trust', async () => {
  const lines = []
  const options = {
    logger: { info: (fields) => lines.push(fields) },
    headers: ['authorization', 'accept'],
    redact: ['invitation'],
  }
  const given = { Authorization: 'Bearer hunter2', 'X-Request-Id': 'from-the-proxy' }
  const { client } = await behind(requestLog(options))
  const { headers } = await client.with(given).get('/?token=hunter2&Invitation=hunter2&page=2')

  await expect
    .poll(() => lines)
    .toMatchObject([
      {
        requestId: headers['x-request-id'],
        route: 'test.any',
        status: 200,
        headers: { accept: 'text/html' },
      },
    ])
  expect(JSON.stringify(lines)).toMatch(/^(?!.*(hunter2|proxy)).*page=2/)

  const trusting = await behind(requestLog({ ...options, trustIncomingId: true }))
  expect((await trusting.client.with(given).get('/')).headers['x-request-id']).toBe(
    'from-the-proxy',
  )
})

test('serverTiming reports the steps and the total', async () => {
  const { client } = await behind(serverTiming(), ({ req }) =>
    timed(req, 'load posts', async () => 1),
  )
  expect((await client.get('/')).headers['server-timing']).toMatch(
    /^load_posts;dur=[\d.]+, total;dur=[\d.]+$/,
  )
})

describe('conditional', () => {
  const mark = (value: string) => (_req, res, next) => (res.set('Mark', value), next())

  test('skips by path, pattern, route option and predicate', async () => {
    const conditions = {
      exceptPaths: ['/hooks/*rest', /\.txt$/g],
      exceptOption: 'audit',
      exceptWhen: (req) => req.method === 'PUT',
    }
    const { client } = await behind(conditional(mark('yes'), conditions))

    expect((await client.get('/posts')).headers.mark).toBe('yes')
    for (const path of ['/hooks/a/b', '/a.txt', '/b.txt', '/exempt'])
      expect((await client.get(path)).headers.mark).toBeUndefined()
    expect((await client.put('/posts')).headers.mark).toBeUndefined()
  })

  test('tells a real upgrade from a request that only claims to be one', async () => {
    const { app, client, origin } = await behind([
      conditional(mark('http'), { only: 'http' }),
      conditional(mark('socket'), { only: 'websocket' }),
    ])
    const headers = { Connection: 'Upgrade', Upgrade: 'websocket' }
    expect((await client.with(headers).get('/')).headers.mark).toBe('socket')

    const plain = app.express.listen(0, '127.0.0.1')
    await once(plain, 'listening')
    const [response] = await once(get(origin, { port: plain.address().port, headers }), 'response')
    expect(response.resume().headers.mark).toBe('http')
    plain.close().closeAllConnections()
  })
})
