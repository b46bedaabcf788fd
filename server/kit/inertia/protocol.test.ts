import express from 'express'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { root, servePages } from '../../test-support/kit.ts'
import { back, forbidden, html, location, redirect, send, stream, text } from '../http/index.ts'
import { testServer } from '../testing/index.ts'
import { headTags, inertia, page } from './index.ts'

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const
const answering = (handler, settings = {}, options = {}) =>
  servePages(
    (route) => ({
      it: route.on(...METHODS)('/', handler),
      other: route.get('/other', () => page('Other')),
    }),
    settings,
    options,
  )

describe('the first page', () => {
  test('is a JSON script beside an empty root, with no data-page attribute on the root', async () => {
    const { client } = await answering(() => page('Home'), { rootId: 'shell' })
    const response = await client.get('/')

    expect(response.headers['content-type']).toBe('text/html; charset=utf-8')
    expect(response.text).toMatch(
      /<script data-page="shell" type="application\/json">\{.*\}<\/script><div id="shell"><\/div>/,
    )
  })

  test('escapes every < in that script, and uses no entities', async () => {
    const { client } = await answering(() => page('Home', { title: '<!--<script> &amp; "' }))
    expect((await client.get('/')).text).toContain(String.raw`"\u003c!--\u003cscript> &amp; \""`)
  })

  test('is chosen by the absence of X-Inertia, never by Accept', async () => {
    const { client } = await answering(() => page('Home'))
    expect((await client.api.get('/')).headers['content-type']).toMatch(/html/)
    expect((await client.inertia.get('/')).headers).toMatchObject({
      'x-inertia': 'true',
      'content-type': expect.stringMatching(/json/),
    })
  })
})

describe('the page object', () => {
  test('has no empty metadata and no false flags', async () => {
    const { client } = await answering(() => page('Home').encryptHistory(false))
    expect((await client.inertia.get('/')).json).toEqual({
      component: 'Home',
      props: { errors: {} },
      url: '/',
      version: null,
    })
  })

  test("has a url with the mount path, a trusted proxy's prefix, the query and a trailing slash", async () => {
    const app = express().use('/team', inertia({ root }), (req) => send(req, page('Home')))
    const server = await testServer(app)
    onTestFinished(server.close)
    const proxied = server.client().inertia.with({ 'X-Forwarded-Prefix': '/outer' })

    expect((await proxied.get('/team/posts/?a=1')).page.url).toBe('/team/posts/?a=1')
    app.set('trust proxy', 'loopback')
    expect((await proxied.get('/team/posts/?a=1')).page.url).toBe('/outer/team/posts/?a=1')
  })

  test.each(['//example.org/a', '/\\example.org/a'])(
    'never has a url like %s, which names a host',
    async (path) => {
      const { client } = await answering(() => 1, { errorPages: { 404: 'Missing' } })
      expect((await client.get(path)).page.url).toBe('/example.org/a')
    },
  )

  test('marks each BigInt, and sets the flag only when there is one', async () => {
    const { client } = await answering(({ req }) =>
      page('Home', { ids: [req.query.big ? 2n ** 64n : 1] }),
    )

    expect((await client.get('/?big=1')).page).toMatchObject({
      preserveBigIntegers: true,
      props: { ids: [{ $bigint: '18446744073709551616' }] },
    })
    expect((await client.get('/')).page).not.toHaveProperty('preserveBigIntegers')
  })

  test('refuses data that looks like a BigInt marker, but only beside a real BigInt', async () => {
    const { client } = await answering(({ req }) =>
      page('Home', { data: { $bigint: 'x' }, id: req.query.big && 1n }),
    )
    expect([(await client.get('/')).status, (await client.get('/?big=1')).status]).toEqual([
      200, 500,
    ])
  })
})

