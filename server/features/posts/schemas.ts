import { z } from 'zod'
import { field, filters } from '../../kit/data/index.ts'
import { Upload } from '../../kit/http/index.ts'
import type { Output } from '../../kit/http/index.ts'
import type { Prisma } from '../../platform/database/database.ts'
import { line, paragraphs } from '../../platform/text.ts'
import { UserId } from '../accounts/index.ts'
import { PostId } from './post.ts'

export const MAX_ATTACHMENTS = 20
const MAX_TAGS = 10

const Title = line('Give the post a title.', 200)
const Body = paragraphs(100_000)
const Uploads = z.array(z.instanceof(Upload, { error: 'Choose a file.' })).default([])

/** A list, or one text with commas, since a form cannot send an empty list. */
const Tags = z
  .union([paragraphs(2000), z.array(paragraphs(200)).max(100)], 'Separate tags with commas.')
  .transform((given) =>
    [
      ...new Set(
        [given]
          .flat()
          .join(',')
          .split(/[,，、]/)
          .map(tidyTag),
      ),
    ].filter(Boolean),
  )
  .refine((tags) => tags.length <= MAX_TAGS, `Use at most ${MAX_TAGS} tags.`)
  .refine((tags) => tags.every((tag) => tag.length <= 40), 'A tag can have 40 characters.')

export const NewPost = z.object({
  title: Title,
  body: Body.default(''),
  tags: Tags.default([]),
  draft: z.boolean().default(false),
  attachments: Uploads,
})
export type NewPost = z.infer<typeof NewPost>

export const PostChanges = z.object({
  title: Title.optional(),
  body: Body.optional(),
  tags: Tags.optional(),
  /** False publishes a draft. What is published stays so. */
  draft: z.boolean().optional(),
  attachments: Uploads,
  /** The keys of attachments to remove. */
  remove: z.array(z.string()).max(MAX_ATTACHMENTS).default([]),
  /** The version that was edited. Without it, the change is made whatever has happened since. */
  version: z.int().optional(),
})
export type PostChanges = z.infer<typeof PostChanges>

export const Markdown = z.object({ body: Body })

export const CommentText = z.object({
  body: paragraphs(20_000).trim().min(1, 'Write something first.'),
})

export const FeedQuery = filters<Prisma.PostWhereInput, Prisma.PostOrderByWithRelationInput>({
  fields: {
    ids: field(PostId, (ids) => ({ id: { in: ids.map(PostId.toUuid) } })),
    author: field(UserId, (ids) => ({ authorId: { in: ids.map(UserId.toUuid) } })),
    tag: field(paragraphs(200), (names) => ({
      tags: { some: { tag: { name: { in: names.map(tidyTag) } } } },
    })),
  },
  ranges: { published: 'publishedAt' },
  orders: { newest: { publishedAt: 'desc' }, oldest: { publishedAt: 'asc' } },
})
export type FeedQuery = Output<typeof FeedQuery>

function tidyTag(tag: string): string {
  return tag.normalize('NFC').replaceAll(/\s+/g, ' ').trim().replace(/^# ?/, '').toLowerCase()
}
