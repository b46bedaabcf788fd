import { beforeEach, expect, test } from 'vitest'
import { z } from 'zod'
import { serve } from '../../test-support/kit.ts'
import { openLibrary } from '../../test-support/library/index.ts'
import { describeSchema } from '../http/schema.ts'
import { field, filters, idKind, inUnit, repository } from './index.ts'

const { db } = await openLibrary()
const AuthorId = idKind('author')
const ids = [AuthorId.create(), AuthorId.create(), AuthorId.create()]

const Query = filters({
  fields: {
    ids: field(AuthorId, (given) => ({ id: { in: given.map(AuthorId.toUuid) } })),
    note: field(z.string(), (notes) => ({ note: { in: notes } })),
    rank: field(z.int(), (ranks) => ({ books: { some: { rank: { in: ranks } } } })),
  },
  ranges: { created: 'createdAt', updated: 'updatedAt' },
  search: ['name'],
  orders: { name: { name: 'asc' }, '-name': { name: 'desc' } },
  page: { by: 'offset', maxLimit: 50 },
})

beforeEach(async () => {
  for (const [n, name] of ['Ana', 'Ben 100%', 'Cy_'].entries()) {
    const at = new Date(Date.UTC(2027, 0, n + 1))
    await db.author.create({
      data: {
        id: AuthorId.toUuid(ids[n]),
        name,
        note: n < 2 ? 'x' : 'y',
        createdAt: at,
        updatedAt: at,
        books: { create: { title: '', rank: n } },
      },
    })
  }
})

async function ask(query: string) {
  const { client } = await serve((route) => ({
    index: route.get('/', { query: Query }, ({ query }) =>
      inUnit(db, (unit) => repository(unit, 'author').offsetPage(query)),
    ),
  }))
  return (await client.api.get(`/?${query}`)).json
}

test.each([
  ['utm_source=mail&note=', 'ABC'],
  [`ids=${ids[0]}&ids=${ids[2]}`, 'AC'],
  ['note[in][]=x&rank[in][]=1&rank[in][]=2', 'B'],
  ['note=x&rank[notIn]=0', 'B'],
  ['createdAfter=2027-01-02T01:00:00+01:00', 'BC'],
  ['updatedBefore=2027-01-02T00:00Z', 'A'],
  ['search=aN', 'A'],
  ['search=%25', 'B'],
  ['search=_', 'C'],
  ['search=%5C', ''],
  ['order=-name&limit=1&offset=1', 'B'],
])('?%s finds %j', async (query, initials) => {
  expect((await ask(query)).items.map(({ name }) => name[0]).join('')).toBe(initials)
})

test.each([
  ['password=x', 'password: There is no such filter.'],
  ['note[contains]=x', 'There is no operator "contains"'],
  ['ids=user_1', 'not a valid author id'],
  ['order=password', 'Use one of: name, -name.'],
  ['limit=51', 'from 1 to 50'],
  ['createdAfter=2027-01-02T00:00', 'with a time zone'],
  ['createdAfter=2027-13-45T00:00Z', 'with a time zone'],
  ['note=x&'.repeat(101), 'at most 100 values'],
])('?%s is refused', async (query, detail) => {
  expect(await ask(query)).toMatchObject({ status: 400, detail: expect.stringContaining(detail) })
})

test('every parameter is described as JSON Schema', () => {
  const { properties } = describeSchema(Query)
  expect(Object.keys(properties).toSorted().join(' ')).toBe(
    'createdAfter createdBefore ids limit note offset order rank search updatedAfter updatedBefore',
  )
  expect(properties.ids.anyOf[0].items.pattern).toBe(AuthorId.pattern.source)
})
