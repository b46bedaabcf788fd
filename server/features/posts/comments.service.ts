import { idKind, ModelService, repository } from '../../kit/data/index.ts'
import type { Id } from '../../kit/data/index.ts'
import { forbidden, InvalidInput } from '../../kit/http/index.ts'
import type { Work } from '../../platform/database/database.ts'
import { renderMarkdown } from '../../platform/markdown.ts'
import { personColumns, toPerson, UserId } from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'
import type { Membership } from '../projects/index.ts'
import { PostId } from './post.ts'
import type { Post } from './post.ts'
import { CommentText } from './schemas.ts'

export const CommentId = idKind('cmt')
export type CommentId = Id<'cmt'>

export interface Comment {
  id: CommentId
  author: Person
  body: string
  bodyHtml: string
  createdAt: Date
  editedAt: Date | null
}

const MAX_COMMENTS = 1000
const select = {
  id: true,
  body: true,
  bodyHtml: true,
  createdAt: true,
  editedAt: true,
  author: { select: personColumns },
} as const

/** The comments of one post, which the caller has already found through the membership. */
export class CommentService {
  readonly #member: Membership
  readonly #post: Pick<Post, 'id' | 'publishedAt'>
  readonly #comments

  constructor(unit: Work, member: Membership, post: Pick<Post, 'id' | 'publishedAt'>) {
    this.#member = member
    this.#post = post
    const rows = repository(unit, 'comment', {
      scope: { postId: PostId.toUuid(post.id) },
      shape: { select },
      messages: { notFound: 'That comment has been deleted.' },
    })
    this.#comments = new ModelService(rows, {
      create: CommentText,
      update: CommentText,
      toModel: ({ body }) => ({ body, bodyHtml: renderMarkdown(body) }),
    })
  }

  async list(): Promise<Comment[]> {
    const rows = await this.#comments.repository.list({
      orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
    })
    return rows.map((row) => ({
      ...row,
      id: CommentId.fromUuid(row.id),
      author: toPerson(row.author),
    }))
  }

  async create(input: { body: string }): Promise<CommentId> {
    if (!this.#post.publishedAt) throw new InvalidInput({ body: 'A draft takes no comments.' })
    if ((await this.#comments.repository.count()) >= MAX_COMMENTS) {
      throw new InvalidInput({
        body: `A post can have ${MAX_COMMENTS} comments. Start a new post.`,
      })
    }
    const own = {
      postId: PostId.toUuid(this.#post.id),
      authorId: UserId.toUuid(this.#member.user.id),
    }
    return CommentId.fromUuid((await this.#comments.create(input, own)).id)
  }

  async update(id: CommentId, input: { body: string }): Promise<void> {
    if (!(await this.#isOwn(id))) throw forbidden('You can edit only your own comments.')
    await this.#comments.update(CommentId.toUuid(id), input, { editedAt: new Date() })
  }

  async destroy(id: CommentId): Promise<void> {
    const mayDelete = (await this.#isOwn(id)) || this.#member.project.canManage
    if (!mayDelete) throw forbidden('You can delete only your own comments.')
    await this.#comments.repository.deleteByKeys([CommentId.toUuid(id)])
  }

  async #isOwn(id: CommentId): Promise<boolean> {
    const { author } = await this.#comments.repository.get(CommentId.toUuid(id))
    return UserId.fromUuid(author.id) === this.#member.user.id
  }
}
