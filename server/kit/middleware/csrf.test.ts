import { expect, test } from 'vitest'
import { z } from 'zod'
import { servePages } from '../../test-support/kit.ts'
import { Upload } from '../http/index.ts'
import { page } from '../inertia/index.ts'
import { multipart } from '../testing/index.ts'
import { csrf } from './index.ts'

async function start(options = {}) {
  const started = await servePages(
    (route) => ({
      page: route.get('/', () => page('Form')),
      data: route.get('/data', () => 1),
      save: route.post(
        '/',
        { body: z.object({ file: z.instanceof(Upload).optional() }), limits: { files: 1 } },
        ({ body }) => body.file?.size ?? 0,
      ),
      hook: route.post('/hook', { options: { csrf: false } }, () => 1),
    }),
    {},
    { middleware: [csrf(options)] },
  )
  const first = await started.client.get('/')
  const token = started.client.cookie(options.cookieName ?? 'XSRF-TOKEN')
  return { ...started, first, token, bare: started.client.with({ 'X-XSRF-Token': undefined }) }
}

test('a page sets a cookie that scripts can read, and other responses start no session', async () => {
  const { first, newClient } = await start()
  expect(
    first.headers['set-cookie'].find((cookie) => cookie.startsWith('XSRF-TOKEN=')),
  ).not.toContain('HttpOnly')
  expect((await newClient().get('/data')).headers['set-cookie']).toBeUndefined()
})

test('a page leaves a cookie that is still good alone, since a newer one may have arrived meanwhile', async () => {
  expect((await (await start()).client.get('/')).headers['set-cookie']).toBeUndefined()
})

test('the token is accepted in either header, in a form, and ahead of a file', async () => {
  const { client, bare, token } = await start()
  expect((await client.post('/')).status).toBe(200)
  expect((await bare.with({ 'X-CSRF-Token': token }).post('/')).status).toBe(200)
  expect((await bare.post('/', new URLSearchParams({ _csrf: token }))).status).toBe(200)
  expect(
    (await bare.post('/', multipart({ _csrf: token, file: new File(['x'.repeat(500_000)], 'x') })))
      .json,
  ).toBe(500_000)
})

test("no token, a wrong one or another session's is refused, unless the route opts out", async () => {
  const { bare, newClient } = await start()
  const other = newClient()
  await other.get('/')

  for (const token of [undefined, 'nonsense', other.cookie('XSRF-TOKEN')]) {
    expect((await bare.with({ 'X-XSRF-Token': token }).post('/')).status).toBe(403)
  }
  expect((await bare.post('/', { _csrf: ['a'] })).status).toBe(403)
  expect((await bare.post('/hook')).status).toBe(200)
})

test('a form whose session had gone succeeds when it is sent again', async () => {
  const client = (await start()).newClient()
  expect([(await client.post('/')).status, (await client.post('/')).status]).toEqual([403, 200])
})

test('a right token from another origin is refused, unless that origin is trusted', async () => {
  const { client, origin } = await start({ trustedOrigins: ['https://app.example'] })
  const statusFrom = async (headers) => (await client.with(headers).post('/')).status

  for (const Origin of ['https://example.org', 'null', 'http://127.0.0.1:1'])
    expect(await statusFrom({ Origin })).toBe(403)
  expect(await statusFrom({ 'Sec-Fetch-Site': 'cross-site' })).toBe(403)
  for (const Origin of [origin, 'https://app.example'])
    expect(await statusFrom({ Origin })).toBe(200)
})

test('the cookie and the header can be renamed', async () => {
  const { bare, token } = await start({ cookieName: 'guard', headerName: 'X-Guard' })
  expect((await bare.with({ 'X-Guard': token }).post('/')).status).toBe(200)
})
