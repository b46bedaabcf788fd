import { once } from 'node:events'
import { createReadStream } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { setTimeout as delay } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { temporaryFolder } from '../../test-support/folders.ts'
import { serve } from '../../test-support/kit.ts'
import { back, file, html, HttpError, json, redirect, stream, text } from './index.ts'

const answering = async (handler, declaration = {}, options = {}) =>
  serve((route) => ({ it: route.on('GET', 'POST')('/', declaration, handler) }), options)

test.each([
  [
    'a plain value',
    () => ({ at: new Date(0), big: 1n }),
    200,
    'application/json',
    '{"at":"1970-01-01T00:00:00.000Z","big":"1"}',
  ],
  ['null', () => null, 200, 'application/json', 'null'],
  ['text', () => text('<é>'), 200, 'text/plain', '<é>'],
  ['markup', () => html('<p>'), 200, 'text/html', '<p>'],
  ['a stream', () => stream(['a', 'b'], 'text/csv'), 200, 'text/csv', 'ab'],
  ['nothing', () => undefined, 204, undefined, ''],
])('%s is sent with its type', async (_case, handler, status, type, body) => {
  const response = await (await answering(handler)).client.get('/')
  expect([response.status, response.headers['content-type']?.split(';')[0], response.text]).toEqual(
    [status, type, body],
  )
})

test("the value's status, headers and cookies go over the declaration's", async () => {
  const declaration = {
    status: 201,
    responseHeaders: { A: 'route', B: 'route' },
    responseCookies: { c: { value: '1' } },
  }
  const { client } = await answering(
    () => json(1).status(202).header('B', 'value').cookie('d', '2').clearCookie('e'),
    declaration,
  )
  const { status, headers } = await client.get('/')

  expect([status, headers.a, headers.b]).toEqual([202, 'route', 'value'])
  expect(headers['set-cookie']).toEqual([
    'c=1; Path=/; HttpOnly; SameSite=Lax',
    'd=2; Path=/; HttpOnly; SameSite=Lax',
    expect.stringMatching(/^e=; .*1970/),
  ])
})

test('a handler may answer through res', async () => {
  const { client, logged } = await answering(({ res }) => void res.status(418).send('tea'))
  expect(await client.get('/')).toMatchObject({ status: 418, text: 'tea' })
  expect(logged).toEqual([])
})

test('an ETag lets a client that has the body get 304', async () => {
  let version = 1
  const { client } = await answering(() => ({ version }), { etag: true })
  const revalidating = client.with({ 'If-None-Match': (await client.get('/')).headers.etag })

  expect(await revalidating.get('/')).toMatchObject({ status: 304, text: '' })
  version++
  expect((await revalidating.get('/')).json).toEqual({ version: 2 })
})

describe('a redirect', () => {
  test('is 302 after a read and 303 after a write, and cannot break out of its header', async () => {
    const { client } = await answering(() => redirect('/é?a=%20&b=5%\r\nX: y'))
    expect(await client.get('/')).toMatchObject({
      status: 302,
      headers: { location: '/%C3%A9?a=%20&b=5%25%0D%0AX:%20y' },
    })
    expect((await client.post('/')).status).toBe(303)
  })

  test('back goes to a Referer on this site, and otherwise to the fallback', async () => {
    const { client, origin } = await answering(() => back('/fallback'))
    const from = async (Referer?: string) =>
      (await client.with({ Referer }).post('/')).headers.location

    expect(await from(`${origin}/posts?page=2`)).toBe('/posts?page=2')
    expect(await from(`${origin}//example.org`)).toBe('/example.org')
    for (const referer of [undefined, 'https://example.org/posts', `${origin}@example.org`]) {
      expect(await from(referer)).toBe('/fallback')
    }
  })
})

