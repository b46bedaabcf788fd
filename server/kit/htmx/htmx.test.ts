import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { temporaryFolder } from '../../test-support/folders.ts'
import { servePages } from '../../test-support/kit.ts'
import { forbidden, provider, redirect, unauthorized } from '../http/index.ts'
import { page } from '../inertia/index.ts'
import { views } from '../views/index.ts'
import {
  byId,
  clientRedirect,
  fragment,
  htmx,
  htmxRequest,
  navigate,
  refresh,
  stopPolling,
  template,
} from './index.ts'

const TEMPLATES = {
  'layout.njk': '<html>{{ site }}|{{ flash.info }}|{% block body %}{% endblock %}</html>',
  'ui.njk': '{% macro bold(text) %}<b>{{ text }}</b>{% endmacro %}',
  'list.njk': `{% extends "layout.njk" %}{% from "ui.njk" import bold %}{% set unit = "items" %}
    {% block body %}<h1>List</h1>{% block count %}{{ bold(n) }} {{ unit }}{% endblock %}{% endblock %}`,
  'form.njk': '{{ errors.name }}|{{ errors.pet.name }}|{{ old.name }}|{{ old.password }}',
}

async function answering(handler, declaration = {}) {
  const loadSite = vi.fn(() => ({ site: 'Site' }))
  const directory = await temporaryFolder(TEMPLATES)
  const started = await servePages(
    (route) => ({
      it: route.on('GET', 'POST', 'DELETE')(
        '/',
        { provide: { hx: htmxRequest }, ...declaration },
        handler,
      ),
      list: route.get('/list', () => template('list#count', { n: '<2' })),
      form: route.get('/form', () => fragment('form')),
      react: route.get('/react', () => page('React')),
    }),
    { redirects: { 401: '/login' } },
    { middleware: [views({ directory, shared: provider({}, loadSite) }), htmx()] },
  )
  const { client } = started
  const restore = { 'HX-History-Restore-Request': 'true' }
  const restoring = {
    2: client.htmx2.with(restore),
    4: client.with({ ...restore, 'HX-Request-Type': 'full' }),
  }
  return { ...started, loadSite, restoring }
}

describe('reading a request', () => {
  const details = ({ hx }) => (hx ? { ...hx } : null)

  test('knows htmx by either header, and version 4 by its request type', async () => {
    const { client, restoring } = await answering(details)

    expect((await client.get('/')).json).toBeNull()
    expect((await client.htmx2.get('/')).json).toMatchObject({ version: 2, wantsFragment: true })
    expect((await restoring[4].get('/')).json).toMatchObject({
      version: 4,
      isHistoryRestore: true,
      wantsFragment: false,
    })
  })

  test('on version 4 splits at the first # and decodes', async () => {
    const { client } = await answering(details)
    const headers = {
      'HX-Source': 'li#a#%C3%A9',
      'HX-Target': 'body',
      'HX-Prompt': '100%25',
      'HX-Boosted': 'true',
      'HX-Current-URL': 'http://x/%20',
    }
    expect((await client.htmx.with(headers).get('/')).json).toMatchObject({
      source: { tag: 'li', id: 'a#é' },
      target: { tag: 'body' },
      prompt: '100%',
      isBoosted: true,
      currentUrl: 'http://x/%20',
    })
  })

  test('on version 2 decodes only what is marked as encoded, and bad encoding never throws', async () => {
    const { client } = await answering(details)
    const headers = {
      'HX-Trigger': '%C3%A9',
      'HX-Trigger-URI-AutoEncoded': 'true',
      'HX-Target': '50%25',
      'HX-Trigger-Name': 'q',
    }

    expect((await client.htmx2.with(headers).get('/')).json).toMatchObject({
      source: { id: 'é' },
      target: { id: '50%25' },
      sourceName: 'q',
    })
    expect((await client.htmx.with({ 'HX-Target': 'div#%E0%' }).get('/')).json.target).toEqual({
      tag: 'div',
      id: '%E0%',
    })
  })
})

