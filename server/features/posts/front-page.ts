import { Prisma } from '../../platform/database/database.ts'
import type { Work } from '../../platform/database/database.ts'
import { readPrepared } from '../../platform/database/prepared.ts'
import { inProject } from '../projects/index.ts'
import type { Project } from '../projects/index.ts'
import type { SummaryRow } from './post.ts'

// What a feed opens with is the most read thing there is, so it is one query where Prisma makes four.

type FlatRow = Omit<SummaryRow, 'author' | 'tags'> & {
  authorId: string
  authorName: string
  avatar: Prisma.JsonValue
  tags: string[]
}

export function newestPosts(unit: Work, project: Project, limit: number): Promise<SummaryRow[]> {
  return read(
    unit,
    project,
    Prisma.sql`pinned_at IS NULL ORDER BY published_at DESC, posts.id DESC LIMIT ${limit}`,
  )
}

export function pinnedPosts(unit: Work, project: Project): Promise<SummaryRow[]> {
  return read(unit, project, Prisma.sql`pinned_at IS NOT NULL ORDER BY pinned_at DESC`)
}

async function read(unit: Work, project: Project, rest: Prisma.Sql): Promise<SummaryRow[]> {
  const rows = await readPrepared<FlatRow>(
    unit,
    Prisma.sql`
      SELECT posts.id, slug, title, excerpt, attachments, cover, comment_count AS "commentCount",
        published_at AS "publishedAt", pinned_at AS "pinnedAt", edited_at AS "editedAt",
        author_id AS "authorId", users.name AS "authorName", avatar,
        to_json(ARRAY(SELECT name FROM post_tags JOIN tags ON tags.id = tag_id WHERE post_id = posts.id)) AS tags
      FROM posts JOIN users ON users.id = author_id
      WHERE project_id = ${inProject(project).projectId}::uuid AND trash_id IS NULL
        AND published_at IS NOT NULL AND ${rest}`,
  )
  return rows.map((row) =>
    Object.assign(row, {
      author: { id: row.authorId, name: row.authorName, avatar: row.avatar },
      tags: row.tags.map((name) => ({ tag: { name } })),
    }),
  )
}
