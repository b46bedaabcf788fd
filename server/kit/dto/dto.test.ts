import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { temporaryFolder } from '../../test-support/folders.ts'
import { serve, servePages } from '../../test-support/kit.ts'
import { fragment } from '../htmx/index.ts'
import { json, validate } from '../http/index.ts'
import { defer, page } from '../inertia/index.ts'
import { views } from '../views/index.ts'
import { dto, listOf } from './index.ts'

const User = dto(
  {
    id: z.number(),
    full_name: z.string().min(1),
    age: z.number().nullable().default(18),
    password: v.optional(v.string()),
    password_hash: z.string(),
  },
  { private: ['password_hash'], readOnly: ['id'], writeOnly: ['password'] },
)
const row = { id: 1, full_name: 'Ana', age: 30, password: 'plain', password_hash: 'HASH' }

describe('shapes', () => {
  test('what is read has no private or write-only field, whatever the options', async () => {
    expect(await validate(User.read(), { ...row, extra: 1 })).toEqual({
      id: 1,
      full_name: 'Ana',
      age: 30,
    })
    expect(await validate(User.read({ include: ['id', 'password_hash'] }), row)).toEqual({ id: 1 })
  })

  test('what is written has no private or read-only field, and gets its defaults', async () => {
    expect(await validate(User.write(), { ...row, age: undefined })).toEqual({
      full_name: 'Ana',
      age: 18,
      password: 'plain',
    })
  })

  test('fields can be excluded, made optional and renamed', async () => {
    expect(await validate(User.read({ exclude: ['age'], rename: 'camelCase' }), row)).toEqual({
      id: 1,
      fullName: 'Ana',
    })
    expect(
      await validate(User.write({ rename: { full_name: 'name' }, partial: ['age'] }), {
        name: 'Ben',
      }),
    ).toEqual({ full_name: 'Ben' })
  })

  test('errors use the names on the wire, at any depth', async () => {
    const Team = dto({ members: listOf(User.write({ rename: 'camelCase' })) })
    const input = { members: [{ fullName: 'Ana' }, { fullName: '' }] }
    await expect(validate(Team.write(), input)).rejects.toMatchObject({
      errors: { 'members.1.fullName': [expect.any(String)] },
    })
  })

  test('a patch leaves out what is absent, default or not, and null passes only where it may', async () => {
    expect(await validate(User.patch(), {})).toEqual({})
    expect(await validate(User.patch(), { age: null })).toEqual({ age: null })
    await expect(validate(User.patch(), { full_name: null })).rejects.toMatchObject({ status: 422 })
  })
})

describe('instances', () => {
  test("are created from input and the server's own fields", () => {
    const created = User.create(
      { full_name: 'Ben', age: null, password_hash: 'THEIRS' },
      { id: 2, password_hash: 'OURS' },
    )
    expect(created).toEqual({ id: 2, full_name: 'Ben', age: null, password_hash: 'OURS' })
  })

  test('are changed by copy: absent leaves a field alone, and null clears it', () => {
    expect(User.apply(row, { full_name: undefined, age: null, id: 9 })).toEqual({
      ...row,
      age: null,
    })
    expect(row.age).toBe(30)
  })
})

describe('on a route', () => {
  test('a form is typed by the shape, and the answer is shaped, item by item', async () => {
    const { client } = await serve((route) => ({
      update: route.patch(
        '/',
        { body: User.patch({ rename: 'camelCase' }), dto: User.read({ rename: 'camelCase' }) },
        ({ body }) => [User.apply(row, body)],
      ),
    }))
    expect((await client.patch('/', new URLSearchParams({ age: '31' }))).json).toEqual([
      { id: 1, fullName: 'Ana', age: 31 },
    ])
  })

  test("a result that does not fit is the server's fault", async () => {
    const { client } = await serve((route) => ({
      show: route.get('/', { dto: User.read() }, () => json({ id: 'x' }).status(201)),
    }))
    expect((await client.get('/')).status).toBe(500)
  })

  test('a row with no DTO loses its private fields in JSON, props, templates and events', async () => {
    const directory = await temporaryFolder({ 'dump.njk': '{{ post | dump }}' })
    const post = {
      comments: [{ author: row }],
      editor: Object.assign(new (class Editor {})(), row),
    }
    const { client } = await servePages(
      (route) => ({
        json: route.get('/json', () => post),
        page: route.get('/page', () => page('Post', { post: defer(() => post) })),
        view: route.get('/view', () => fragment('dump', { post })),
        event: route.get('/event', () => fragment().trigger('saved', post)),
      }),
      {},
      { privateFields: User.privateFields, middleware: [views({ directory })] },
    )
    const sent = [
      (await client.get('/json')).text,
      (await client.partial('Post', { only: ['post'] }).get('/page')).text,
      (await client.get('/view')).text,
      JSON.stringify((await client.htmx.get('/event')).events),
    ]
    for (const body of sent) expect(body).toMatch(/^(?!.*HASH).*Ana/)
  })
})