describe('one template', () => {
  test('is its block for a fragment, with its imports but without the layout or its data', async () => {
    const { client, loadSite } = await answering(() => 1)
    for (const asker of [client.htmx, client.htmx2])
      expect((await asker.get('/list')).text).toBe('<b>&lt;2</b> items')
    expect(loadSite).not.toHaveBeenCalled()
  })

  test('is the whole page for a browser, a restore, a full request, and a boost on version 2', async () => {
    const { client, restoring } = await answering(() => 1)
    const askers = [
      client,
      restoring[2],
      restoring[4],
      client.htmx.with({ 'HX-Request-Type': 'full' }),
      client.htmx2.with({ 'HX-Boosted': 'true' }),
    ]
    for (const asker of askers)
      expect((await asker.get('/list')).text).toBe(
        '<html>Site||<h1>List</h1><b>&lt;2</b> items</html>',
      )
  })

  test('varies on what chose the body, on the page too, and on the target only if it was read', async () => {
    const { client } = await answering(({ hx }) => template('list#count', { n: hx.target?.id }))
    const { vary } = (await client.get('/list')).headers

    expect(vary).toContain('HX-Request, HX-Request-Type, HX-Boosted, HX-History-Restore-Request')
    expect(vary).not.toContain('HX-Target')
    expect((await client.htmx.get('/')).headers.vary).toContain('HX-Target')
  })

  test('that lacks the block says so', async () => {
    const { client, logged } = await answering(() => fragment('list#nothing'))
    await client.htmx.get('/')
    expect(logged[0].err.message).toContain('has no block "nothing"')
  })
})

describe('instructions', () => {
  test('out-of-band parts are hx-partial elements, and alone they leave the target be', async () => {
    const { client } = await answering(() =>
      fragment().oob('[a="b"]', 'list#count', { n: 1 }, 'append').remove('#old'),
    )
    const { text, headers } = await client.htmx2.get('/')

    expect(headers['hx-reswap']).toBe('none')
    expect(text).toBe(
      '<hx-partial hx-target="[a=&#34;b&#34;]" hx-swap="beforeend"><b>1</b> items</hx-partial><hx-partial hx-target="#old" hx-swap="delete"></hx-partial>',
    )
  })

  test.each([
    [
      () => fragment('form').stopPolling(),
      { 'hx-retarget': 'closest *', 'hx-reswap': 'outerHTML' },
    ],
    [() => stopPolling({ remove: true }), { 'hx-retarget': 'closest *', 'hx-reswap': 'delete' }],
    [() => stopPolling(), { 'hx-reswap': 'none' }],
  ])('polling stops with 286', async (handler, headers) => {
    expect(await (await answering(handler)).client.htmx.get('/')).toMatchObject({
      status: 286,
      headers,
    })
  })

  test.each([
    ['hx-redirect', '/%C3%A9', () => clientRedirect('/é')],
    ['hx-refresh', 'true', () => refresh()],
    ['hx-location', '{"path":"/a?b=1,path"}', () => navigate('/a?b=1,path')],
  ])(
    '%s comes alone on a 200, and a browser gets a redirect instead',
    async (header, value, handler) => {
      const { client } = await answering(handler)
      const { status, headers } = await client.htmx.post('/')

      expect([status, Object.entries(headers).filter(([name]) => name.startsWith('hx-'))]).toEqual([
        200,
        [[header, value]],
      ])
      expect((await client.post('/')).status).toBe(303)
    },
  )

  test('a location carries its options as ASCII JSON', async () => {
    const options = {
      source: '#a',
      target: '#b',
      select: '#c',
      values: { q: 'é' },
      headers: { A: 'b' },
    }
    const { client } = await answering(() =>
      navigate('/a', { ...options, event: 'click', swap: 'outerMorph', push: false }),
    )
    const header = (await client.htmx2.get('/')).headers['hx-location']

    expect(JSON.parse(header)).toEqual({
      path: '/a',
      ...options,
      event: { type: 'click' },
      swap: 'outerHTML',
      push: 'false',
    })
    expect(header).toMatch(/^[ -~]+$/)
  })

  test('only the last of push and replace is sent, encoded or as false', async () => {
    const { client } = await answering(({ req }) =>
      req.query.no ? fragment().pushUrl(false) : fragment().pushUrl('/a').replaceUrl('/é'),
    )
    const { headers } = await client.htmx.get('/')

    expect([headers['hx-push-url'], headers['hx-replace-url']]).toEqual([undefined, '/%C3%A9'])
    expect((await client.htmx.get('/?no=1')).headers['hx-push-url']).toBe('false')
  })

  test('a retarget of this is translated, and selectors are escaped', async () => {
    const { client } = await answering(() =>
      fragment('form')
        .retarget('this')
        .reselect(`.é ${byId('1 a')}`),
    )
    expect((await client.htmx.get('/')).headers).toMatchObject({
      'hx-retarget': 'closest *',
      'hx-reselect': String.raw`.\0000e9 #\000031\000020a`,
    })
  })

  test.each([
    [
      'innerMorph scroll:top scrollTarget:#a',
      'innerHTML scroll:#a:top',
      'innerMorph scroll:top scrollTarget:#a',
    ],
    ['beforeend show:#a:bottom', 'beforeend show:#a:bottom', 'beforeend show:bottom showTarget:#a'],
  ])('the swap %s is put in the words of each version', async (swap, onTwo, onFour) => {
    const { client } = await answering(() => fragment('form').reswap(swap))
    expect([
      (await client.htmx2.get('/')).headers['hx-reswap'],
      (await client.htmx.get('/')).headers['hx-reswap'],
    ]).toEqual([onTwo, onFour])
  })

  test('a poller with the current tag gets 304', async () => {
    const { client } = await answering(() => fragment('form').pollTag('v2'))
    expect(await client.htmx.with({ 'HX-PTag': 'v1' }).get('/')).toMatchObject({
      status: 200,
      headers: { 'hx-ptag': 'v2' },
    })
    expect((await client.htmx.with({ 'HX-PTag': 'v2' }).get('/')).status).toBe(304)
  })
})

