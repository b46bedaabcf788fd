import { join } from 'node:path'
import type { Page } from '@playwright/test'
import express from 'express'
import { z } from 'zod'
import { back, empty, html, InvalidInput, redirect, Upload } from '../../server/kit/http/index.ts'
import compatible from '../../server/kit/inertia-node/index.ts'
import {
  defer,
  headTags,
  merge,
  once,
  page as show,
  scroll,
} from '../../server/kit/inertia/index.ts'
import { testServer } from '../../server/kit/testing/index.ts'
import { holdRequests } from '../../server/kit/playwright/index.ts'
import { expect, test } from './fixtures.ts'

async function open(page: Page, url: string) {
  await page.goto(url)
  await page.locator('#app > *').first().waitFor()
}
const visit = (page: Page, url: string, options = {}) =>
  page.evaluate(([to, how]) => window.visit(to, how), [url, options])
const reload = (page: Page, options = {}) => page.evaluate((how) => window.reload(how), options)
const flashes = (page: Page) => page.evaluate(() => window.flashes)

async function expectProps(page: Page, props: object) {
  await expect
    .poll(async () => JSON.parse(await page.getByRole('status').textContent()))
    .toEqual({ errors: {}, ...props })
}

test('the client boots from the first page, whatever its text, and revives BigInts but not dates', async ({
  page,
  serve,
}) => {
  const origin = await serve((route) => ({
    home: route.get('/', () =>
      show('Home', { text: '<!--<script> &amp; <hx-partial>', id: 2n ** 64n, at: new Date(0) }),
    ),
  }))
  await open(page, origin)
  await expectProps(page, {
    text: '<!--<script> &amp; <hx-partial>',
    id: '18446744073709551616n',
    at: '1970-01-01T00:00:00.000Z',
  })
})

test("the client boots from an inertia-node app's template", async ({ page, built }) => {
  const template = (text: string) =>
    `<link rel="icon" href="data:,"><script type="module" src="/client.js"></script><body id="app" data-page='${text}'></body>`
  const app = express().use(express.static(built), compatible(template))
  const server = await testServer(
    app.get('/', (req) =>
      req.Inertia.render({ component: 'Home', props: { later: defer(() => '&amp;') } }),
    ),
  )

  await open(page, server.origin)
  await expectProps(page, { later: '&amp;' })
  await server.close()
})

test('after a deploy, a background reload leaves the page alone and a visit loads it afresh', async ({
  page,
  serve,
  consoleErrors,
}) => {
  consoleErrors.allowStatus(409)
  let version = 1
  const origin = await serve(
    (route) => ({ any: route.get(['/', '/other'], () => show('Home', { version })) }),
    { version: () => version },
  )
  await open(page, origin)
  version = 2

  await reload(page)
  await expectProps(page, { version: 1 })
  const loaded = page.waitForEvent('load')
  await page.evaluate(() => window.router.visit('/other'))
  await loaded
  await expectProps(page, { version: 2 })
})

test('a redirect keeps its own hash, or the requested one when told to', async ({
  page,
  serve,
  consoleErrors,
}) => {
  consoleErrors.allowStatus(409)
  const origin = await serve((route) => ({
    any: route.get(['/', '/post'], () => show('Home')),
    comment: route.put('/comment', () => redirect('/post#comment').flash('info', 'Sent')),
    moved: route.get('/old', () => redirect('/').preserveFragment()),
  }))
  await open(page, origin)

  await visit(page, '/comment', { method: 'put' })
  await expect(page).toHaveURL(`${origin}/post#comment`)
  await expect.poll(() => flashes(page)).toEqual([{ info: ['Sent'] }])
  await visit(page, '/old#part')
  await expect(page).toHaveURL(`${origin}/#part`)
})

test("the request after a redirect reuses the visit's bag and filter, and gets its flash", async ({
  page,
  serve,
}) => {
  let count = 0
  const origin = await serve((route) => ({
    home: route.get('/', () => show('Home', { a: ++count, b: count })),
    save: route.post('/save', () => back().errors({ name: 'Bad' }).flash('info', 'Hi')),
  }))
  await open(page, origin)
  await visit(page, '/save', { method: 'post', errorBag: 'pet', only: ['a'] })

  await expectProps(page, { a: 2, b: 1, errors: { pet: { name: 'Bad' } } })
  expect(await flashes(page)).toEqual([{ info: ['Hi'] }])
})

test('a dotted reload changes one branch, and loses neither siblings nor array items', async ({
  page,
  serve,
}) => {
  let n = 0
  const origin = await serve((route) => ({
    home: route.get('/', () =>
      show('Home', { n: ++n, user: { a: n, b: n }, rows: [{ a: n }, { a: n }] }),
    ),
  }))
  await open(page, origin)
  await reload(page, { only: ['user.a', 'rows.0.a'] })
  await expectProps(page, { n: 1, user: { a: 2, b: 1 }, rows: [{ a: 2 }, { a: 2 }] })
})

