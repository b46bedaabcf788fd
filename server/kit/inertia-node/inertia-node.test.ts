import express from 'express'
import original from 'inertia-node'
import { describe, expect, onTestFinished, test } from 'vitest'
import { testServer } from '../testing/index.ts'
import ours, { defer, merge } from './index.ts'

const html = (pageString, viewData) =>
  `<title>${viewData.viewData?.title}</title><div id="app" data-page='${pageString}'></div>`

/** An app as the package's users write one. Only `inertia` differs between the two runs. */
async function start(inertia) {
  const team = express.Router()
  team.use(inertia(html, '2'))
  team.use(
    (req, _res, next) => (
      req.Inertia.shareProps({ user: 'Ana' }).setHeaders({ 'X-Team': 'Mill' }),
      next()
    ),
  )
  team.get('/posts', (req) =>
    req.Inertia.setViewData({ title: 'Posts' }).render({
      component: 'Posts',
      props: { posts: async () => [{ title: req.query.title ?? `It's "on"` }], count: 1 },
    }),
  )
  team.get('/missing', (req) => req.Inertia.setStatusCode(404).render({ component: 'Missing' }))
  team.all('/save', (req) => req.Inertia.redirect('/team/posts'))
  team.all('/back', (req) => req.Inertia.redirect())

  const server = await testServer(express().use('/team', team))
  onTestFinished(server.close)
  return server.client().with({ 'X-Inertia-Version': '2', Referer: `${server.origin}/team/posts` })
}

/** Reads the attribute as a browser would. */
function attributeOf(document: string) {
  const entities = { '&quot;': '"', '&amp;': '&' }
  const raw = /data-page='([^']*)'/.exec(document)[1]
  return raw.replaceAll(/&#(\d+);|&\w+;/g, (entity, code) =>
    code ? String.fromCharCode(code) : entities[entity],
  )
}

/** What an app or a client can observe, less the two fields that Inertia 3 added. */
function observed({ status, headers, text }, origin: string) {
  const type = headers['content-type']?.split(';')[0]
  const { sharedProps: _shared, ...page } = type
    ? JSON.parse(type === 'text/html' ? attributeOf(text) : text)
    : {}
  delete page.props?.errors
  const location = headers.location?.replace(origin, '')
  return {
    status,
    type,
    page,
    location,
    team: headers['x-team'],
    inertia: headers['x-inertia'],
    title: /<title>(.*?)</.exec(text)?.[1],
  }
}

test.each([
  ['a first page', 200, (client) => client.get('/team/posts?page=2')],
  ['a visit', 200, (client) => client.inertia.get('/team/posts')],
  [
    'a partial reload',
    200,
    (client) => client.partial('Posts', { only: ['posts'] }).get('/team/posts'),
  ],
  [
    'a partial reload of another component',
    200,
    (client) => client.partial('Other', { only: ['posts'] }).get('/team/posts'),
  ],
  ['a status', 404, (client) => client.inertia.get('/team/missing')],
  ['a redirect after POST', 302, (client) => client.inertia.post('/team/save')],
  ['a redirect after PUT', 303, (client) => client.put('/team/save')],
  ['a redirect back', 303, (client) => client.inertia.delete('/team/back')],
  [
    'an old version',
    409,
    (client) => client.inertia.with({ 'X-Inertia-Version': '1' }).get('/team/posts'),
  ],
])('both answer %s alike', async (_case, status, ask) => {
  const [theirs, mine] = [await start(original), await start(ours)]
  const expected = observed(await ask(theirs), theirs.origin)

  expect(expected.status).toBe(status)
  expect(observed(await ask(mine), mine.origin)).toEqual(expected)
})

describe("they differ in the package's faults:", () => {
  const both = async (ask) => [await ask(await start(original)), await ask(await start(ours))]

  test('an unescaped &', async () => {
    const titles = await both(async (client) => {
      const { text } = await client.get('/team/posts?title=%26amp;')
      return JSON.parse(attributeOf(text)).props.posts[0].title
    })
    expect(titles).toEqual(['&', '&amp;'])
  })

  test('a wrong Vary', async () => {
    expect(
      await both(async (client) => (await client.inertia.get('/team/posts')).headers.vary),
    ).toEqual(['Accept', 'X-Inertia'])
  })

  test('the lost mount path', async () => {
    const stale = async (client) =>
      (await client.inertia.with({ 'X-Inertia-Version': '1' }).get('/team/posts')).headers[
        'x-inertia-location'
      ]
    expect(await both(stale)).toEqual(['/posts', '/team/posts'])
  })

  test('the old first page', async () => {
    const hasScript = async (client) =>
      (await client.get('/team/posts')).text.includes(
        '<script data-page="app" type="application/json">',
      )
    expect(await both(hasScript)).toEqual([false, true])
  })
})

test('ours also has deferred and merged props, view data by its own name, and errors that reach Express', async () => {
  const app = express()
    .use(
      ours((pageString, { title }) => `${title}<main id="root" data-page="${pageString}"></main>`),
    )
    .get(
      '/',
      (req) =>
        void req.Inertia.setViewData({ title: 'Home' }).render({
          component: 'Home',
          props: { a: defer(() => 1), b: merge([2]) },
        }),
    )
    .get(
      '/fail',
      (req) =>
        void req.Inertia.render({
          component: 'Home',
          props: { a: () => Promise.reject(new Error('lost')) },
        }),
    )
    .use((error, _req, res, _next) => res.status(500).send(error.message))
  const server = await testServer(app)
  onTestFinished(server.close)
  const first = await server.client().get('/')

  expect(first.text).toMatch(/^Home<script data-page="root"/)
  expect(first.page).toMatchObject({
    version: '1',
    deferredProps: { default: ['a'] },
    mergeProps: ['b'],
  })
  expect((await server.client().get('/fail')).text).toBe('lost')
})
