import { randomUUID } from 'node:crypto'
import { setTimeout as delay } from 'node:timers/promises'
import express from 'express'
import { describe, expect, inject, onTestFinished, test, vi } from 'vitest'
import { gate, root, serve } from '../../test-support/kit.ts'
import { flash, redirect } from '../http/index.ts'
import { inertia, page } from '../inertia/index.ts'
import { conditional } from '../middleware/index.ts'
import { memoryStore, redisStore, storeRegistry } from '../stores/index.ts'
import { testServer } from '../testing/index.ts'
import { restartSession, sessions } from './index.ts'

const DAY = 86_400
const idIn = (cookie) => /^s:([^.]+)/.exec(decodeURIComponent(cookie))?.[1]

async function start(store, options = {}) {
  const slow = gate()
  const started = await serve(
    (route) => ({
      read: route.get('/', ({ req }) => req.session.data ?? null),
      write: route.post('/:key', async ({ req, params }) => {
        if (req.query.slow) await slow.pass()
        req.session.data = { ...req.session.data, [params.key]: true }
      }),
      empty: route.delete('/', ({ req }) => void delete req.session.data),
      restart: route.put('/', ({ req }) => restartSession(req)),
      flash: route.post('/flash/:text', ({ params }) =>
        redirect('/page').flash('info', params.text),
      ),
      page: route.get('/page', ({ req }) =>
        page('Page', { wait: () => req.query.slow && slow.pass() }),
      ),
      without: route.get(
        '/without',
        { options: { session: false } },
        ({ req }) => 'session' in req,
      ),
    }),
    {
      stores: storeRegistry({ named: { sessions: store } }),
      middleware: [inertia({ root }), sessions({ secret: 'test', ...options })],
    },
  )
  return { ...started, slow }
}

for (const backend of ['memory', 'Redis']) {
  describe.skipIf(backend === 'Redis' && !inject('redisUrl'))(`in ${backend}`, () => {
    async function open() {
      const store = backend === 'Redis' ? await redisStore(inject('redisUrl')) : memoryStore()
      onTestFinished(() => store.close())
      return store.namespace(randomUUID())
    }

    test('a session starts with its first field, under 32 random bytes, for 14 days', async () => {
      const store = await open()
      const { client } = await start(store)
      expect((await client.get('/')).headers['set-cookie']).toBeUndefined()

      expect((await client.post('/a')).headers['set-cookie']).toEqual([
        expect.stringMatching(/; HttpOnly; SameSite=Lax$/),
      ])
      const id = idIn(client.cookie('session'))
      expect(Buffer.from(id, 'base64url')).toHaveLength(32)
      expect(await store.timeLeft(id)).toBeCloseTo(14 * DAY, -2)
      expect((await client.get('/')).json).toEqual({ a: true })
    })

    test('an emptied session is deleted, and its cookie cleared', async () => {
      const store = await open()
      const { client } = await start(store)
      await client.post('/a')
      const id = idIn(client.cookie('session'))
      await client.delete('/')
      expect([client.cookie('session'), await store.has(id)]).toEqual([undefined, false])
    })

    test("parallel requests keep each other's writes", async () => {
      const { client, slow } = await start(await open())
      await client.post('/first')
      const late = client.post('/late?slow=1')
      await slow.reached
      await Promise.all(['a', 'b', 'c', 'd'].map((key) => client.post(`/${key}`)))
      slow.open()
      await late
      expect(Object.keys((await client.get('/')).json).toSorted()).toEqual([
        'a',
        'b',
        'c',
        'd',
        'first',
        'late',
      ])
    })

    test('a slow request neither revives an ended session nor overwrites the new cookie', async () => {
      const store = await open()
      const { client, slow } = await start(store)
      await client.post('/user')
      const old = idIn(client.cookie('session'))
      const late = client.post('/late?slow=1')
      await slow.reached
      await client.put('/')
      slow.open()

      expect((await late).headers['set-cookie']).toBeUndefined()
      expect(await store.has(old)).toBe(false)
      expect(idIn(client.cookie('session'))).not.toBe(old)
    })

    test('showing one flash does not take another that arrived meanwhile', async () => {
      const { client, slow } = await start(await open())
      await client.post('/flash/first')
      const showing = client.get('/page?slow=1')
      await slow.reached
      await client.post('/flash/second')
      slow.open()

      expect((await showing).page.flash).toEqual({ info: ['first'] })
      expect((await client.get('/page')).page.flash).toEqual({ info: ['second'] })
    })
  })
}

test('a request that only reads does not write', async () => {
  const store = memoryStore()
  const { client } = await start(store)
  await client.post('/a')
  const writes = [vi.spyOn(store, 'set'), vi.spyOn(store, 'swap')]
  await client.get('/')
  await client.get('/page')
  expect(writes.flatMap(({ mock }) => mock.calls)).toEqual([])
})

