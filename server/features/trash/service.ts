import { idKind, repository } from '../../kit/data/index.ts'
import type { Id, KeysetPage } from '../../kit/data/index.ts'
import { provider } from '../../kit/http/index.ts'
import type { Prisma } from '../../platform/database/database.ts'
import { tools } from '../../platform/providers.ts'
import type { Tools } from '../../platform/providers.ts'
import { personColumns, toPerson, UserId } from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'
import { inProject, lockProject, membership } from '../projects/index.ts'
import type { Membership } from '../projects/index.ts'
import { purge, RETENTION_DAYS } from './purge.ts'

export const TrashId = idKind('trash')
export type TrashId = Id<'trash'>

type Kind = Prisma.TrashItemCreateInput['kind']

export interface TrashItem {
  id: TrashId
  kind: Kind
  name: string
  deleter: Person
  deletedAt: Date
  daysLeft: number
}

const DAY = 24 * 60 * 60 * 1000
const select = {
  id: true,
  kind: true,
  name: true,
  createdAt: true,
  deleter: { select: personColumns },
} as const

export class TrashService {
  readonly #tools: Tools
  readonly #membership: Membership
  readonly #visible: Prisma.TrashItemWhereInput
  readonly #items

  constructor(parts: Tools, member: Membership) {
    this.#tools = parts
    this.#membership = member
    // A draft stays its author's own, even here.
    this.#visible = {
      ...inProject(member.project),
      OR: [{ kind: { not: 'draft' } }, { deleterId: UserId.toUuid(member.user.id) }],
    }
    this.#items = repository(parts.unit, 'trashItem', {
      shape: { select },
      scope: this.#visible,
      messages: { notFound: 'That is no longer in the trash.' },
    })
  }

  /** @param mark sets `trashId` on everything that goes with this deletion */
  async put(
    kind: Kind,
    name: string,
    mark: (data: { trashId: string }) => Promise<unknown>,
  ): Promise<TrashId> {
    const { project, user } = this.#membership
    const { id } = await this.#items.create({
      ...inProject(project),
      deleterId: UserId.toUuid(user.id),
      kind,
      name,
    })
    await mark({ trashId: id })
    this.#tell(kind)
    return TrashId.fromUuid(id)
  }

  async page(cursor: string | undefined): Promise<KeysetPage<TrashItem>> {
    const page = await this.#items.keysetPage({ orderBy: { createdAt: 'desc' }, limit: 50, cursor })
    const items = page.items.map(({ id, createdAt, deleter, ...item }) => ({
      ...item,
      id: TrashId.fromUuid(id),
      deleter: toPerson(deleter),
      deletedAt: createdAt,
      daysLeft: Math.max(0, RETENTION_DAYS - Math.floor((Date.now() - createdAt.getTime()) / DAY)),
    }))
    return { ...page, items }
  }

  /** What has lost its folder or its parent comes back at the top, and a to-do brings its list back with it. */
  async restore(id: TrashId): Promise<{ name: string }> {
    const { unit } = this.#tools
    const { db } = unit
    await lockProject(unit, this.#membership.project)
    const { id: trashId, name, kind } = await this.#items.lock(TrashId.toUuid(id))

    const elsewhere = { trashId: { not: trashId } }
    await db.file.updateMany({ where: { trashId, folder: elsewhere }, data: { folderId: null } })
    await db.folder.updateMany({ where: { trashId, parent: elsewhere }, data: { parentId: null } })
    await db.todo.updateMany({ where: { trashId, parent: elsewhere }, data: { parentId: null } })
    const lists = { OR: [{ trashId }, { todos: { some: { trashId } } }] }
    await db.todoList.updateMany({ where: lists, data: { trashId: null } })

    const back = { where: { trashId }, data: { trashId: null } }
    await db.post.updateMany(back)
    await db.todo.updateMany(back)
    await db.folder.updateMany(back)
    await db.file.updateMany(back)
    await this.#items.deleteByKeys([trashId])
    this.#tell(kind)
    return { name }
  }

  async destroy(id: TrashId): Promise<void> {
    await lockProject(this.#tools.unit, this.#membership.project)
    const item = await this.#items.get(TrashId.toUuid(id))
    await purge(this.#tools, { id: item.id })
  }

  /** Empties what this person can see, so other people's deleted drafts stay. */
  async empty(): Promise<void> {
    await lockProject(this.#tools.unit, this.#membership.project)
    await purge(this.#tools, this.#visible)
  }

  #tell(kind: Kind): void {
    const { news } = this.#tools
    const { id } = this.#membership.project
    if (kind === 'post') news.tell(id, 'posts')
    if (kind === 'todo' || kind === 'list') news.tell(id, 'todos')
    news.tell(id, 'activity')
  }
}

export const trashService = provider(
  { name: 'trash', provide: { tools, membership } },
  (context) => new TrashService(context.tools, context.membership),
)