describe('events', () => {
  const timed = (reply) =>
    reply
      .trigger('c')
      .trigger('b', undefined, { after: 'swap' })
      .trigger('a', undefined, { after: 'receive' })
  const triggers = ({ headers }) =>
    Object.fromEntries(Object.entries(headers).filter(([name]) => name.startsWith('hx-trigger')))

  test('have a header for each moment on version 2, and on version 4 with the extension', async () => {
    const { client } = await answering(() => timed(fragment('form')))

    expect(triggers(await client.htmx2.get('/'))).toEqual({
      'hx-trigger': '{"a":{}}',
      'hx-trigger-after-swap': '{"b":{}}',
      'hx-trigger-after-settle': '{"c":{}}',
    })
    expect(triggers(await client.htmx.with({ 'HX-Longhouse': 'true' }).get('/'))).toEqual({
      'hx-trigger-on-receive': '{"a":{}}',
      'hx-trigger-after-swap': '{"b":{}}',
      'hx-trigger': '{"c":{}}',
    })
  })

  test('fold into one header, in order, on plain version 4 and when nothing will be swapped', async () => {
    const { client } = await answering(({ req }) =>
      timed(fragment('form').status(Number(req.query.status ?? 200))),
    )
    for (const response of [
      await client.htmx.get('/'),
      await client.htmx2.get('/?status=204'),
      await client.htmx2.get('/?status=422'),
    ]) {
      expect(triggers(response)).toEqual({ 'hx-trigger': '{"a":{},"b":{},"c":{}}' })
    }
  })

  test('wrap any detail that the versions would read differently', async () => {
    const details = {
      list: [1],
      none: null,
      text: 'a',
      reserved: { target: 'x' },
      cancelling: { cancelled: true },
    }
    const { client } = await answering(() =>
      Object.entries(details).reduce(
        (reply, [name, detail]) => reply.trigger(name, detail),
        fragment(),
      ),
    )
    const { events } = await client.htmx.get('/')
    for (const [name, value] of Object.entries(details)) expect(events[name]).toEqual({ value })
  })

  test('with a target go last on version 2, where a target carries over', async () => {
    const { client } = await answering(() =>
      fragment().trigger('far', {}, { target: 'body' }).trigger('near'),
    )
    expect(Object.keys((await client.htmx2.get('/')).events)).toEqual(['near', 'far'])
  })
})

