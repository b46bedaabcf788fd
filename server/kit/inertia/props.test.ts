import { describe, expect, test } from 'vitest'
import { gate, servePages } from '../../test-support/kit.ts'
import { provider, redirect } from '../http/index.ts'
import { restartSession } from '../sessions/index.ts'
import { always, defer, merge, once, optional, page, scroll, share } from './index.ts'

const never = () => expect.unreachable('A prop that was left out has been evaluated')

/** Serves one page, and returns ways to ask for it. */
async function showing(props: () => object, settings = {}) {
  const { client, logged } = await servePages(
    (route) => ({
      show: route.get('/', () => page('Page', props())),
      restart: route.post('/', async ({ req }) => (await restartSession(req), redirect('/'))),
    }),
    settings,
  )
  const ask = async (asker, path = '/') => {
    const {
      props: { errors: _errors, ...props },
      component: _c,
      url: _u,
      version: _v,
      ...metadata
    } = (await asker.get(path)).page
    return { props, ...metadata }
  }
  return {
    client,
    logged,
    ask,
    visit: (headers = {}) => ask(client.inertia.with(headers)),
    reload: (lists, headers = {}) => ask(client.partial('Page', lists).with(headers)),
  }
}

describe('shared props', () => {
  test('come from settings, the session, a provider and share(), and a page replaces them whole', async () => {
    const { client } = await servePages(
      (route) => ({
        show: route.get('/', ({ req }) => {
          Object.assign(req.session, { locale: 'pt', secret: 'no' })
          share(req, { 'auth.team': 'Mill', late: 1 })
          return page('Page', { app: { own: true } })
        }),
      }),
      {
        props: { app: { name: 'Longhouse' } },
        sessionProps: ['locale'],
        shared: provider({}, () => ({ 'auth.user': 'Ana' })),
      },
    )
    const { props, sharedProps } = (await client.get('/')).page

    expect(props).toEqual({
      app: { own: true },
      locale: 'pt',
      auth: { user: 'Ana', team: 'Mill' },
      late: 1,
      errors: {},
    })
    expect(sharedProps).toEqual(['app', 'locale', 'auth', 'late'])
  })

  test('a route may name its component and return plain props', async () => {
    const { client } = await servePages((route) => ({
      show: route.get('/', { component: 'Page' }, () => ({ a: 1, b: defer(never) })),
    }))
    expect((await client.get('/')).page).toMatchObject({
      component: 'Page',
      props: { a: 1 },
      deferredProps: { default: ['b'] },
    })
  })
})

describe('resolving', () => {
  test('functions, promises and wrappers work at any depth, in arrays and in results', async () => {
    const { visit } = await showing(() => ({
      deep: { list: [() => 1, { inner: Promise.resolve(2) }] },
      made: async () => ({ wrapped: always(() => 3), later: () => defer(never) }),
    }))
    expect(await visit()).toEqual({
      props: { deep: { list: [1, { inner: 2 }] }, made: { wrapped: 3 } },
      deferredProps: { default: ['made.later'] },
    })
  })

  test('independent props resolve at the same time', async () => {
    const [first, second] = [gate(), gate()]
    const { visit } = await showing(() => ({
      a: async () => (second.open(), await first.pass(), 1),
      b: async () => (first.open(), await second.pass(), 2),
    }))
    expect((await visit()).props).toEqual({ a: 1, b: 2 })
  })

  test('a dotted key goes inside its parent, be that an object, a function or a wrapper', async () => {
    const { visit, reload } = await showing(() => ({
      'a.x': 1,
      a: { y: 2 },
      b: () => ({ y: 2 }),
      'b.x.z': 1,
      c: defer(() => ({ y: 2 })),
      'c.x': 1,
    }))

    expect((await visit()).props).toEqual({ a: { x: 1, y: 2 }, b: { x: { z: 1 }, y: 2 } })
    expect((await reload({ only: ['c'] })).props).toEqual({ c: { x: 1, y: 2 } })
  })

  test('a promise may fail while the shared props are still loading', async () => {
    const shared = provider({}, () => new Promise((resolve) => setTimeout(resolve, 20, {})))
    const { client } = await showing(() => ({ a: Promise.reject(new Error('early')) }), { shared })
    expect((await client.get('/')).status).toBe(500)
  })

  test('a promise that is left out may fail without ending the process', async () => {
    const { reload } = await showing(() => ({
      a: 1,
      b: { c: Promise.reject(new Error('unheard')) },
    }))
    expect((await reload({ only: ['a'] })).props).toEqual({ a: 1 })
  })
})