describe('caching', () => {
  test('everything varies on X-Inertia, once, beside what was there', async () => {
    const replies = {
      page: () => page('Home'),
      redirect: () => redirect('/other'),
      leave: () => location('/other'),
      error: () => Promise.reject(forbidden()),
    }
    const { client } = await answering(
      ({ req }) => replies[req.query.reply](),
      {},
      {
        beforeRouting: [(_req, res, next) => (res.set('Vary', 'Cookie, X-Inertia'), next())],
      },
    )
    for (const asker of [
      client,
      client.inertia,
      client.inertia.with({ 'X-Inertia-Version': 'old' }),
    ]) {
      for (const reply of Object.keys(replies)) {
        expect((await asker.get(`/?reply=${reply}`)).headers.vary).toBe(
          'Cookie, X-Inertia, Precognition',
        )
      }
    }
  })

  test('a page is private and never stored, so Back cannot find raw JSON', async () => {
    const { client } = await answering(() => page('Home'))
    const { headers } = await client.inertia.get('/')
    expect([headers['cache-control'], headers.etag]).toEqual(['private, no-store', undefined])
  })

  test('a page that may be stored varies on all that changes it, and its variants share no ETag', async () => {
    const { client } = await answering(
      () => page('Home', { a: 1, b: 2 }).header('Cache-Control', 'private, no-cache'),
      {},
      { etag: true },
    )
    const variants = [
      await client.get('/'),
      await client.inertia.get('/'),
      await client.partial('Home', { only: ['a'] }).get('/'),
    ]

    expect(new Set(variants.map(({ headers }) => headers.etag)).size).toBe(3)
    expect(variants[1].headers.vary).toMatch(
      /Partial-Data.*Partial-Except.*Reset.*Once-Props.*Merge-Intent/,
    )
  })
})

describe('the asset version', () => {
  test.each(['old', undefined])(
    'when the client has %s, is a bodiless 409 that names the URL and the version',
    async (held) => {
      const handler = vi.fn()
      const { client } = await answering(handler, { version: () => 'new' })
      const { status, text, headers } = await client.inertia
        .with({ 'X-Inertia-Version': held })
        .get('/?a=1')

      expect([status, text, headers['x-inertia']]).toEqual([409, '', undefined])
      expect(headers).toMatchObject({ 'x-inertia-location': '/?a=1', 'x-inertia-version': 'new' })
      expect(handler).not.toHaveBeenCalled()
    },
  )

  test('is not checked on other methods, and may be a number', async () => {
    const { client } = await answering(() => page('Home'), { version: 7 })
    expect((await client.inertia.with({ 'X-Inertia-Version': 'old' }).post('/')).status).toBe(200)
    expect((await client.inertia.with({ 'X-Inertia-Version': '7' }).get('/')).page.version).toBe(
      '7',
    )
  })

  test('a conflict leaves flash, errors and history flags for the reload', async () => {
    const { client } = await answering(
      () => redirect('/other').flash('info', 'Hi').errors({ a: 'b' }).clearHistory(),
      { version: 'new' },
    )
    await (await client.inertia.with({ 'X-Inertia-Version': 'old' }).post('/')).follow()
    expect((await client.get('/other')).page).toMatchObject({
      flash: { info: ['Hi'] },
      clearHistory: true,
      props: { errors: { a: 'b' } },
    })
  })
})

