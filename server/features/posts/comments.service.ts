import { idKind, ModelService, repository } from '../../kit/data/index.ts'
import type { Id, KeysetPage } from '../../kit/data/index.ts'
import { forbidden, InvalidInput } from '../../kit/http/index.ts'
import type { Prisma } from '../../platform/database/database.ts'
import type { Tools } from '../../platform/providers.ts'
import { personColumns, toPerson, UserId } from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'
import { ActivityService } from '../activity/index.ts'
import { Notifier } from '../inbox/index.ts'
import type { Membership } from '../projects/index.ts'
import { PostId } from './post.ts'
import type { Post } from './post.ts'
import { CommentText } from './schemas.ts'
import type { CommentQuery } from './schemas.ts'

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
  readonly #tools: Tools
  readonly #notifier: Notifier
  readonly #member: Membership
  readonly #post: Pick<Post, 'id' | 'publishedAt'>
  readonly #comments

  constructor(tools: Tools, member: Membership, post: Pick<Post, 'id' | 'publishedAt'>) {
    this.#tools = tools
    this.#notifier = new Notifier(tools, member)
    this.#member = member
    this.#post = post
    const rows = repository(tools.unit, 'comment', {
      scope: { postId: PostId.toUuid(post.id) },
      shape: { select },
      messages: { notFound: 'That comment has been deleted.' },
    })
    this.#comments = new ModelService(rows, {
      create: CommentText,
      update: CommentText,
    })
  }

  async list(): Promise<Comment[]> {
    const rows = await this.#comments.repository.list({
      orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
    })
    return rows.map(toComment)
  }

  async page(query: CommentQuery): Promise<KeysetPage<Comment>> {
    const page = await this.#comments.repository.keysetPage(query)
    return { ...page, items: page.items.map(toComment) }
  }

  async require(id: CommentId): Promise<Comment> {
    return toComment(await this.#comments.repository.get(CommentId.toUuid(id)))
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
    const { html, mentioned } = await this.#notifier.render(input.body)
    const { id } = await this.#comments.create(input, { ...own, bodyHtml: html })
    const subject = { postId: own.postId, commentId: id }
    await new ActivityService(this.#tools, this.#member).record('commented', subject)
    await this.#announce(id, mentioned)
    await this.#notifier.notify('comment', await this.#participants(), subject)
    return CommentId.fromUuid(id)
  }

  async update(id: CommentId, input: { body: string }): Promise<void> {
    if (!(await this.#isOwn(id))) throw forbidden('You can edit only your own comments.')
    const { html, mentioned } = await this.#notifier.render(input.body)
    const row = await this.#comments.update(CommentId.toUuid(id), input, {
      bodyHtml: html,
      editedAt: new Date(),
    })
    await this.#announce(row.id, mentioned)
  }

  async destroy(id: CommentId): Promise<void> {
    const mayDelete = (await this.#isOwn(id)) || this.#member.project.canManage
    if (!mayDelete) throw forbidden('You can delete only your own comments.')
    await this.#notifier.withdraw({ commentId: CommentId.toUuid(id) })
    await this.#comments.repository.deleteByKeys([CommentId.toUuid(id)])
    this.#tools.news.tell(this.#member.project.id, 'posts')
  }

  async #announce(commentId: string, mentioned: string[]): Promise<void> {
    await this.#notifier.notify('mention', mentioned, {
      postId: PostId.toUuid(this.#post.id),
      commentId,
    })
    this.#tools.news.tell(this.#member.project.id, 'posts')
  }

  /** The post's author, and whoever has commented on it. */
  async #participants(): Promise<string[]> {
    const { authorId, comments } = await this.#tools.unit.db.post.findUniqueOrThrow({
      where: { id: PostId.toUuid(this.#post.id) },
      select: { authorId: true, comments: { select: { authorId: true } } },
    })
    return [...new Set([authorId, ...comments.map((comment) => comment.authorId)])]
  }

  async #isOwn(id: CommentId): Promise<boolean> {
    return (await this.require(id)).author.id === this.#member.user.id
  }
}

function toComment(row: Prisma.CommentGetPayload<{ select: typeof select }>): Comment {
  return { ...row, id: CommentId.fromUuid(row.id), author: toPerson(row.author) }
}
