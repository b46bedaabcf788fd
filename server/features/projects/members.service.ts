import { InvalidInput, notFound, provider } from '../../kit/http/index.ts'
import type { Work } from '../../platform/database/database.ts'
import type { News } from '../../platform/news.ts'
import { tools } from '../../platform/providers.ts'
import type { Tools } from '../../platform/providers.ts'
import { byName } from '../../platform/text.ts'
import { personColumns, toPerson, UserId } from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'
import { inProject, lockProject } from './project.ts'
import type { Project, Role } from './project.ts'
import type { NewMember } from './schemas.ts'

export interface Member extends Person {
  email: string
  role: Role
}

const MAX_SUGGESTIONS = 500

export class MemberService {
  readonly #unit: Work
  readonly #news: News

  constructor({ unit, news }: Tools) {
    this.#news = news
    this.#unit = unit
  }

  async list(project: Project): Promise<Member[]> {
    const rows = await this.#unit.db.membership.findMany({
      where: inProject(project),
      select: { role: true, user: { select: { ...personColumns, email: true } } },
    })
    return rows
      .map(({ role, user }) => ({ ...toPerson(user), email: user.email, role }))
      .toSorted(byName)
  }

  /** People who could be added. Anyone who is not among these can still be added by address. */
  suggestions(project: Project): Promise<{ name: string; email: string }[]> {
    return this.#unit.db.user.findMany({
      where: { memberships: { none: inProject(project) } },
      select: { name: true, email: true },
      orderBy: { email: 'asc' },
      take: MAX_SUGGESTIONS,
    })
  }

  async add(project: Project, { email, role }: NewMember): Promise<Person> {
    const user = await this.#unit.db.user.findUnique({ where: { email }, select: personColumns })
    if (!user) {
      throw new InvalidInput({
        email: 'Nobody here has that address. Ask an administrator to add them.',
      })
    }

    const { count } = await this.#unit.db.membership.createMany({
      data: { ...inProject(project), userId: user.id, role },
      skipDuplicates: true,
    })
    if (count === 0) throw new InvalidInput({ email: `${user.name} is already a member.` })
    this.#news.tell(UserId.fromUuid(user.id), 'access')
    return toPerson(user)
  }

  async changeRole(project: Project, id: UserId, role: Role): Promise<void> {
    const where = { ...inProject(project), userId: UserId.toUuid(id) }
    await this.#keepingAnOwner(project, () =>
      this.#unit.db.membership.updateMany({ where, data: { role } }),
    )
    this.#news.tell(id, 'access')
  }

  async remove(project: Project, id: UserId): Promise<void> {
    const where = { ...inProject(project), userId: UserId.toUuid(id) }
    await this.#keepingAnOwner(project, () => this.#unit.db.membership.deleteMany({ where }))
    this.#news.tell(id, 'access')
  }

  async #keepingAnOwner(project: Project, change: () => Promise<{ count: number }>): Promise<void> {
    // Without the lock, two owners could each step down while they still see the other.
    await lockProject(this.#unit, project)
    if ((await change()).count === 0) throw notFound('That person is not a member.')

    const owners = await this.#unit.db.membership.count({
      where: { ...inProject(project), role: 'owner' },
    })
    if (owners === 0)
      throw new InvalidInput({ role: 'A project needs an owner. Make somebody else one first.' })
  }
}

export const memberService = provider(
  { name: 'members', provide: { tools } },
  (context) => new MemberService(context.tools),
)