test('an instant visit has the shared props before the server answers', async ({ page, serve }) => {
  const origin = await serve(
    (route) => ({
      home: route.get('/', () => show('Home', { own: 1 })),
      slow: route.get('/slow', () => new Promise(() => {})),
    }),
    { props: { user: 'Ana' } },
  )
  await open(page, origin)
  await page.evaluate(() => window.router.visit('/slow', { component: 'Slow' }))

  await expect(page.getByRole('heading')).toHaveText('Slow')
  await expectProps(page, { user: 'Ana' })
})

test('deferred props take one request a group, and a rescued one can be asked for again', async ({
  page,
  serve,
}) => {
  const asked = []
  let isDown = true
  const origin = await serve((route) => ({
    home: route.get('/', ({ req }) => {
      asked.push(req.get('X-Inertia-Partial-Data') ?? 'page')
      const shaky = defer(() => (isDown ? Promise.reject(new Error('down')) : 3), {
        group: 'side',
        rescue: true,
      })
      return show('Panels', { a: defer(() => 1), b: { c: defer(() => 2) }, shaky })
    }),
  }))
  await page.goto(origin)
  await expect(page.getByText('Rescued')).toBeVisible()

  isDown = false
  await reload(page, { only: ['shaky'] })
  await expectProps(page, { a: 1, b: { c: 2 }, shaky: 3 })
  expect(asked.toSorted()).toEqual(['a,b.c', 'page', 'shaky', 'shaky'])
})

test('merged props append, prepend, match and merge deeply on a partial reload only, until reset', async ({
  page,
  serve,
}) => {
  let n = 0
  const origin = await serve((route) => ({
    home: route.get('/', () =>
      show('Home', {
        after: merge([++n]),
        before: merge([n], { prepend: true }),
        matched: merge([{ id: 0, n }, { id: n }], { matchOn: 'id' }),
        deep: merge({ by: { [n]: true } }, { deep: true }),
      }),
    ),
  }))
  await open(page, origin)
  await reload(page, { except: ['nothing'] })
  const merged = {
    before: [2, 1],
    matched: [{ id: 0, n: 2 }, { id: 1 }, { id: 2 }],
    deep: { by: { 1: true, 2: true } },
  }
  await expectProps(page, { after: [1, 2], ...merged })

  await reload(page, { reset: ['after'] })
  await expectProps(page, { after: [3], ...merged })
  await reload(page)
  await expectProps(page, {
    after: [4],
    before: [4],
    matched: [{ id: 0, n: 4 }, { id: 4 }],
    deep: { by: { 4: true } },
  })
})

test('an endless list grows both ways, down to page 0, and then stops', async ({ page, serve }) => {
  const origin = await serve((route) => ({
    home: route.get('/', { query: z.object({ cursor: z.number() }) }, ({ query: { cursor } }) =>
      show('List', {
        rows: scroll(() => ({
          items: [{ id: `Row ${cursor}` }],
          previousCursor: cursor > 0 ? cursor - 1 : null,
          nextCursor: cursor < 2 ? cursor + 1 : null,
        })),
      }),
    ),
  }))
  await open(page, `${origin}/?cursor=1`)
  for (const name of ['Later', 'Earlier']) {
    await page.getByRole('button', { name }).click()
    await expect(page.getByRole('button', { name })).toBeHidden()
  }
  await expect(page.getByRole('paragraph')).toHaveText(['Row 0', 'Row 1', 'Row 2'])
})

test('a once prop is evaluated once, until a page goes without it', async ({ page, serve }) => {
  let runs = 0
  const origin = await serve((route) => ({
    with: route.get(['/', '/next'], () => show('Home', { plans: once(() => ++runs) })),
    without: route.get('/without', () => show('Other')),
  }))
  await open(page, origin)
  await visit(page, '/next')
  await expectProps(page, { plans: 1 })

  await visit(page, '/without')
  await visit(page, '/next')
  await expectProps(page, { plans: 2 })
})

test('flash fires once, whatever is prefetched or deferred meanwhile, and not again on Back', async ({
  page,
  serve,
}) => {
  const origin = await serve((route) => ({
    home: route.get('/', () => show('Home', { later: defer(() => 1) })),
    other: route.get(['/cached', '/last'], () => show('Other')),
    leave: route.post('/leave', () => empty().flash('info', 'Waiting')),
  }))
  const release = await holdRequests(
    page,
    (request) => 'x-inertia-partial-data' in request.headers(),
  )
  await open(page, origin)
  await page.request.post(`${origin}/leave`)
  release()
  await expectProps(page, { later: 1 })

  await page.evaluate(
    () =>
      new Promise((done) => window.router.prefetch('/cached', { onPrefetched: () => done(null) })),
  )
  await page.evaluate(() => window.router.visit('/cached'))
  await expect(page).toHaveURL(/cached/)
  expect(await flashes(page)).toEqual([])

  await visit(page, '/last')
  await visit(page, '/')
  await page.goBack()
  await expect(page.getByRole('heading')).toHaveText('Other')
  expect(await flashes(page)).toEqual([{ info: ['Waiting'] }])
})