describe('a file', () => {
  async function serving(name: string, options = {}) {
    const folder = await temporaryFolder({
      'clip.mp4': '0123456789',
      'page.html': '<script>',
      'logo.svg': '<svg/>',
    })
    return (await answering(() => file(join(folder, name), options))).client
  }

  test('is sent by range', async () => {
    const client = await serving('clip.mp4')
    const part = await client.with({ Range: 'bytes=0-1' }).get('/')

    expect(part).toMatchObject({
      status: 206,
      text: '01',
      headers: { 'content-range': 'bytes 0-1/10' },
    })
    expect((await client.with({ Range: 'bytes=-3' }).get('/')).text).toBe('789')
    expect(await client.with({ Range: 'bytes=10-' }).get('/')).toMatchObject({
      status: 416,
      headers: { 'content-range': 'bytes */10' },
    })
    expect((await client.with({ Range: 'bytes=0-1', 'If-Range': '"old"' }).get('/')).status).toBe(
      200,
    )
  })

  test('is not sent again to a client that has it', async () => {
    const client = await serving('clip.mp4')
    const { etag } = (await client.get('/')).headers
    expect((await client.with({ 'If-None-Match': etag }).get('/')).status).toBe(304)
  })

  test.each([
    ['clip.mp4', 'inline'],
    ['page.html', 'attachment'],
    ['logo.svg', 'attachment'],
  ])('%s that asks to be inline is %s', async (name, disposition) => {
    const response = await (await serving(name, { inline: true })).get('/')
    expect(response.headers['content-disposition']).toBe(`${disposition}; filename="${name}"`)
  })

  test('that is missing is a 404', async () => {
    expect((await (await serving('none')).get('/')).status).toBe(404)
  })
})

describe('a stream', () => {
  test('is closed when the client leaves', async () => {
    const source = new Readable({ read: () => undefined })
    source.push('first')
    const { origin, logged } = await answering(() => stream(source))
    const [response] = await once(get(origin), 'response')

    response.destroy()
    await expect.poll(() => source.destroyed).toBe(true)
    expect(logged).toEqual([])
  })

  test('that fails is logged and cut off, never ended as if it were whole', async () => {
    async function* failing() {
      yield 'first'
      throw new Error('lost')
    }
    const { client, logged } = await answering(() => stream(failing()))
    await expect(client.get('/')).rejects.toThrow(/aborted|hang up/)
    await expect.poll(() => logged).toMatchObject([{ err: { message: 'lost' } }])
  })
})

test.each(['GET', 'HEAD'])(
  'a stream that fails before its first byte does not end the process on %s',
  async (method) => {
    const slowToSend = () => delay(20)
    const { client } = await answering(() => stream(createReadStream('/no/such/file')), {
      afterRequest: slowToSend,
    })
    expect((await client.send(method, '/')).status).toBe(method === 'GET' ? 500 : 200)
  },
)

describe('an error', () => {
  const failing = () => Promise.reject(new Error('password=hunter2'))

  test('has its status, detail, extra fields and headers', async () => {
    const error = new HttpError(409, 'Taken.', {
      extra: { name: 'x' },
      headers: { 'Retry-After': '5' },
    })
    const response = await (await answering(() => Promise.reject(error))).client.api.get('/')

    expect(response.json).toEqual({
      type: 'about:blank',
      title: 'Conflict',
      status: 409,
      detail: 'Taken.',
      name: 'x',
    })
    expect(response.headers['retry-after']).toBe('5')
  })

  test('that was unexpected shows only an id, which is in the log', async () => {
    const { client, logged } = await answering(failing)
    const { json: problem, text: body } = await client.api.get('/')

    expect(logged).toMatchObject([{ requestId: problem.id, err: { message: 'password=hunter2' } }])
    expect(body).not.toContain('hunter2')
  })

  test('shows its stack in development', async () => {
    const { client } = await answering(failing, {}, { debug: true })
    expect((await client.get('/')).text).toContain('replies.test.ts')
  })

  test('is answered even when the error handler fails too', async () => {
    const { client, logged } = await answering(failing, { onError: failing })
    expect((await client.get('/')).status).toBe(500)
    expect(logged.map(({ message }) => message)).toEqual([
      'A request failed',
      'An error handler failed',
    ])
  })
})
