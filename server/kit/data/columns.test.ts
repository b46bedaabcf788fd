import { createDecipheriv, createHmac, randomBytes, scryptSync } from 'node:crypto'
import { hashSync } from 'bcryptjs'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { Prisma } from '../../test-support/library/generated/client.ts'
import { openLibrary } from '../../test-support/library/index.ts'
import {
  alreadyHashed,
  createdTime,
  encrypted,
  fernet,
  hashedPassword,
  instant,
  inUnit,
  jsonOf,
  pgcrypto,
  repository,
  updatedTime,
  verifyPassword,
  withColumns,
} from './index.ts'

const library = await openLibrary()
const newKey = () => randomBytes(32).toString('base64url')
const KEY = newKey()

const extended = (keys = [KEY]) =>
  withColumns(library.db, {
    author: {
      password: hashedPassword(),
      note: encrypted(fernet(), keys),
      diary: encrypted(pgcrypto(library.pool), keys),
      settings: jsonOf(z.object({ theme: z.string(), size: z.number().default(12) })),
      createdAt: createdTime(),
      updatedAt: updatedTime(),
    },
    book: { code: encrypted(fernet(), keys), lentAt: instant() },
  })
const db = extended()

describe('however it is written, raw SQL shows no plaintext, the times are kept, and it reads back', () => {
  const secrets = { password: 'PLAIN', note: 'PLAIN é', diary: 'PLAIN 会议' }
  const author = { name: 'Ana', ...secrets }
  const id = '0198c0de-0000-7000-8000-000000000001'
  const where = { id }
  const code = { code: 'PLAIN' }
  const book = { title: 'Rye', ...code }
  const asSet = Object.fromEntries(Object.entries(secrets).map(([name, set]) => [name, { set }]))

  const CREATING = {
    create: () => db.author.create({ data: author }),
    createMany: () => db.author.createMany({ data: [author] }),
    createManyAndReturn: () => db.author.createManyAndReturn({ data: author }),
    upsert: () => db.author.upsert({ where, create: author, update: {} }),
    'a nested create': () => db.book.create({ data: { ...book, author: { create: author } } }),
    'a nested connectOrCreate': () =>
      db.book.create({ data: { ...book, author: { connectOrCreate: { where, create: author } } } }),
    'a nested createMany': () =>
      db.author.create({
        data: { ...author, books: { create: [book], createMany: { data: [book] } } },
      }),
    'a batch transaction': () => db.$transaction([db.author.create({ data: author })]),
    'an interactive transaction': () => db.$transaction((tx) => tx.author.create({ data: author })),
    'a repository': () =>
      inUnit(db, (unit) => repository(unit, 'author').getOrCreate({ name: 'Ana' }, secrets)),
  }
  const UPDATING = {
    update: () => db.author.update({ where, data: secrets }),
    'update with set': () => db.author.update({ where, data: asSet }),
    updateMany: () => db.author.updateMany({ data: secrets }),
    updateManyAndReturn: () => db.author.updateManyAndReturn({ data: secrets }),
    'an upsert that updates': () =>
      db.author.upsert({ where, create: { name: '' }, update: secrets }),
    'a nested update': (bookId) =>
      db.book.update({ where: { id: bookId }, data: { author: { update: secrets } } }),
    'a nested update with data': (bookId) =>
      db.book.update({ where: { id: bookId }, data: { author: { update: { data: secrets } } } }),
    'a nested upsert': (bookId) =>
      db.book.update({
        where: { id: bookId },
        data: { author: { upsert: { create: author, update: secrets } } },
      }),
    'nested updates of a list': (bookId) =>
      db.author.update({
        where,
        data: {
          ...secrets,
          books: {
            updateMany: [{ where: {}, data: code }],
            update: { where: { id: bookId }, data: code },
            upsert: { where: { id: 0n }, create: book, update: {} },
          },
        },
      }),
  }

  test.each([...Object.keys(CREATING), ...Object.keys(UPDATING)])('%s', async (way) => {
    const seeded =
      way in UPDATING &&
      (await library.db.book.create({
        data: { title: 'Old', author: { create: { id, name: 'Ana' } } },
      }))
    await (CREATING[way] ?? UPDATING[way])(seeded.id)

    const { rows } = await library.pool.query(
      'SELECT a::text FROM authors a UNION ALL SELECT b::text FROM books b',
    )
    expect(JSON.stringify(rows)).not.toMatch(/PLAIN|UExBSU4/)

    const read = await db.author.findFirstOrThrow({ include: { books: true } })
    expect(read).toMatchObject({ note: secrets.note, diary: secrets.diary })
    expect(read.books.filter((each) => each.code !== null && each.code !== 'PLAIN')).toEqual([])
    expect(await verifyPassword(read.password, 'PLAIN')).toBe(true)
    expect([read.createdAt, read.updatedAt].map((at) => at.getFullYear() > 2001)).toEqual([
      !seeded,
      true,
    ])
  })
})

