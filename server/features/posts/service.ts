import type { FileObject, NewFile, Storage } from '../../kit/files/index.ts'
import { InvalidInput, notFound, provider } from '../../kit/http/index.ts'
import type { Slice } from '../../kit/inertia/index.ts'
import type { Database, Prisma, Transaction } from '../../platform/database/database.ts'
import { database, fileStorage } from '../../platform/providers.ts'
import { UserId } from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'
import { inProject } from '../projects/index.ts'
import type { Project } from '../projects/index.ts'
import { bodyColumns, postColumns, PostId, summaryColumns, toPost, toSummary } from './post.ts'
import type { Post, PostSummary } from './post.ts'
import { MAX_ATTACHMENTS, StoredFiles } from './schemas.ts'
import type { NewPost, PostChanges } from './schemas.ts'

const PAGE_SIZE = 20

export class PostService {
  readonly #db: Database
  readonly #storage: Storage

  constructor(db: Database, storage: Storage) {
    this.#db = db
    this.#storage = storage
  }

  async feed(
    project: Project,
    { cursor, limit = PAGE_SIZE }: { cursor?: string; limit?: number },
  ): Promise<Slice<PostSummary>> {
    const rows = await this.#db.post.findMany({
      where: { ...inProject(project), ...(cursor && olderThan(cursor)) },
      select: summaryColumns,
      orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
      take: limit + 1,
    })
    const last = rows.length > limit ? rows[limit - 1] : undefined
    return {
      items: rows.slice(0, limit).map(toSummary),
      nextCursor: last ? `${last.createdAt.getTime()}_${last.id}` : null,
    }
  }

  async require(project: Project, id: PostId): Promise<Post> {
    const row = await this.#db.post.findUnique({ where: thePost(project, id), select: postColumns })
    if (!row) throw missing()
    return toPost(row)
  }

  async requireAttachment(project: Project, id: PostId, key: string): Promise<FileObject> {
    const files = await attachmentsOf(this.#db, project, id)
    const file = files.find((candidate) => candidate.key === key)
    if (!file) throw notFound('That attachment has been removed.')
    return file
  }

  create(
    project: Project,
    author: Pick<Person, 'id'>,
    post: Omit<NewPost, 'attachments'> & { attachments: NewFile[] },
  ): Promise<Post> {
    return this.#storage.change(async (files) => {
      const data = {
        ...inProject(project),
        ...bodyColumns(post.body),
        title: post.title,
        authorId: UserId.toUuid(author.id),
        attachments: await files.save(post.attachments),
      }
      return toPost(await this.#db.post.create({ data, select: postColumns }))
    })
  }

  update(
    project: Project,
    id: PostId,
    { title, body, attachments, remove }: PostChanges,
  ): Promise<void> {
    return this.#storage.change(async (files) => {
      const added = await files.save(attachments)
      const text = { title, ...(body !== undefined && bodyColumns(body)), editedAt: new Date() }

      await this.#db.$transaction(async (tx) => {
        const current = await lockAttachments(tx, project, id)
        const kept = [...current.filter(({ key }) => !remove.includes(key)), ...added]
        if (kept.length > MAX_ATTACHMENTS) {
          throw new InvalidInput({ attachments: `A post can have ${MAX_ATTACHMENTS} attachments.` })
        }
        files.discard(current.filter(({ key }) => remove.includes(key)))
        await tx.post.updateMany({
          where: thePost(project, id),
          data: { ...text, attachments: kept },
        })
      })
    })
  }

  destroy(project: Project, id: PostId): Promise<void> {
    return this.#storage.change((files) =>
      this.#db.$transaction(async (tx) => {
        files.discard(await lockAttachments(tx, project, id))
        await tx.post.deleteMany({ where: thePost(project, id) })
      }),
    )
  }
}

export const postService = provider(
  { name: 'posts', provide: { db: database, storage: fileStorage } },
  ({ db, storage }) => new PostService(db, storage),
)

function thePost(project: Project, id: PostId): { id: string; projectId: string } {
  return { id: PostId.toUuid(id), ...inProject(project) }
}

/** The cursor holds the place itself, so it still works when its post has been deleted. */
function olderThan(cursor: string): Prisma.PostWhereInput {
  const [time, id] = cursor.split('_')
  const createdAt = new Date(Number(time))
  return {
    createdAt: { lte: createdAt },
    OR: [{ createdAt: { lt: createdAt } }, { id: { lt: id } }],
  }
}

async function lockAttachments(
  tx: Transaction,
  project: Project,
  id: PostId,
): Promise<FileObject[]> {
  await tx.$executeRaw`SELECT FROM posts WHERE id = ${PostId.toUuid(id)}::uuid FOR UPDATE`
  return attachmentsOf(tx, project, id)
}

async function attachmentsOf(db: Transaction, project: Project, id: PostId): Promise<FileObject[]> {
  const row = await db.post.findUnique({
    where: thePost(project, id),
    select: { attachments: true },
  })
  if (!row) throw missing()
  return StoredFiles.parse(row.attachments)
}

function missing(): Error {
  return notFound('That post does not exist, or has been deleted.')
}
