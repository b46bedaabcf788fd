import { Validator } from '@seriousme/openapi-schema-validator'
import { type } from 'arktype'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { field, filters, idKind } from '../data/index.ts'
import { anyone, controller, createApp, param, provider, Upload } from '../http/index.ts'
import { openApi } from './index.ts'

const handler = () => undefined
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const returned = (operation) => operation.responses[200].content['application/json'].schema
const taken = (operation, mediaType = 'application/json') =>
  operation.requestBody.content[mediaType]?.schema

async function describeRoutes(routes, layer = {}) {
  const app = createApp({ access: anyone }, [controller({ name: 'books', ...layer }, routes)])
  const document = openApi(app.routes, { info: { title: 'Library', version: '1' } })
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  return document
}

test('a route gives its summary, tags, status and every kind of parameter', async () => {
  const ShelfId = idKind('shelf')
  const shelf = provider({ params: { shelfId: ShelfId } }, handler)
  const { paths, tags } = await describeRoutes(
    (route) => ({
      create: route.post(
        '/shelves/:shelfId/:row/*rest',
        {
          provide: { shelf },
          params: { row: param.int },
          query: z.object({ dry: z.boolean().default(false).describe('Changes nothing.') }),
          headers: z.object({ 'x-branch': z.string() }),
          cookies: z.object({ language: z.string().optional() }),
          status: 201,
          docs: { summary: 'Shelve', description: 'Puts a book on a shelf.', deprecated: true },
        },
        handler,
      ),
      secret: route.get('/secret', { docs: { hidden: true } }, handler),
    }),
    { docs: { tags: ['Books'] } },
  )

  expect(Object.keys(paths)).toEqual(['/shelves/{shelfId}/{row}/{rest}'])
  expect(tags).toEqual([{ name: 'Books' }])
  expect(Object.values(paths)[0].post).toMatchObject({
    operationId: 'books.create',
    summary: 'Shelve',
    description: 'Puts a book on a shelf.',
    deprecated: true,
    tags: ['Books'],
    responses: {
      201: {},
      default: { content: { 'application/problem+json': { schema: ref('Problem') } } },
    },
    parameters: [
      { name: 'shelfId', in: 'path', schema: { pattern: ShelfId.pattern.source } },
      { name: 'row', in: 'path', schema: { type: 'integer' } },
      { name: 'rest', in: 'path', schema: { type: 'string' } },
      { name: 'dry', in: 'query', required: false, description: 'Changes nothing.' },
      { name: 'x-branch', in: 'header', required: true },
      { name: 'language', in: 'cookie', required: false },
    ],
  })
})

test('filters show each of their parameters', async () => {
  const query = filters({
    fields: { tag: field(z.string(), () => ({})) },
    ranges: { created: 'at' },
    orders: { newest: {} },
  })
  const { paths } = await describeRoutes((route) => ({ index: route.get('/', { query }, handler) }))
  expect(paths['/'].get.parameters.map(({ name }) => name)).toEqual([
    'order',
    'limit',
    'cursor',
    'tag',
    'tag[in]',
    'tag[notIn]',
    'createdAfter',
    'createdBefore',
  ])
})

test.each([{ title: 'Author' }, { id: 'Author' }])(
  'a schema named by %o is one component, even where a use describes it',
  async (name) => {
    const Author = z.object({ name: z.string() }).meta(name)
    const Book = z.object({
      author: Author,
      editor: Author.describe('Who cut it.'),
      others: z.array(Author),
    })
    const { paths, components } = await describeRoutes((route) => ({
      show: route.get('/book', { dto: Book }, handler),
      save: route.put('/author', { body: Author, dto: Author, docs: { isList: true } }, handler),
    }))

    expect(Object.keys(components.schemas)).toEqual(['Author', 'Problem'])
    expect(components.schemas.Author).not.toHaveProperty('description')
    expect(returned(paths['/book'].get).properties).toEqual({
      author: ref('Author'),
      editor: { ...ref('Author'), description: 'Who cut it.' },
      others: { type: 'array', items: ref('Author') },
    })
    expect(taken(paths['/author'].put)).toEqual(ref('Author'))
    expect(returned(paths['/author'].put)).toEqual({ type: 'array', items: ref('Author') })
  },
)