describe('an encrypted column', () => {
  test('is decrypted in includes, selects, fluent reads and returned rows, and null stays null', async () => {
    const created = await db.book.create({
      data: { title: 'Rye', author: { create: { name: 'Ana', note: 'Hi' } } },
      include: { author: true },
    })
    const where = { id: created.id }

    expect(created).toMatchObject({ code: null, author: { note: 'Hi', diary: null } })
    expect(await db.book.findMany({ select: { author: { select: { note: true } } } })).toEqual([
      { author: { note: 'Hi' } },
    ])
    expect(await db.book.findUnique({ where }).author()).toMatchObject({ note: 'Hi' })
    expect(await db.author.count({ select: { note: true } })).toEqual({ note: 1 })
  })

  test('cannot be filtered by value, which would silently match nothing', async () => {
    await expect(
      db.book.findMany({ where: { OR: [{ author: { is: { note: 'Hi' } } }] } }),
    ).rejects.toThrow('Author.note is encrypted')
    await expect(
      db.author.findMany({ include: { books: { where: { code: 'x' } } } }),
    ).rejects.toThrow('Book.code is encrypted')
    expect(await db.author.findMany({ where: { note: { not: null } } })).toEqual([])
  })

  test.each(['note', 'diary'])('%s moves to a new key by a rewrite', async (field) => {
    await db.author.createMany({ data: [{ name: 'Ana', [field]: 'Hi' }, { name: 'Ben' }] })
    const next = newKey()
    const read = (keys) => extended(keys).author.findFirstOrThrow({ where: { name: 'Ana' } })

    const { updatedAt } = await read([KEY])
    await expect(
      inUnit(db, (unit) => repository(unit, 'author').rewrite('password')),
    ).rejects.toThrow('is not encrypted')
    await expect(read([next])).rejects.toThrow('None of the keys')
    await inUnit(extended([next, KEY]), (unit) => repository(unit, 'author').rewrite(field))
    expect(await read([next])).toMatchObject({ [field]: 'Hi', updatedAt })
  })
})

