import { expect, test } from 'vitest'
import { describeSchema } from '../http/schema.ts'
import { idKind, slugify } from './index.ts'

const PostId = idKind('post')

test.each([4, 7] as const)('an id goes to a version %i UUID and back', (version) => {
  const Kind = idKind('post', { version })
  const id = Kind.create()
  expect(Kind.toUuid(id)).toMatch(new RegExp(`^[\\da-f]{8}-[\\da-f]{4}-${version}`))
  expect(Kind.parse(Kind.fromUuid(Kind.toUuid(id)))).toBe(id)
})

test('version 7 ids sort by age', () => {
  const ids = Array.from({ length: 500 }, () => PostId.create())
  expect(ids.toSorted()).toEqual(ids)
})

test.each([idKind('user').create(), 'post_1', `post_8${'0'.repeat(25)}`, `${PostId.create()}\n`])(
  '%j is not a post id',
  (text) => {
    expect(PostId.is(text)).toBe(false)
    expect(() => PostId.parse(text)).toThrow('is not a valid post id')
    expect(new RegExp(describeSchema(PostId).pattern).test(text)).toBe(false)
  },
)

test.each([
  ['Crème brûlée: it’s ON!', 'crème-brûlée-its-on'],
  ['会议记录', '会议记录'],
  ['हिन्दी समाचार', 'हिन्दी-समाचार'],
  ['Ｆｕｌｌ／width', 'full-width'],
  ['??? ❤️', ''],
  [`${'a'.repeat(59)} b`, 'a'.repeat(59)],
])('the slug of %s is %j', (title, slug) => {
  expect(slugify(title)).toBe(slug)
})
