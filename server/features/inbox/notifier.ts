import type { Prisma } from '../../platform/database/database.ts'
import { renderWithMentions } from '../../platform/markdown.ts'
import type { Tools } from '../../platform/providers.ts'
import { UserId } from '../accounts/index.ts'
import { inProject } from '../projects/index.ts'
import type { Membership } from '../projects/index.ts'
import type { NoticeKind } from './notice.ts'

type Subject = Pick<Prisma.NoticeCreateManyInput, 'postId' | 'commentId' | 'todoId' | 'messageId'>

const MAY_MENTION = /[@＠]/
const NO_SUBJECT = { postId: null, commentId: null, todoId: null, messageId: null }

/** Puts what one member did into the inboxes of others. People are named by their UUIDs here. */
export class Notifier {
  readonly #tools: Tools
  readonly #member: Membership

  constructor(parts: Tools, member: Membership) {
    this.#tools = parts
    this.#member = member
  }

  /** Renders Markdown with its mentions of the project's members marked. */
  async render(source: string): Promise<{ html: string; mentioned: string[] }> {
    const members = MAY_MENTION.test(source)
      ? await this.#tools.unit.db.user.findMany({
          where: { memberships: { some: inProject(this.#member.project) } },
          select: { id: true, name: true },
        })
      : []
    const { html, mentioned } = renderWithMentions(source, members)
    return { html, mentioned: mentioned.map(({ id }) => id) }
  }

  /** For text whose HTML is made elsewhere. Most has no mention, and is not parsed again. */
  async notifyMentioned(source: string, subject: Subject): Promise<void> {
    if (!MAY_MENTION.test(source)) return
    await this.notify('mention', (await this.render(source)).mentioned, subject)
  }

  /** Nobody hears of their own doing, of what they have muted, or of one subject twice. */
  async notify(kind: NoticeKind, userIds: string[], subject: Subject): Promise<void> {
    if (userIds.length === 0) return

    const { unit, news } = this.#tools
    const actorId = UserId.toUuid(this.#member.user.id)
    const place = inProject(this.#member.project)
    const listeners = await unit.db.membership.findMany({
      where: {
        ...place,
        userId: { in: userIds, not: actorId },
        notify: kind === 'comment' ? 'everything' : { not: 'nothing' },
        notices: {
          none: {
            ...NO_SUBJECT,
            ...subject,
            kind: kind === 'assignment' ? kind : { in: ['mention', 'comment'] },
          },
        },
      },
      select: { userId: true },
    })
    await unit.db.notice.createMany({
      data: listeners.map(({ userId }) => ({ ...place, userId, actorId, kind, ...subject })),
    })
    for (const { userId } of listeners) news.tell(UserId.fromUuid(userId), 'inbox')
  }

  /** Takes back notices that no longer hold. */
  async withdraw(subject: Prisma.NoticeWhereInput): Promise<void> {
    const { unit, news } = this.#tools
    const where = { ...inProject(this.#member.project), ...subject }
    const told = await unit.db.notice.findMany({ where, select: { userId: true } })
    await unit.db.notice.deleteMany({ where })
    for (const { userId } of told) news.tell(UserId.fromUuid(userId), 'inbox')
  }
}