describe('redirects', () => {
  const fromMiddleware = (status: number, url = '/other') =>
    answering(() => 1, {}, { middleware: [(_req, res) => res.redirect(status, url)] })

  test("a 302 becomes 303 after PUT, PATCH and DELETE, even another middleware's", async () => {
    const { client } = await fromMiddleware(302)
    const statuses = await Promise.all(
      METHODS.map(async (method) => (await client.inertia.send(method, '/')).status),
    )

    expect(statuses).toEqual([302, 302, 303, 303, 303])
    expect((await client.put('/')).status).toBe(302)
  })

  test.each([307, 308])('a %i is left alone', async (status) => {
    expect((await (await fromMiddleware(status)).client.inertia.put('/')).status).toBe(status)
  })

  test('one to a hash becomes X-Inertia-Redirect, but not for a prefetch or a plain request', async () => {
    const { client } = await fromMiddleware(302, '/other#end')
    for (const method of ['GET', 'POST']) {
      const { status, text, headers } = await client.inertia.send(method, '/')
      expect([status, text, headers['x-inertia-redirect'], headers.location]).toEqual([
        409,
        '',
        '/other#end',
        undefined,
      ])
    }
    expect((await client.inertia.with({ Purpose: 'prefetch' }).get('/')).status).toBe(302)
    expect((await client.get('/')).status).toBe(302)
  })

  test('one to a hash is converted when it also starts a session', async () => {
    const { client } = await answering(() => redirect('/other#end').flash('info', 'Hi'))
    expect((await client.inertia.put('/')).headers['x-inertia-redirect']).toBe('/other#end')
  })

  test('preserveFragment crosses the redirect, and is used once', async () => {
    const { client } = await answering(() => redirect('/other').preserveFragment())
    expect((await (await client.inertia.get('/')).follow()).page.preserveFragment).toBe(true)
    expect((await client.inertia.get('/other')).page.preserveFragment).toBeUndefined()
  })

  test('location() is a 409 with no version for Inertia, and a redirect for others', async () => {
    const { client } = await answering(() => location('/report é'), { version: '1' })
    const { status, headers } = await client.inertia.get('/')

    expect([
      status,
      headers['x-inertia-location'],
      headers['x-inertia-version'],
      headers['x-inertia'],
    ]).toEqual([409, '/report%20%C3%A9', undefined, undefined])
    expect(await client.get('/')).toMatchObject({
      status: 302,
      headers: { location: '/report%20%C3%A9' },
    })
  })

  test('one to another origin becomes a location by itself', async () => {
    const { client } = await fromMiddleware(302, 'https://example.org/pay#card')
    expect((await client.inertia.post('/')).headers['x-inertia-location']).toBe(
      'https://example.org/pay#card',
    )
  })

  test("a visit to a document that is not Inertia's becomes a location", async () => {
    const { client } = await answering(() => html('<h1>Plain</h1>'))
    expect(await client.inertia.get('/?a=1')).toMatchObject({
      status: 409,
      text: '',
      headers: { 'x-inertia-location': '/?a=1' },
    })
  })

  test.each([() => undefined, () => text('')])(
    'an empty answer goes back, for Inertia only',
    async (handler) => {
      const { client } = await answering(handler)
      await client.get('/other')

      expect(await client.inertia.post('/')).toMatchObject({
        status: 302,
        headers: { location: '/other' },
      })
      expect((await client.inertia.put('/')).status).toBe(303)
      expect((await client.post('/')).headers.location).toBeUndefined()
    },
  )

  test.each([() => text('0'), () => stream(['a']), () => stream([])])(
    'a body of 0 or a stream is not empty',
    async (handler) => {
      expect((await (await answering(handler)).client.inertia.post('/')).status).toBe(200)
    },
  )

  test('back is the page that sent the form, whatever was prefetched, reloaded or validated since', async () => {
    const { client, origin } = await answering(() => back())
    await client.inertia.with({ Purpose: 'prefetch' }).get('/other?prefetched')
    await client.partial('Other', { only: ['a'] }).get('/other?reloaded')
    await client.api.with({ Precognition: 'true' }).get('/other?validated')

    expect(
      (await client.inertia.with({ Referer: `${origin}/form` }).post('/')).headers.location,
    ).toBe('/form')
    expect((await client.inertia.with({ Referer: undefined }).post('/')).headers.location).toBe('/')
  })
})

describe('history', () => {
  test('is encrypted by setting or by page, where the browser is able to', async () => {
    const { client } = await answering(() => page('Home').encryptHistory(false), {
      encryptHistory: true,
    })

    expect((await client.get('/other')).page.encryptHistory).toBe(true)
    expect((await client.get('/')).page.encryptHistory).toBeUndefined()
    expect(
      (await client.with({ Host: '192.0.2.1' }).get('/other')).page.encryptHistory,
    ).toBeUndefined()
  })
})

describe('server-side rendering', () => {
  test('supplies the head and the whole body, with no second script or root', async () => {
    const ssr = ({ props }) => ({
      head: ['<title>T</title>'],
      body: `<main>${typeof props.id}</main>`,
    })
    const { client } = await answering(() => page('Home', { id: 1n }), { ssr })
    expect((await client.get('/')).text).toBe(
      '<!doctype html><head><title>T</title></head><body><main>bigint</main></body>',
    )
  })

  test('is skipped for visits, and a failure falls back on the browser', async () => {
    const ssr = vi.fn(() => Promise.reject(new Error('window is not defined')))
    const { client, logged } = await answering(() => page('Home'), { ssr })

    await client.inertia.get('/')
    expect(ssr).not.toHaveBeenCalled()
    expect((await client.get('/')).page.component).toBe('Home')
    expect(logged).toHaveLength(1)
  })

  test('head tags are marked as managed, and escaped', () => {
    expect(headTags({ title: '</title>', meta: { 'og:title': '"><script>' } })).toEqual([
      '<title data-inertia="title">&#60;/title&#62;</title>',
      '<meta data-inertia="og:title" property="og:title" content="&#34;&#62;&#60;script&#62;">',
    ])
  })
})
