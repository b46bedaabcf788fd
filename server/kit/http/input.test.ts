import { readdir, readFile } from 'node:fs/promises'
import { request } from 'node:http'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import express from 'express'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { temporaryFolder } from '../../test-support/folders.ts'
import { serve } from '../../test-support/kit.ts'
import { png } from '../../test-support/samples.ts'
import { multipart } from '../testing/index.ts'
import { forbidden, guard, Upload } from './index.ts'

async function echo(schema, options = {}) {
  const { client } = await serve(
    (route) => ({
      body: route.on('POST', 'PUT', 'DELETE')('/', { body: schema }, ({ body }) => body),
      query: route.get('/', { query: schema }, ({ query }) => query),
    }),
    options,
  )
  return client.api
}

const LIBRARIES = {
  Zod: z.object({
    zip: z.string(),
    count: z.number().max(9),
    done: z.boolean(),
    note: z.string().nullable(),
    tags: z.array(z.string()),
    size: z.object({ sides: z.array(z.number()) }),
  }),
  Valibot: toStandardJsonSchema(
    v.object({
      zip: v.string(),
      count: v.pipe(v.number(), v.maxValue(9)),
      done: v.boolean(),
      note: v.nullable(v.string()),
      tags: v.array(v.string()),
      size: v.object({ sides: v.array(v.number()) }),
    }),
  ),
  ArkType: type({
    zip: 'string',
    count: 'number <= 9',
    done: 'boolean',
    note: 'string | null',
    tags: 'string[]',
    size: { sides: 'number[]' },
  }),
}

describe.each(Object.entries(LIBRARIES))('a %s schema', (_name, schema) => {
  const value = {
    zip: '007',
    count: 3,
    done: true,
    note: null,
    tags: [],
    size: { sides: [1.5, 2] },
  }
  // As Inertia writes it: 1 for true, nothing for null, and no empty list at all.
  const fields = {
    zip: '007',
    count: '3',
    done: '1',
    note: '',
    'size[sides][0]': '1.5',
    'size[sides][1]': '2',
  }

  test('gives the same value from JSON, a form, multipart data and a query', async () => {
    const client = await echo(schema)
    const form = new URLSearchParams(fields)

    expect((await client.post('/', value)).json).toEqual(value)
    expect((await client.post('/', form)).json).toEqual(value)
    expect((await client.put('/', multipart(fields))).json).toEqual(value)
    expect((await client.get(`/?${form.toString()}`)).json).toEqual(value)
    expect((await client.delete(`/?${form.toString()}`)).json).toEqual(value)
  })

  test('reports each fault under its dotted field', async () => {
    const response = await (
      await echo(schema)
    ).post('/', { ...value, count: 10, size: { sides: [1, 'x'] } })
    expect(response).toMatchObject({
      status: 422,
      headers: { 'content-type': expect.stringMatching(/^application\/problem\+json/) },
    })
    expect(Object.keys(response.json.errors)).toEqual(['count', 'size.sides.1'])
  })
})