describe('errors and redirects', () => {
  test('an error swaps nothing, pushes nothing, and is told as flash', async () => {
    const { client } = await answering(() => Promise.reject(forbidden('No.')))
    expect(await client.htmx.post('/')).toMatchObject({
      status: 403,
      headers: { 'hx-reswap': 'none', 'hx-push-url': 'false' },
      events: { flash: { flash: { error: ['No.'] }, target: 'body' } },
    })
  })

  test('any write redirects with 303, and another origin with HX-Redirect', async () => {
    const { client } = await answering(({ req, res }) => void res.redirect(req.query.to))

    expect([
      (await client.htmx.delete('/?to=/list')).status,
      (await client.htmx2.post('/?to=/list')).status,
    ]).toEqual([303, 303])
    expect(await client.htmx.post('/?to=https://example.org/')).toMatchObject({
      status: 200,
      text: '',
      headers: { 'hx-redirect': 'https://example.org/' },
    })
  })

  test('signing in is a whole page, and a restore on version 2 gets a real redirect to it', async () => {
    const { client, restoring, origin } = await answering(() => Promise.reject(unauthorized()))

    expect(
      (await client.htmx.with({ 'HX-Current-URL': `${origin}/list` }).get('/')).headers[
        'hx-redirect'
      ],
    ).toBe('/login?next=%2Flist')
    expect(await restoring[2].get('/')).toMatchObject({
      status: 302,
      headers: { location: '/login' },
    })
  })
})

describe('flash and errors', () => {
  const body = z.object({ name: z.string().min(3, 'Short'), password: z.string() })
  const typed = new URLSearchParams({ name: '<a', password: 'hunter2' })

  test('a refused form comes back as a 422 fragment, with what was typed but for secrets', async () => {
    const { client } = await answering(() => 1, { body, onInvalid: () => fragment('form') })
    expect(await client.htmx.post('/', typed)).toMatchObject({ status: 422, text: 'Short||&lt;a|' })
  })

  test('without onInvalid it goes back, in its bag, to a page or a fragment', async () => {
    const { client } = await answering(() => 1, { body, bag: 'pet' })
    await client.get('/form')
    for (const asker of [client, client.htmx])
      expect((await (await asker.post('/', typed)).follow()).text).toBe('|Short||')
  })

  test("a fragment's own flash is an event, and a poll leaves a page's flash alone", async () => {
    const { client } = await answering(({ req }) =>
      (req.query.own ? fragment('form') : redirect('/list')).flash('info', 'Hello'),
    )
    expect((await client.htmx.post('/?own=1')).events).toMatchObject({
      flash: { flash: { info: ['Hello'] } },
    })

    await client.post('/')
    expect((await client.htmx.get('/form')).events).toEqual({})
    expect((await client.get('/list')).text).toContain('|Hello|')
    expect((await client.get('/list')).text).not.toContain('Hello')
  })

  test('flash follows htmx through a redirect to a fragment', async () => {
    const { client } = await answering(() => redirect('/list?q=é#end').flash('info', 'Hello'))
    expect((await (await client.htmx.post('/')).follow()).events).toHaveProperty('flash')
  })
})

describe('beside Inertia', () => {
  test("each client is told to load the other's page whole, and the flash waits for it", async () => {
    const { client, restoring } = await answering(() => redirect('/list').flash('info', 'Hello'))
    await client.post('/')

    expect(await client.inertia.get('/list')).toMatchObject({
      status: 409,
      headers: { 'x-inertia-location': '/list' },
    })
    for (const asker of [client.htmx, client.htmx2.with({ 'HX-Boosted': 'true' }), restoring[4]]) {
      expect((await asker.get('/react?a=1')).headers['hx-redirect']).toBe('/react?a=1')
    }
    expect((await client.get('/react')).page.flash).toEqual({ info: ['Hello'] })
  })

  test('a restore on version 2, which obeys no header, gets the page itself', async () => {
    expect((await (await answering(() => 1)).restoring[2].get('/react')).page.component).toBe(
      'React',
    )
  })
})