test.each([
  [true, 14],
  [false, 4],
])('with renew: %s, a session used on day 10 has %i days left', async (renew, days) => {
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => void vi.useRealTimers())
  const store = memoryStore()
  const { client } = await start(store, { renew })
  await client.post('/a')

  vi.setSystemTime(Date.now() + 10 * DAY * 1000)
  expect('set-cookie' in (await client.get('/')).headers).toBe(renew)
  await client.post('/b')
  expect(await store.timeLeft(idIn(client.cookie('session')))).toBe(days * DAY)
})

test('the cookie takes its settings, and is secure behind TLS', async () => {
  const cookie = {
    name: 'sid',
    seconds: 60,
    path: '/a',
    domain: 'example.com',
    httpOnly: false,
    sameSite: 'strict',
  }
  const { app, client } = await start(memoryStore(), { cookie })
  app.express.set('trust proxy', 1)
  const { headers } = await client.with({ 'X-Forwarded-Proto': 'https' }).post('/a')
  expect(headers['set-cookie'][0]).toMatch(
    /^sid=\S+; Domain=example.com; Path=\/a; Expires=[^;]+; Secure; SameSite=Strict$/,
  )
})

test('a route or a path can go without', async () => {
  expect((await (await start(memoryStore())).client.get('/without')).json).toBe(false)

  const middleware = [conditional(sessions({ secret: 'test' }), { exceptPaths: ['/hooks/*rest'] })]
  const { client } = await serve(
    (route) => ({ any: route.get('/*rest', ({ req }) => 'session' in req) }),
    { middleware },
  )
  expect([(await client.get('/hooks/a')).json, (await client.get('/other')).json]).toEqual([
    false,
    true,
  ])
})

describe('a store that takes 80 ms to save', () => {
  function slowStore() {
    const store = memoryStore()
    const set = store.set.bind(store)
    const saves = { finished: 0 }
    store.set = async (...args) => void (await delay(80), await set(...args), saves.finished++)
    return { store, saves }
  }

  test('has saved before a reply starts, so the flash shows', async () => {
    const { store, saves } = slowStore()
    const { origin } = await start(store)
    // `fetch` returns at the headers, which is when a browser follows a redirect.
    const response = await fetch(`${origin}/flash/saved`, { method: 'POST', redirect: 'manual' })
    expect(saves.finished).toBe(1)

    const headers = { Cookie: response.headers.getSetCookie()[0].split(';')[0] }
    expect(await (await fetch(`${origin}/page`, { headers })).text()).toContain(
      '"flash":{"info":["saved"]}',
    )
  })

  test('has saved before a plain Express redirect starts', async () => {
    const { store, saves } = slowStore()
    const server = await testServer(
      express().use(
        sessions({ secret: 'test', store }),
        (req, res) => (flash(req, 'info', 'saved'), res.redirect('/')),
      ),
    )
    onTestFinished(server.close)
    await fetch(server.origin, { redirect: 'manual' })
    expect(saves.finished).toBe(1)
  })
})

test('a session that cannot be saved fails its request', async () => {
  const store = memoryStore()
  store.set = () => Promise.reject(new Error('down'))
  const { status, headers } = await (await start(store)).client.post('/flash/lost')
  expect([status, headers.location, headers['set-cookie']]).toEqual([500, undefined, undefined])
})

describe('a handler that writes to the session and answers through res', () => {
  const writing = (value, answer) =>
    serve(
      (route) => ({
        it: route.get('/', ({ req, res }) => {
          req.session.value = value
          answer(res)
        }),
      }),
      { middleware: [sessions({ secret: 'test' })] },
    )

  test('keeps its answer', async () => {
    const { client, logged } = await writing(1, (res) => res.json({ a: 1 }))
    expect([(await client.get('/')).json, logged, typeof client.cookie('session')]).toEqual([
      { a: 1 },
      [],
      'string',
    ])
  })

  test.each([
    ['data that JSON cannot hold', 1n, (res) => res.json(1)],
    ['the same with a reply', 1n, () => undefined],
    ['a body that Node refuses', 1, (res) => res.end(42)],
  ])('gets a 500 for %s', async (_case, value, answer) => {
    expect((await (await writing(value, answer)).client.get('/')).status).toBe(500)
  })
})

test("in beforeRouting, sessions use the app's stores too", async () => {
  const store = memoryStore()
  const options = {
    beforeRouting: [sessions({ secret: 'test' })],
    stores: storeRegistry({ create: () => store }),
  }
  const { client } = await serve(
    (route) => ({ it: route.get('/', ({ req }) => (req.session.value = 1)) }),
    options,
  )
  await client.get('/')
  expect(await store.has(idIn(client.cookie('session')))).toBe(true)
})