describe('text', () => {
  test('reads the forms of lists and objects in a query', async () => {
    const client = await echo(
      z.object({ a: z.array(z.number()), b: z.array(z.string()), f: z.object({ x: z.number() }) }),
    )
    expect((await client.get('/?a[]=1&a[]=2&b=one&f[x]=2')).json).toEqual({
      a: [1, 2],
      b: ['one'],
      f: { x: 2 },
    })
  })

  test('reads checkboxes, blank numbers, line breaks and tagged unions', async () => {
    const shape = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('word'), size: z.string() }),
      z.object({ kind: z.literal('box'), size: z.number() }),
    ])
    const client = await echo(
      z.object({
        off: z.boolean(),
        on: z.boolean(),
        age: z.number().optional(),
        text: z.string(),
        shape,
      }),
    )
    const form = new URLSearchParams(
      'on=0&on=on&age=&text=a%0D%0Ab&shape[kind]=box&shape[size]=2&_csrf=x',
    )
    expect((await client.post('/', form)).json).toEqual({
      off: false,
      on: true,
      text: 'a\nb',
      shape: { kind: 'box', size: 2 },
    })
  })

  test('is not coerced in JSON, which has types of its own', async () => {
    expect(
      (await (await echo(z.object({ count: z.number() }))).post('/', { count: '3' })).status,
    ).toBe(422)
  })

  test('in the query, headers and cookies has defaults and bounds, and a fault there is a 400', async () => {
    const schemas = {
      query: z.object({ limit: z.number().max(50).default(20) }),
      headers: z.object({ 'x-retries': z.number().default(0) }),
      cookies: z.object({ compact: z.boolean().default(false) }),
    }
    const { client } = await serve((route) => ({
      show: route.get('/', schemas, ({ query, headers, cookies }) => ({
        ...query,
        ...headers,
        ...cookies,
      })),
    }))

    expect((await client.get('/')).json).toEqual({ limit: 20, 'x-retries': 0, compact: false })
    const given = await client.with({ 'X-Retries': '2', Cookie: 'compact=true' }).get('/?limit=5')
    expect(given.json).toEqual({ limit: 5, 'x-retries': 2, compact: true })
    expect((await client.api.get('/?limit=51')).json).toMatchObject({
      status: 400,
      errors: { limit: [expect.any(String)] },
    })
  })

  test('that express.json() has already read is used', async () => {
    const client = await echo(z.object({ a: z.number() }), { beforeRouting: [express.json()] })
    expect((await client.post('/', { a: 1 })).json).toEqual({ a: 1 })
  })
})

describe('hostile input', () => {
  const anything = z.unknown()
  const asJson = { 'Content-Type': 'application/json' }

  test('cannot reach a prototype', async () => {
    const client = await echo(anything)
    const keys = '__proto__[x]=1&a[__proto__][x]=1&constructor[prototype][x]=1&b=1'
    const answers = [
      await client.get(`/?${keys}`),
      await client.post('/', new URLSearchParams(keys)),
      await client.post('/', multipart(Object.fromEntries(new URLSearchParams(keys)))),
      await client
        .with(asJson)
        .post('/', '{"__proto__":{"x":1},"a":{"__proto__":{"x":1}},"b":"1"}'),
    ]
    for (const { text, json } of answers) {
      expect(json).toMatchObject({ b: '1' })
      expect(text).not.toContain('"x"')
    }
    expect({}).not.toHaveProperty('x')
  })

  test.each([
    ['a huge index', 'a[999999999]=1', 'more than 1000 fields'],
    ['too many fields', 'a=1&'.repeat(1001), 'more than 1000 fields'],
    ['deep nesting', `a${'[b]'.repeat(500)}=1`, 'more than 16 levels'],
  ])('with %s is a 400', async (_case, fields, detail) => {
    const client = await echo(anything)
    const refusal = { status: 400, detail: expect.stringContaining(detail) }
    const parts = new FormData()
    for (const [name, value] of new URLSearchParams(fields)) parts.append(name, value)

    expect((await client.get(`/?${fields}`)).json).toMatchObject(refusal)
    expect((await client.post('/', new URLSearchParams(fields))).json).toMatchObject(refusal)
    expect((await client.post('/', parts)).json).toMatchObject(refusal)
  })

  test.each([
    [400, 'malformed JSON', asJson, '{"a":'],
    [400, 'deeply nested JSON', asJson, '['.repeat(100_000) + ']'.repeat(100_000)],
    [400, 'multipart data with no boundary', { 'Content-Type': 'multipart/form-data' }, 'x'],
    [
      400,
      'multipart data that breaks off',
      { 'Content-Type': 'multipart/form-data; boundary=b' },
      '--b\r\nx',
    ],
    [413, 'an oversized body', asJson, `"${'x'.repeat(2 ** 20)}"`],
    [
      413,
      'an oversized body of unstated length',
      { ...asJson, 'Content-Length': undefined, 'Transfer-Encoding': 'chunked' },
      `"${'x'.repeat(2 ** 20)}"`,
    ],
    [413, 'an oversized multipart field', {}, multipart({ a: 'x'.repeat(2 ** 20 + 1) })],
    [413, 'a file where none is taken', {}, multipart({ a: new File(['x'], 'x') })],
    [415, 'another media type', { 'Content-Type': 'text/xml' }, '<a/>'],
    [415, 'a compressed body', { ...asJson, 'Content-Encoding': 'gzip' }, '{}'],
  ])('%i answers %s', async (status, _case, headers, body) => {
    const client = (await echo(anything)).with({ ...headers, Connection: 'keep-alive' })
    expect((await client.post('/', body)).status).toBe(status)
  })
})