describe('a partial reload', () => {
  test('of another component is a whole visit', async () => {
    const { client, ask } = await showing(() => ({ a: 1, b: 2 }))
    expect((await ask(client.partial('Elsewhere', { only: ['a'] }))).props).toEqual({ a: 1, b: 2 })
  })

  test('keeps what equals, lies under or leads to a listed path, by whole segments, less the exceptions', async () => {
    const { reload } = await showing(() => ({
      user: { name: 'Ana', names: never, team: { id: 1, key: never } },
      users: never,
    }))
    const { props } = await reload({ only: ['user.name', 'user.team'], except: ['user.team.key'] })
    expect(props).toEqual({ user: { name: 'Ana', team: { id: 1 } } })
  })

  test("filters inside a function's result too", async () => {
    const { reload } = await showing(() => ({ auth: () => ({ user: 'Ana', token: never }) }))
    expect((await reload({ except: ['auth.token'] })).props).toEqual({ auth: { user: 'Ana' } })
  })

  test('sends always-props whole, and a nested one only when its parent is walked', async () => {
    const { reload } = await showing(() => ({
      top: always({ a: 1 }),
      walked: { b: 1, c: always(2) },
      skipped: { d: always(never) },
    }))
    const { props } = await reload({ only: ['walked.b'], except: ['top', 'top.a', 'walked.c'] })
    expect(props).toEqual({ top: { a: 1 }, walked: { b: 1, c: 2 } })
  })

  test('never prunes an array, which the client replaces whole', async () => {
    const users = [
      { id: 1, name: 'Ana' },
      { id: 2, name: 'Ben' },
    ]
    const { reload } = await showing(() => ({ users }))
    expect((await reload({ only: ['users.0.name'], except: ['users.1'] })).props).toEqual({ users })
  })

  test('gets optional props, which a whole visit does not', async () => {
    const { visit, reload } = await showing(() => ({
      a: 1,
      b: optional(() => 2),
      c: defer(() => 3),
    }))

    expect((await visit()).props).toEqual({ a: 1 })
    expect((await reload({ only: ['b'] })).props).toEqual({ b: 2 })
    expect((await reload({ except: ['a'] })).props).toEqual({ b: 2, c: 3 })
  })

  test('ignores unknown, empty, repeated and inherited names', async () => {
    const { reload } = await showing(() => ({ a: { b: 1 }, c: never }))
    const only = [
      '',
      'a',
      'a',
      'nothing',
      '__proto__',
      'constructor.name',
      'toString',
      `x${'.y'.repeat(2000)}`,
    ]
    expect((await reload({ only })).props).toEqual({ a: { b: 1 } })
  })

  test('with an absurd list is refused', async () => {
    const { client } = await showing(() => ({}))
    const only = Array.from({ length: 201 }, (_, n) => `p${n}`)
    expect((await client.partial('Page', { only }).get('/')).status).toBe(400)
  })
})

describe('deferred props', () => {
  test('are listed by full path under their group, and never on a partial response', async () => {
    const { visit, reload } = await showing(() => ({
      a: defer(() => 1),
      b: { c: defer(never, { group: 'side' }) },
      d: defer(never),
    }))

    expect(await visit()).toEqual({
      props: { b: {} },
      deferredProps: { default: ['a', 'd'], side: ['b.c'] },
    })
    expect(await reload({ only: ['a'] })).toEqual({ props: { a: 1 } })
  })

  test('that fail are reported and left out if they may be rescued, and otherwise fail the request', async () => {
    const failing = () => Promise.reject(new Error('down'))
    const { reload, client, logged } = await showing(() => ({
      a: defer(failing, { rescue: true }),
      b: defer(() => 2),
      c: defer(failing),
    }))

    expect(await reload({ only: ['a', 'b'] })).toEqual({ props: { b: 2 }, rescuedProps: ['a'] })
    expect(logged).toMatchObject([{ err: { message: 'down' } }])
    expect((await client.partial('Page', { only: ['c'] }).get('/')).status).toBe(500)
  })
})

describe('merged props', () => {
  const props = () => ({
    a: merge([1], { matchOn: 'id' }),
    b: merge([1], { prepend: true }),
    c: merge({}, { deep: true, matchOn: 'rows.id' }),
    d: {
      e: merge(
        { old: [], new: [] },
        { at: { old: 'append', new: 'prepend' }, matchOn: ['old.id'] },
      ),
    },
    f: defer(merge(() => ({ data: [] }), { at: 'data' })),
  })

  test('are each in one list by full path, deferred ones too, and match on the array plus a field', async () => {
    expect(await (await showing(props)).visit()).toMatchObject({
      mergeProps: expect.arrayContaining(['a', 'd.e.old', 'f.data']),
      prependProps: ['b', 'd.e.new'],
      deepMergeProps: ['c'],
      matchPropsOn: ['a.id', 'c.rows.id', 'd.e.old.id'],
    })
  })

  test('that are reset come with their value and without metadata', async () => {
    expect(await (await showing(props)).reload({ reset: ['a', 'f'] })).toEqual({
      props: { a: [1], f: { data: [] } },
    })
  })

  test('have metadata on a partial response only for what was asked for', async () => {
    const { reload } = await showing(props)
    expect(await reload({ only: ['d.e.new'] })).toEqual({
      props: { d: { e: { new: [] } } },
      prependProps: ['d.e.new'],
    })
    expect(await reload({ only: ['b', 'c'], except: ['c'] })).toEqual({
      props: { b: [1] },
      prependProps: ['b'],
    })
  })
})

