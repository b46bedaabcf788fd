import { fromString, fromUUID, toUUID, typeidUnboxed } from 'typeid-js'
import { defineSchema } from '../http/schema.ts'
import type { DescribedSchema } from '../http/schema.ts'

/** An id as people and URLs see it: `post_01jf3k…`. One kind never passes for another. */
export type Id<Prefix extends string> = `${Prefix}_${string}`

export interface IdKind<Prefix extends string> extends DescribedSchema<Id<Prefix>> {
  /** A new id over a UUID v7, so ids sort by age. */
  create(): Id<Prefix>
  is(value: unknown): value is Id<Prefix>
  fromUuid(uuid: string): Id<Prefix>
  /** The native `uuid` that the database holds. */
  toUuid(id: Id<Prefix>): string
}

/**
 * A kind of prefixed id, in the TypeID format. It is also the schema that parses one.
 *
 * @example
 * const PostId = idKind('post')
 * route.get('/:postId', { params: { postId: PostId } }, ({ params }) => PostId.toUuid(params.postId))
 */
export function idKind<const Prefix extends string>(prefix: Prefix): IdKind<Prefix> {
  const pattern = new RegExp(`^${prefix}_[0-7][0-9a-hjkmnp-tv-z]{25}$`)
  const is = (value: unknown): value is Id<Prefix> =>
    typeof value === 'string' && pattern.test(value)

  return {
    ...defineSchema<Id<Prefix>>(
      () => ({ type: 'string', pattern: pattern.source }),
      (value) => (is(value) ? { value } : { issues: [{ message: `This is not a ${prefix} id.` }] }),
    ),
    is,
    create: () => typeidUnboxed(prefix) as string as Id<Prefix>,
    fromUuid: (uuid) => fromUUID(uuid, prefix) as string as Id<Prefix>,
    toUuid: (id) => toUUID(fromString(id, prefix)),
  }
}
