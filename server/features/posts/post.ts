import { idKind } from '../../kit/data/index.ts'
import type { Id } from '../../kit/data/index.ts'
import type { FileObject } from '../../kit/files/index.ts'
import type { Prisma } from '../../platform/database/database.ts'
import { excerptOf, renderMarkdown } from '../../platform/markdown.ts'
import { personColumns, toPerson } from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'
import { projectPath } from '../projects/index.ts'
import type { Project } from '../projects/index.ts'
import { StoredFiles } from './schemas.ts'

export const PostId = idKind('post')
export type PostId = Id<'post'>

export interface Attachment extends Pick<FileObject, 'key' | 'name' | 'size'> {
  isImage: boolean
}

export interface PostSummary {
  id: PostId
  title: string
  excerpt: string
  author: Person
  attachments: Attachment[]
  createdAt: Date
  editedAt: Date | null
}

export interface Post extends PostSummary {
  body: string
  bodyHtml: string
}

export const summaryColumns = {
  id: true,
  title: true,
  excerpt: true,
  attachments: true,
  createdAt: true,
  editedAt: true,
  author: { select: personColumns },
} as const

export const postColumns = { ...summaryColumns, body: true, bodyHtml: true } as const

export function toSummary(
  row: Prisma.PostGetPayload<{ select: typeof summaryColumns }>,
): PostSummary {
  return {
    ...row,
    id: PostId.fromUuid(row.id),
    author: toPerson(row.author),
    attachments: StoredFiles.parse(row.attachments).map(toAttachment),
  }
}

export function toPost(row: Prisma.PostGetPayload<{ select: typeof postColumns }>): Post {
  return { ...toSummary(row), body: row.body, bodyHtml: row.bodyHtml }
}

function toAttachment({ key, name, size, type }: FileObject): Attachment {
  return { key, name, size, isImage: /^image\/(png|jpeg|gif|webp|avif)$/.test(type) }
}

/** Markdown is rendered once, when it is written, because it is read far more often. */
export function bodyColumns(body: string): { body: string; bodyHtml: string; excerpt: string } {
  return { body, bodyHtml: renderMarkdown(body), excerpt: excerptOf(body) }
}

export function postPath(project: Project, post: Pick<Post, 'id'>): string {
  return projectPath(project, `posts/${post.id}`)
}