test('clearHistory makes encrypted pages unreadable, so Back has to ask the server', async ({
  page,
  serve,
}) => {
  let secret = 'yes'
  const origin = await serve((route) => ({
    home: route.get('/', () => show('Home', { secret }).encryptHistory()),
    other: route.get('/other', () => show('Other')),
    out: route.post('/out', () => redirect('/other').clearHistory()),
  }))
  await open(page, origin)
  secret = 'no more'
  await visit(page, '/other')
  await page.goBack()
  await expectProps(page, { secret: 'yes' })

  await visit(page, '/out', { method: 'post' })
  await page.goBack()
  await expectProps(page, { secret: 'no more' })
})

test('an error page and a plain document are both shown as pages, not in a dialog', async ({
  page,
  serve,
  consoleErrors,
}) => {
  consoleErrors.allowStatus(404, 409)
  const origin = await serve(
    (route) => ({
      home: route.get('/', () => show('Home')),
      plain: route.get('/plain', () => html('<link rel="icon" href="data:,"><h1>Plain</h1>')),
    }),
    { errorPages: { 404: 'Missing' } },
  )
  await open(page, origin)
  await visit(page, '/nowhere')
  await expect(page.getByRole('heading')).toHaveText('Missing')

  await page.evaluate(() => window.router.visit('/plain'))
  await expect(page.getByRole('heading')).toHaveText('Plain')
})

test('the client sends the token, and the same value arrives as JSON, multipart or a query', async ({
  page,
  serve,
}) => {
  const Data = z.object({
    on: z.boolean(),
    none: z.string().nullable(),
    at: z.iso.datetime(),
    big: z.string(),
    tags: z.array(z.string()),
    rows: z.array(z.number()),
    range: z.object({ from: z.number() }),
  })
  const received = []
  const origin = await serve(
    (route) => ({
      home: route.get('/', () => show('Home')),
      save: route.put(
        '/data',
        { body: Data.extend({ file: z.instanceof(Upload).optional() }), limits: { files: 1 } },
        ({ body: { file, ...data } }) => void received.push(data, file?.name),
      ),
      find: route.get(
        '/data',
        { query: Data },
        ({ query }) => (received.push(query), show('Home')),
      ),
    }),
    { checksCsrf: true },
  )
  await open(page, origin)
  await page.evaluate(async () => {
    const data = {
      on: false,
      none: null,
      at: new Date(0),
      big: 2n ** 64n,
      tags: [],
      rows: [1, 2],
      range: { from: 3 },
    }
    await window.visit('/data', { method: 'put', data })
    await window.visit('/data', {
      method: 'put',
      data: { ...data, file: new File(['x'], 'é.txt') },
    })
    // The client leaves a Date out of a query.
    await window.visit('/data', { data: { ...data, at: data.at.toISOString() } })
  })

  const value = {
    on: false,
    none: null,
    at: '1970-01-01T00:00:00.000Z',
    big: '18446744073709551616',
    tags: [],
    rows: [1, 2],
    range: { from: 3 },
  }
  expect(received).toEqual([value, undefined, value, 'é.txt', value])
})

test('live validation and useHttp both read the answers of one route', async ({
  page,
  serve,
  consoleErrors,
}) => {
  consoleErrors.allowStatus(422)
  const body = z.object({
    name: z.string(),
    pets: z.array(z.object({ name: z.string().min(1, 'Name it') })),
  })
  const origin = await serve(
    (route) => ({
      home: route.get('/', () => show('Forms')),
      save: route.post('/save', { body }, ({ body: { name } }) =>
        name ? { name } : Promise.reject(new InvalidInput({ name: 'Missing' })),
      ),
    }),
    { checksCsrf: true },
  )
  await open(page, origin)

  await page.getByRole('button', { name: 'Check pets' }).click()
  await expect(page.getByRole('status')).toHaveText('{"pets.0.name":"Name it"}')
  await page.getByRole('button', { name: 'Send' }).click()
  await expect(page.getByRole('status')).toContainText('"name":"Missing"')
  await page.getByRole('textbox').fill('Ana')
  await page.getByRole('button', { name: 'Send' }).click()
  await expect(page.getByRole('status')).toContainText('{"name":"Ana"}')
})

test('a page that was rendered on the server is hydrated, with its escaped head', async ({
  page,
  serve,
  built,
}) => {
  const { render } = await import(join(built, 'render.mjs'))
  const title = '</title><!--<script>'
  const origin = await serve(
    (route) => ({
      home: route.get('/', () => show('Counter', { title, head: headTags({ title }) })),
    }),
    { ssr: render },
  )
  const source = await (await page.goto(origin)).text()

  expect(source.match(/id="app"/g)).toHaveLength(1)
  expect(source).toMatch(/data-server-rendered.*<button>/)
  await expect(page).toHaveTitle(title)
  await expect(async () => {
    await page.getByRole('button').click()
    await expect(page.getByRole('button')).not.toHaveText(/ 0$/, { timeout: 500 })
  }).toPass()
})