test('a schema with no name is a component only once it has a second use', async () => {
  const [Once, Twice] = [type({ a: 'string' }), type({ b: 'number' })]
  const { paths, components } = await describeRoutes((route) => ({
    one: route.post('/one', { body: Once }, handler),
    update: route.put('/two', { body: Twice }, handler),
    create: route.post('/two', { body: Twice }, handler),
  }))
  expect(Object.keys(components.schemas)).toEqual(['BooksCreateBody', 'Problem'])
  expect(taken(paths['/one'].post)).toMatchObject({ properties: { a: { type: 'string' } } })
  expect(taken(paths['/two'].put)).toEqual(ref('BooksCreateBody'))
})

test('different schemas of one name get distinct names, whatever order they come in', async () => {
  const shapes = ['a', 'b', 'c'].map((key) => [
    key,
    z.object({ [key]: z.string() }).meta({ title: 'Item' }),
  ])
  const namesOf = async (chosen) => {
    const { paths } = await describeRoutes((route) =>
      Object.fromEntries(chosen.map(([key, dto]) => [key, route.get(`/${key}`, { dto }, handler)])),
    )
    return ['/a', '/b'].map((path) => returned(paths[path].get).$ref)
  }
  const names = await namesOf(shapes.slice(0, 2))

  expect(new Set(names).size).toBe(2)
  expect(await namesOf(shapes.toReversed())).toEqual(names)
})

test('a schema that takes less than it gives has a twin for input', async () => {
  const Book = z.object({ copies: z.int().default(1) }).meta({ title: 'Book' })
  const { components } = await describeRoutes((route) => ({
    save: route.post('/', { body: Book, dto: Book }, handler),
  }))
  expect(components.schemas.Book.required).toEqual(['copies'])
  expect(components.schemas.BookInput.required).toBeUndefined()
})

test('a schema that holds itself refers to its own component', async () => {
  const Shelf = z.object({
    get shelves() {
      return z.array(Shelf)
    },
  })
  const { components } = await describeRoutes((route) => ({
    show: route.get('/', { dto: Shelf }, handler),
  }))
  expect(components.schemas.BooksShowResponse.properties.shelves.items).toEqual(
    ref('BooksShowResponse'),
  )
})

test('files are described in the multipart body alone', async () => {
  const File = z.instanceof(Upload).meta({ format: 'binary' })
  const { paths } = await describeRoutes((route) => ({
    may: route.post(
      '/may',
      { body: z.object({ title: z.string(), covers: z.array(File).optional() }) },
      handler,
    ),
    must: route.post(
      '/must',
      { body: z.object({ scan: File }), docs: { produces: 'application/pdf' } },
      handler,
    ),
  }))

  expect(Object.keys(taken(paths['/may'].post).properties)).toEqual(['title'])
  expect(taken(paths['/may'].post, 'multipart/form-data').properties.covers.items).toEqual({
    type: 'string',
    format: 'binary',
  })
  expect(Object.keys(paths['/must'].post.requestBody.content)).toEqual(['multipart/form-data'])
  expect(paths['/must'].post.responses[200].content).toHaveProperty('application/pdf')
})

test('each method and path of a route is an operation with its own id', async () => {
  const { paths } = await describeRoutes((route) => ({
    save: route.on('PUT', 'PATCH')(['/a', '/b'], handler),
  }))
  const ids = Object.values(paths).flatMap((operations) =>
    Object.values(operations).map(({ operationId }) => operationId),
  )
  expect(ids).toEqual(['books.save', 'books.save.2', 'books.save.3', 'books.save.4'])
})