describe('uploads', () => {
  const Photo = z.object({ photo: z.instanceof(Upload).optional() })
  async function start(guards = []) {
    const uploadDirectory = await temporaryFolder()
    const started = await serve((route) => ({
      save: route.post(
        '/',
        { body: Photo, guards, limits: { files: 1, uploadDirectory } },
        async ({ body: { photo } }) => ({
          ...photo,
          length: photo && (await readFile(photo.path)).length,
        }),
      ),
    }))
    return { ...started, waiting: () => readdir(uploadDirectory) }
  }

  test('have a type from their content, a clean name and a checksum, and go with the request', async () => {
    const { client, waiting } = await start()
    const photo = new File([png()], '../a "b"\u202e.txt', { type: 'text/plain' })
    const { json } = await client.post('/', multipart({ photo }))

    expect(json).toMatchObject({
      name: 'a "b".txt',
      type: 'image/png',
      size: png().length,
      length: png().length,
    })
    expect(json.checksum).toMatch(/^sha256:[\da-f]{64}$/)
    await expect.poll(waiting).toEqual([])
  })

  test('a file input that was left empty is absent', async () => {
    const { client } = await start()
    const part =
      'Content-Disposition: form-data; name="photo"; filename=""\r\nContent-Type: application/octet-stream'
    const form = client.with({ 'Content-Type': 'multipart/form-data; boundary=b' })
    expect((await form.post('/', `--b\r\n${part}\r\n\r\n\r\n--b--\r\n`)).json).toEqual({})
  })

  test('of a type that the route does not take is a 415, whatever it claims to be', async () => {
    const limits = { files: 1, fileTypes: ['image/*'] }
    const { client } = await serve((route) => ({
      save: route.post('/', { body: Photo, limits }, () => 1),
    }))
    const sending = async (bytes) =>
      (
        await client.post(
          '/',
          multipart({ photo: new File([bytes], 'a.png', { type: 'image/png' }) }),
        )
      ).status
    expect([
      await sending(png()),
      await sending('<svg/>'),
      await sending('x'.repeat(100_000)),
    ]).toEqual([200, 415, 415])
  })

  function beginUpload(origin: string) {
    const upload = request(origin, {
      method: 'POST',
      headers: { 'Content-Type': 'multipart/form-data; boundary=b' },
    })
    upload.on('error', () => undefined)
    upload.write(
      `--b\r\nContent-Disposition: form-data; name="photo"; filename="a"\r\n\r\n${'x'.repeat(100_000)}`,
    )
    return upload
  }

  test('one that is broken off leaves nothing behind, and is no server error', async () => {
    const { origin, waiting, logged } = await start()
    const upload = beginUpload(origin)
    await expect.poll(waiting).toHaveLength(1)

    upload.destroy()
    await expect.poll(waiting).toEqual([])
    expect(logged).toEqual([])
  })

  test('one that a guard refuses is answered before it has been sent', async () => {
    const { origin, waiting } = await start([guard({}, () => Promise.reject(forbidden()))])
    const upload = beginUpload(origin)
    const response = await new Promise((resolve) => upload.once('response', resolve))

    expect(response).toMatchObject({ statusCode: 403 })
    expect(await waiting()).toEqual([])
  })
})
