import { describe, expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { openLibrary } from '../../test-support/library/index.ts'
import {
  inUnit,
  ModelService,
  RecordConflict,
  RecordLocked,
  RecordNotFound,
  repository,
  Unit,
} from './index.ts'

const { db, pool, waiting } = await openLibrary()
const books = (unit, options = {}) => repository(unit, 'book', options)
const shelves = (unit) => repository(unit, 'shelf', { key: ['room', 'number'] })
const addBooks = (...data) =>
  db.book.createManyAndReturn({
    data: data.map((each) => (typeof each === 'string' ? { title: each } : each)),
  })
const titles = (rows) => rows.map(({ title }) => title)

/** A unit that the test ends by hand, or that is rolled back when the test is over. */
function openUnit() {
  const unit = new Unit(db)
  onTestFinished(() => unit.rollBack())
  return unit
}

describe('keys', () => {
  test('a row is found by a big-integer key, in the default shape and only within the scope', async () => {
    const {
      books: [mine, other],
    } = await db.author.create({
      data: { name: 'Ana', books: { create: [{ title: 'Mine', rank: 1 }, { title: 'Other' }] } },
      include: { books: { orderBy: { title: 'asc' } } },
    })
    const scoped = books(openUnit(), {
      scope: { rank: 1 },
      shape: { include: { author: true } },
      messages: { notFound: 'No such book.' },
    })

    expect(mine.id).toBeGreaterThan(2n ** 53n)
    expect(await scoped.get(mine.id)).toMatchObject({ title: 'Mine', author: { name: 'Ana' } })
    expect([
      await scoped.find(other.id),
      await scoped.count(),
      await scoped.deleteByKeys([other.id]),
    ]).toEqual([undefined, 1, 0])
    for (const attempt of [
      () => scoped.get(other.id),
      () => scoped.update(other.id, { title: 'x' }),
      () => scoped.lock(other.id),
    ]) {
      await expect(attempt()).rejects.toEqual(new RecordNotFound('No such book.'))
    }
  })

  test('a composite key is a tuple or an object, and never partial', async () => {
    const repo = shelves(openUnit())
    await db.shelf.createMany({
      data: [1, 2, 3].flatMap((number) => [
        { room: 'a', number },
        { room: 'b', number },
      ]),
    })

    expect(await repo.update(['a', 2], { label: 'Bread' })).toEqual(
      await repo.lock({ number: 2, room: 'a' }),
    )
    expect(await repo.deleteByKeys([['a', 1], { room: 'b', number: 2 }, ['c', 9]])).toBe(2)
    await expect(async () => repo.get({ room: 'a' })).rejects.toThrow(
      'The key of Shelf is (room, number)',
    )
  })

  test('a repeated key is a conflict', async () => {
    await db.shelf.create({ data: { room: 'a', number: 1 } })
    await expect(shelves(openUnit()).create({ room: 'a', number: 1 })).rejects.toBeInstanceOf(
      RecordConflict,
    )
  })

  test('deleteWhere returns what it deleted, however many', async () => {
    await addBooks('Kept', ...Array.from({ length: 2500 }, () => ({ title: 'Gone', rank: 1 })))
    expect(await inUnit(db, (unit) => books(unit).deleteWhere({ rank: 1 }))).toHaveLength(2500)
    expect(titles(await db.book.findMany())).toEqual(['Kept'])
  })
})

describe('pages', () => {
  const rows = [2, null, 1, 2, null, 3, 2].map((rank, n) => ({
    title: `${n}`,
    rank,
    lentAt: new Date(n % 2),
  }))

  test('an offset page has its total', async () => {
    await addBooks(...rows)
    const page = await books(openUnit()).offsetPage({
      where: { rank: { not: null } },
      orderBy: { rank: 'asc' },
      limit: 2,
      offset: 2,
    })
    expect({ ...page, items: titles(page.items) }).toEqual({
      items: ['3', '6'],
      total: 5,
      limit: 2,
      offset: 2,
    })
  })

  test.each([
    [[{ rank: { sort: 'asc', nulls: 'last' } }], '2036514'],
    [[{ rank: { sort: 'desc', nulls: 'first' } }], '4156302'],
    [[{ lentAt: 'desc' }, { title: 'asc' }], '1350246'],
    [undefined, '0123456'],
    [[{ rank: 'asc' }], '2036514'],
    [[{ rank: 'desc' }], '4156302'],
  ])('keyset pages by %j have every row once, in order', async (orderBy, expected) => {
    await addBooks(...rows)
    const repo = books(openUnit(), { shape: { select: { title: true } } })
    const seen = []
    let cursor
    do {
      const page = await repo.keysetPage({ orderBy, limit: 2, cursor })
      seen.push(...page.items)
      cursor = page.nextCursor
    } while (cursor)
    expect(seen).toEqual(expected.split('').map((title) => ({ title })))
  })

  test.each([
    'nonsense',
    ['a'],
    ['a', 'not a uuid'],
    [{ gt: '' }, ''],
    ['a\0', '0198c0de-0000-7000-8000-000000000001'],
  ])('the cursor %j is a 400', async (...values) => {
    const cursor = Buffer.from(JSON.stringify(values)).toString('base64url')
    await expect(
      repository(openUnit(), 'author').keysetPage({ orderBy: { name: 'asc' }, limit: 1, cursor }),
    ).rejects.toMatchObject({ status: 400 })
  })
})

describe('in transactions that are open at the same time', () => {
  test('a lock makes the second wait, and then see what the first wrote', async () => {
    const [{ id }] = await addBooks('Old')
    const first = openUnit()
    await books(first).lock(id)
    const second = books(openUnit()).lock(id)
    await expect.poll(waiting).toBe(1)

    await books(first).update(id, { title: 'New' })
    await first.commit()
    expect((await second).title).toBe('New')
  })

  test('a row that stopped matching while it was waited for is not returned', async () => {
    const [{ id }] = await addBooks('Old')
    const first = openUnit()
    await books(first).update(id, { title: 'New' })
    const second = books(openUnit()).deleteWhere({ title: 'Old' })
    await expect.poll(waiting).toBe(1)
    await first.commit()
    expect(await second).toEqual([])
  })

  test.each(['nowait', 'skip locked'])(
    '%s refuses at once, in the words it was given',
    async (wait) => {
      const [{ id }] = await addBooks('Held')
      await books(openUnit()).lock(id)
      const refusal = books(openUnit(), { messages: { locked: 'On loan.' } }).lock(id, { wait })
      await expect(refusal).rejects.toSatisfy(
        (error) => error instanceof RecordLocked && error.message === 'On loan.',
      )
    },
  )

  test('skip locked gives each worker rows of its own', async () => {
    await addBooks('a', 'b', 'c', 'd', 'e')
    const claim = async () =>
      titles(
        await books(openUnit()).lockWhere(
          { orderBy: { title: 'desc' }, limit: 2 },
          { wait: 'skip locked' },
        ),
      )
    expect([await claim(), await claim(), await claim(), await claim()]).toEqual([
      ['e', 'd'],
      ['c', 'b'],
      ['a'],
      [],
    ])
  })

  test('of says whose rows are locked', async () => {
    const book = await db.book.create({
      data: { title: 'Rye', author: { create: { name: 'Ana' } } },
    })
    await books(openUnit()).lock(book.id, { of: ['author'] })

    expect((await books(openUnit()).lock(book.id, { wait: 'nowait' })).title).toBe('Rye')
    await expect(
      repository(openUnit(), 'author').lock(book.authorId, { wait: 'nowait' }),
    ).rejects.toBeInstanceOf(RecordLocked)
  })

  /** The first does its work and stays open until all the others are waiting behind it. */
  async function race(work, count = 5) {
    const leader = openUnit()
    const led = await work(leader, 0)
    const others = Array.from({ length: count - 1 }, (_, n) =>
      inUnit(db, (unit) => work(unit, n + 1)),
    )
    await expect.poll(waiting).toBe(count - 1)
    await leader.commit()
    return [led, ...(await Promise.all(others))]
  }

  test('getOrCreate creates once, with no unique index', async () => {
    const results = await race((unit, rank) =>
      books(unit).getOrCreate(
        rank % 2 ? { title: 'Rye', code: 'r' } : { code: 'r', title: 'Rye' },
        { rank },
      ),
    )
    expect(results.map(({ created, row }) => [created, row.rank])).toEqual([
      [true, 0],
      [false, 0],
      [false, 0],
      [false, 0],
      [false, 0],
    ])
  })

  test('upsert creates once, and the others update', async () => {
    const results = await race((unit, rank) => books(unit).upsert({ title: 'Rye' }, { rank }))
    expect(results.map(({ created, row }) => [created, row.rank])).toEqual([
      [true, 0],
      [false, 1],
      [false, 2],
      [false, 3],
      [false, 4],
    ])
    expect(await db.book.count()).toBe(1)
  })

  test('each gets a slug of its own, even from titles that only collide by their numbers', async () => {
    const slugs = await race(async (unit, n) => {
      const slug = await books(unit).freeSlug(n === 1 ? 'Rye 3' : 'Rye', {
        fallback: 'x',
        reserved: ['rye-2'],
      })
      return (await books(unit).create({ title: '', slug })).slug
    })
    expect(new Set(slugs).size).toBe(5)
    expect(slugs).not.toContain('rye-2')
  })
})

test('a match field that is undefined is refused, since it would match any row', async () => {
  await expect(books(openUnit()).getOrCreate({ title: undefined })).rejects.toThrow('undefined')
  await expect(books(openUnit()).deleteWhere({ title: undefined })).rejects.toThrow('undefined')
})

test('getOrCreate also creates once within one unit, and never outside the scope', async () => {
  await inUnit(db, (unit) =>
    Promise.all([1, 2, 3].map(() => books(unit).getOrCreate({ title: 'Rye' }))),
  )
  expect(await db.book.count()).toBe(1)
  await expect(
    books(openUnit(), { scope: { rank: 1 } }).getOrCreate({ title: 'Spelt' }),
  ).rejects.toThrow('outside the scope')
})

describe('a service', () => {
  const Input = z.object({ name: z.string().min(1) })
  const authors = (unit) =>
    new ModelService(repository(unit, 'author'), {
      create: Input,
      update: Input.partial(),
      toModel: ({ name }, operation) => ({ name: name?.toUpperCase(), note: operation }),
    })

  test('checks input and runs its hook on every write path', async () => {
    const service = authors(openUnit())
    const { id } = await service.create({ name: 'a', password: 'not taken' })
    const paths = {
      create: (input) => service.create(input),
      createMany: async (input) => (await service.createMany([input]))[0],
      getOrCreate: async (input) => (await service.getOrCreate({ diary: '1' }, input)).row,
      upsert: async (input) => (await service.upsert({ diary: '2' }, input)).row,
      update: (input) => service.update(id, input),
      updateMany: async (input) => (await service.updateMany([[id, input]]))[0],
    }
    for (const [path, write] of Object.entries(paths)) {
      await expect(write({ name: '' })).rejects.toMatchObject({ status: 422 })
      expect(await write({ name: path })).toMatchObject({
        name: path.toUpperCase(),
        password: null,
        note: path.startsWith('update') ? 'update' : 'create',
      })
    }
  })

  test('converts a row, a raw row, a list and a page, with their relations', async () => {
    const service = authors(openUnit())
    const row = await db.author.create({
      data: { name: 'Ana', books: { create: { title: 'Rye' } } },
      include: { books: true },
    })
    const { rows: raw } = await pool.query(
      'SELECT a.*, (SELECT json_agg(b) FROM books b) AS books FROM authors a',
    )
    const View = z.object({ name: z.string(), books: z.array(z.object({ authorId: z.string() })) })
    const view = { name: 'Ana', books: [{ authorId: row.id }] }

    expect(await service.toSchema(View, row)).toEqual(view)
    expect(await service.toSchema(View, raw)).toEqual([view])
    expect(await service.toSchema(View, { items: [row], nextCursor: 'n' })).toEqual({
      items: [view],
      nextCursor: 'n',
    })
  })
})
