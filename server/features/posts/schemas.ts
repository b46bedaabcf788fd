import { z } from 'zod'
import { Upload } from '../../kit/http/index.ts'
import { line, paragraphs } from '../../platform/text.ts'

export const MAX_ATTACHMENTS = 20

const Title = line('Give the post a title.', 200)
const Body = paragraphs(100_000)
const Uploads = z.array(z.instanceof(Upload, { error: 'Choose a file.' })).default([])

export const NewPost = z.object({ title: Title, body: Body.default(''), attachments: Uploads })
export type NewPost = z.infer<typeof NewPost>

export const PostChanges = z.object({
  title: Title.optional(),
  body: Body.optional(),
  attachments: Uploads,
  /** The keys of attachments to remove. */
  remove: z.array(z.string()).max(MAX_ATTACHMENTS).default([]),
})
export type PostChanges = z.infer<typeof PostChanges>

export const FeedQuery = z.object({
  cursor: z
    .string()
    .regex(/^\d{1,14}_[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/, 'This is not a place in the feed.')
    .optional(),
})

export const StoredFiles = z.array(
  z.object({
    backend: z.string(),
    key: z.string(),
    name: z.string(),
    type: z.string(),
    size: z.number(),
    checksum: z.string(),
  }),
)
