import { repository } from '../../kit/data/index.ts'
import type { KeysetPage } from '../../kit/data/index.ts'
import { forbidden, HttpError, InvalidInput, provider } from '../../kit/http/index.ts'
import type { Prisma } from '../../platform/database/database.ts'
import { tools } from '../../platform/providers.ts'
import type { Tools } from '../../platform/providers.ts'
import {
  AccountService,
  ACTIVE,
  audit,
  currentUser,
  issueLink,
  personColumns,
  toPerson,
  UserId,
  warnOwner,
} from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'
import {
  adoptOwnerless,
  handOverProjects,
  lockOwnership,
  projectsResting,
} from '../projects/index.ts'
import type { PeopleQuery } from './schemas.ts'

export interface Account extends Person {
  email: string
  isAdmin: boolean
  isActive: boolean
  isVerified: boolean
  hasTwoStep: boolean
  createdAt: Date
}

const select = {
  ...personColumns,
  email: true,
  isAdmin: true,
  deactivatedAt: true,
  verifiedAt: true,
  createdAt: true,
  authenticator: { select: { enabledAt: true } },
} as const

/** What an administrator does with other people's accounts. */
export class PeopleService {
  readonly #tools: Tools
  readonly #actor: UserId
  readonly #users

  constructor(parts: Tools, admin: { id: UserId }) {
    this.#tools = parts
    this.#actor = admin.id
    this.#users = repository(parts.unit, 'user', { shape: { select } })
  }

  async page(query: PeopleQuery): Promise<KeysetPage<Account>> {
    const page = await this.#users.keysetPage(query)
    return { ...page, items: page.items.map(toAccount) }
  }

  async require(id: UserId): Promise<Account> {
    return toAccount(await this.#users.get(UserId.toUuid(id)))
  }

  async setRole(id: UserId, role: 'member' | 'admin'): Promise<void> {
    await this.#keepingAnAdministrator(id, { isAdmin: role === 'admin' })
    await audit(this.#tools, 'role.changed', {
      actor: this.#actor,
      subject: id,
      detail: `To ${role}`,
    })
  }

  /** What they wrote stays, and so do their memberships, in case they come back. */
  async deactivate(id: UserId, successor: string | undefined): Promise<void> {
    const { unit, news } = this.#tools
    await this.#keepingAnAdministrator(id, { deactivatedAt: new Date() })
    if ((await projectsResting(unit, id)).length > 0) {
      await handOverProjects(this.#tools, {
        from: id,
        to: await this.#activeId(successor),
        actor: this.#actor,
      })
    }
    await new AccountService(unit).endAccess(id)
    await audit(this.#tools, 'account.deactivated', { actor: this.#actor, subject: id })
    news.tell(id, 'access')
  }

  async reactivate(id: UserId): Promise<void> {
    await lockOwnership(this.#tools.unit)
    await this.#users.update(UserId.toUuid(id), ACTIVE)
    await adoptOwnerless(this.#tools, id, this.#actor)
    await audit(this.#tools, 'account.reactivated', { actor: this.#actor, subject: id })
  }

  /** For where mail does not get through. @returns its path */
  async makeResetLink(id: UserId): Promise<string> {
    const { email, isActive } = await this.require(id)
    if (!isActive) throw new HttpError(409, 'Reactivate the account first.')

    await audit(this.#tools, 'reset-link.copied', { actor: this.#actor, subject: id })
    await warnOwner(this.#tools, id, 'An administrator made a link to reset your password')
    return issueLink(this.#tools.unit, 'reset', {
      email,
      userId: UserId.toUuid(id),
      copierId: UserId.toUuid(this.#actor),
    })
  }

  async removeFactors(id: UserId): Promise<void> {
    await new AccountService(this.#tools.unit).removeOtherFactors(id)
    await audit(this.#tools, 'factors.removed', { actor: this.#actor, subject: id })
    await warnOwner(this.#tools, id, 'An administrator removed your second factors')
  }

  async #keepingAnAdministrator(
    id: UserId,
    change: { isAdmin?: boolean; deactivatedAt?: Date },
  ): Promise<void> {
    const { unit } = this.#tools
    await lockOwnership(unit)
    const actor = await this.require(this.#actor)
    if (!actor.isAdmin || !actor.isActive) throw forbidden('You are no longer an administrator.')

    const row = await this.#users.update(UserId.toUuid(id), change)
    if ((await this.#users.count({ isAdmin: true, ...ACTIVE })) === 0) {
      throw new HttpError(409, 'Longhouse needs an administrator. Make somebody else one first.')
    }
    if (row.isAdmin && !row.deactivatedAt) return

    // What they handed out must not let them back in.
    await unit.db.invitation.deleteMany({ where: { inviterId: row.id } })
    await unit.db.link.deleteMany({ where: { copierId: row.id } })
  }

  async #activeId(email: string | undefined): Promise<UserId> {
    const [row] = email ? await this.#users.list({ where: { email, ...ACTIVE } }) : []
    if (row) return UserId.fromUuid(row.id)
    throw new InvalidInput({
      successor:
        'A project needs an owner. Enter the address of another active person to take over.',
    })
  }
}

export const peopleService = provider(
  { name: 'people', provide: { tools, user: currentUser } },
  (context) => new PeopleService(context.tools, context.user),
)

function toAccount(row: Prisma.UserGetPayload<{ select: typeof select }>): Account {
  return {
    ...toPerson(row),
    email: row.email,
    isAdmin: row.isAdmin,
    isActive: row.deactivatedAt === null,
    isVerified: row.verifiedAt !== null,
    hasTwoStep: Boolean(row.authenticator?.enabledAt),
    createdAt: row.createdAt,
  }
}