describe('scroll props', () => {
  const slice = () => ({ items: [{ id: 1 }], nextCursor: 'n', total: 9 })

  test('merge at their wrapper, on the side that the client asks for, with all five fields', async () => {
    const { client, ask, reload } = await showing(() => ({
      posts: scroll(slice, { matchOn: 'id' }),
    }))

    expect(await ask(client, '/?cursor=c')).toEqual({
      props: { posts: { data: [{ id: 1 }], total: 9 } },
      mergeProps: ['posts.data'],
      matchPropsOn: ['posts.data.id'],
      scrollProps: {
        posts: {
          pageName: 'cursor',
          previousPage: null,
          nextPage: 'n',
          currentPage: 'c',
          reset: false,
        },
      },
    })
    const earlier = await reload(
      { only: ['posts'] },
      { 'X-Inertia-Infinite-Scroll-Merge-Intent': 'prepend' },
    )
    expect([earlier.prependProps, earlier.mergeProps]).toEqual([['posts.data'], undefined])
  })

  test('can be deferred, renamed and reset', async () => {
    const { visit, reload } = await showing(() => ({
      posts: defer(scroll(slice, { wrapper: 'rows', pageName: 'page' })),
    }))

    expect(await visit()).toEqual({
      props: {},
      deferredProps: { default: ['posts'] },
      mergeProps: ['posts.rows'],
    })
    const reset = await reload({ reset: ['posts'] })
    expect(reset).toMatchObject({
      props: { posts: { rows: [{ id: 1 }] } },
      scrollProps: { posts: { pageName: 'page', reset: true } },
    })
    expect(reset.mergeProps).toBeUndefined()
  })

  test('send null for no further page, and never a page id that the client would take for none', async () => {
    const { visit } = await showing(() => ({
      posts: scroll(() => ({ items: [], cursor: 1, previousCursor: 0, nextCursor: '' })),
    }))
    expect((await visit()).scrollProps.posts).toMatchObject({
      previousPage: '0',
      currentPage: 1,
      nextPage: null,
    })
  })
})

describe('once props', () => {
  const holding = (keys: string) => ({ 'X-Inertia-Except-Once-Props': keys })

  test('are listed by key, with their path and an expiry in milliseconds', async () => {
    const { visit } = await showing(() => ({
      a: { b: once(() => 1) },
      c: once(() => 2, { key: 'shared', seconds: 3600 }),
    }))
    expect((await visit()).onceProps).toEqual({
      'a.b': { prop: 'a.b', expiresAt: null },
      shared: { prop: 'c', expiresAt: expect.closeTo(Date.now() + 3_600_000, -5) },
    })
  })

  test('that the client holds are not evaluated or deferred, but stay listed', async () => {
    const { visit } = await showing(() => ({ a: once(never, { key: 'k' }), b: once(defer(never)) }))
    expect(await visit(holding('k,b'))).toEqual({
      props: {},
      onceProps: { k: { prop: 'a', expiresAt: null }, b: { prop: 'b', expiresAt: null } },
    })
  })

  test('are sent all the same to a partial reload, to a page load, and when marked fresh', async () => {
    const { client, ask, visit, reload } = await showing(() => ({
      a: once(() => 1),
      b: once(() => 2, { fresh: true }),
    }))

    expect((await visit(holding('a,b'))).props).toEqual({ b: 2 })
    expect((await ask(client.with(holding('a,b')))).props).toEqual({ a: 1, b: 2 })
    expect(await reload({ only: ['a'] }, holding('a'))).toEqual({
      props: { a: 1 },
      onceProps: { a: { prop: 'a', expiresAt: null } },
    })
  })

  test('are sent afresh on the first page after signing in or out', async () => {
    const { client, visit } = await showing(() => ({ mine: once(() => 1) }))
    await client.post('/')
    expect([(await visit(holding('mine'))).props, (await visit(holding('mine'))).props]).toEqual([
      { mine: 1 },
      {},
    ])
  })
})