describe('Fernet', () => {
  const cipher = fernet()

  test("reads the specification's own example", () => {
    const token =
      'gAAAAAAdwJ6wAAECAwQFBgcICQoLDA0ODy021cpGVWKZ_eEwCGM4BLLF_5CV9dOPmrhuVUPgJobwOz7JcbmrR64jVmpU4IwqDA=='
    expect(cipher.decrypt(token, 'cw_0x689RpI-jtRR7oE8h_eQsKImvJapLeSbXpwF4e4=')).toBe('hello')
  })

  test('writes version, time, IV, AES-128-CBC and HMAC-SHA256, as the specification lays out', () => {
    const text = cipher.encrypt('hello', KEY)
    const [token, key] = [Buffer.from(text, 'base64url'), Buffer.from(KEY, 'base64url')]
    const aes = createDecipheriv('aes-128-cbc', key.subarray(16), token.subarray(9, 25))

    expect([token[0], text.length % 4]).toEqual([0x80, 0])
    expect(Number(token.readBigUInt64BE(1))).toBeCloseTo(Date.now() / 1000, -3)
    expect(aes.update(token.subarray(25, -32)).toString() + aes.final().toString()).toBe('hello')
    expect(
      createHmac('sha256', key.subarray(0, 16)).update(token.subarray(0, -32)).digest(),
    ).toEqual(token.subarray(-32))
  })

  test('refuses a token with any byte changed, or cut short', () => {
    const token = Buffer.from(cipher.encrypt('hello', KEY), 'base64url')
    for (const index of token.keys()) {
      const changed = Buffer.from(token.map((byte, at) => (at === index ? byte ^ 1 : byte)))
      expect(() => cipher.decrypt(changed.toString('base64url'), KEY)).toThrow(/version|signature/)
    }
    expect(() => cipher.decrypt(token.subarray(0, -1).toString('base64url'), KEY)).toThrow('length')
  })
})

describe('a password', () => {
  const salt = Buffer.from('salt of the earth')
  const base64 = (bytes: Buffer) => bytes.toString('base64').replaceAll('=', '')
  const scrypt = `$scrypt$ln=4,r=8,p=1$${base64(salt)}$${base64(scryptSync('pão', salt, 32, { N: 16 }))}`

  test.each([
    ['bcrypt', hashSync('pão', 4)],
    ['scrypt', scrypt],
  ])('hashed by %s is verified and upgraded', async (_kind, old) => {
    const { id, password } = await db.author.create({
      data: { name: 'Ana', password: alreadyHashed(old) },
    })
    const upgrade = vi.fn(() => db.author.update({ where: { id }, data: { password: 'pão' } }))

    expect([
      password,
      await verifyPassword(password, 'wrong', upgrade),
      upgrade.mock.calls.length,
    ]).toEqual([old, false, 0])
    expect(await verifyPassword(password, 'pão', upgrade)).toBe(true)
    const upgraded = (await db.author.findFirstOrThrow()).password
    expect(upgraded).toMatch(/^\$argon2id\$/)
    expect([
      await verifyPassword(upgraded, 'pão'.normalize('NFD'), upgrade),
      upgrade.mock.calls.length,
    ]).toEqual([true, 1])
  })

  test('that looks like a hash is hashed all the same, and no hash matches nothing', async () => {
    expect((await db.author.create({ data: { name: 'Ana', password: scrypt } })).password).not.toBe(
      scrypt,
    )
    expect(await verifyPassword(null, '')).toBe(false)
  })
})

test('an instant is stored in UTC, and one with no zone is refused', async () => {
  const lend = (lentAt) => db.book.create({ data: { title: 'Rye', lentAt } })
  expect((await lend('2027-03-12T09:00:00+09:00')).lentAt).toEqual(new Date('2027-03-12T00:00:00Z'))
  for (const bad of [
    '2027-03-12T09:00:00',
    '2027-03-12',
    '2027-02-30T00:00:00Z',
    new Date(Number.NaN),
  ]) {
    await expect(lend(bad)).rejects.toThrow('not an instant with a time zone')
  }
})

test('JSON is checked on the way in, and parsed on the way out', async () => {
  const save = (settings) => db.author.create({ data: { name: 'Ana', settings } })
  expect((await save({ theme: 'dark' })).settings).toEqual({ theme: 'dark', size: 12 })
  expect((await save(Prisma.DbNull)).settings).toBeNull()
  await expect(save({ theme: 1 })).rejects.toThrow('does not fit its schema')
})

test('a column that the model lacks is an error at once', () => {
  expect(() => withColumns(library.db, { author: { pasword: hashedPassword() } })).toThrow(
    'has no field "pasword"',
  )
})
