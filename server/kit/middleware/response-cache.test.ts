import { expect, test } from 'vitest'
import { servePages } from '../../test-support/kit.ts'
import { forbidden, guard, json } from '../http/index.ts'
import { page } from '../inertia/index.ts'
import { memoryStore } from '../stores/index.ts'
import { cspNonce, csrf, responseCache } from './index.ts'

async function start(options, reply = (runs, _context) => json(runs)) {
  let runs = 0
  const notBanned = guard({}, ({ req }) =>
    req.get('Banned') ? Promise.reject(forbidden()) : undefined,
  )
  const declaration = { cache: responseCache({ seconds: 60, ...options }), guards: [notBanned] }
  const { client } = await servePages(
    (route) => ({
      it: route.on('GET', 'POST')('/', { ...declaration, options: { csrf: false } }, (context) =>
        reply(++runs, context),
      ),
    }),
    {},
    { middleware: [csrf()] },
  )
  return { client: client.with({ Cookie: undefined }), runs: () => runs }
}

test('repeats a response, headers and all, for the same URL and for reads only', async () => {
  const { client } = await start({}, (runs) => json(runs).header('Mine', 'yes'))
  await client.get('/')

  expect(await client.get('/')).toMatchObject({ json: 1, headers: { mine: 'yes' } })
  expect([(await client.get('/?page=2')).json, (await client.post('/')).json]).toEqual([2, 3])
})

test('forgets it when its lifetime is over', async () => {
  const { client } = await start({ seconds: 0.05, store: memoryStore() })
  await client.get('/')
  await expect.poll(async () => (await client.get('/')).json).toBe(2)
})

test.each(['Cookie', 'Authorization', 'X-Api-Key'])(
  'keeps people apart by %s, even with a key of its own',
  async (header) => {
    const { client } = await start({ key: () => 'one key' })
    const as = async (who: string) => (await client.with({ [header]: `who=${who}` }).get('/')).json
    expect([await as('ana'), await as('ben'), await as('ana')]).toEqual([1, 2, 1])
  },
)

test('shares when told to, under the given key, and still runs the guards', async () => {
  const { client } = await start({ shared: true, key: (req) => req.path })
  await client.with({ Cookie: 'who=ana' }).get('/?a')

  expect((await client.with({ Cookie: 'who=ben' }).get('/?b')).json).toBe(1)
  expect((await client.with({ Banned: '1' }).get('/')).status).toBe(403)
})

test('honours Vary', async () => {
  const { client } = await start(
    { shared: true },
    (_runs, { req, res }) => (res.vary('Accept-Language'), req.get('Accept-Language')),
  )
  for (const language of ['pt', 'sv'])
    expect((await client.with({ 'Accept-Language': language }).get('/')).json).toBe(language)
})

test.each([
  ['a cookie', () => json(1).cookie('a', 'b')],
  ['flash', () => json(1).flash('info', 'Hello')],
  ['a nonce', (_runs, { req }) => cspNonce(req)],
  ['a CSRF token', (_runs, { req }) => req.csrfToken()],
  ['a page', () => page('Home')],
  ['another status', () => json(1).status(202)],
])('never keeps a response with %s', async (_case, reply) => {
  const { client, runs } = await start({ shared: true }, reply)
  await client.get('/')
  await client.get('/')
  expect(runs()).toBe(2)
})
