import { lockName, repository, verifyPassword } from '../../kit/data/index.ts'
import { InvalidInput, provider } from '../../kit/http/index.ts'
import type { Work } from '../../platform/database/database.ts'
import { unitOfWork } from '../../platform/providers.ts'
import { toUser, userColumns, UserId } from './person.ts'
import type { User } from './person.ts'
import type { Credentials, NewAccount } from './schemas.ts'

/** What a session holds to say whose it is. */
export interface Identity {
  userId: UserId
  version: number
}

const identityColumns = { id: true, sessionVersion: true } as const

// `passwordHash` is written as a password. Its column does the hashing: see `columns.ts`.
export class AccountService {
  readonly #unit: Work

  constructor(unit: Work) {
    this.#unit = unit
  }

  async authenticate({ email, password }: Credentials): Promise<Identity | undefined> {
    const { user } = this.#unit.db
    const row = await user.findUnique({
      where: { email },
      select: { ...identityColumns, passwordHash: true },
    })
    const upgrade = (): Promise<unknown> =>
      user.updateMany({
        where: { email, sessionVersion: row?.sessionVersion },
        data: { passwordHash: password },
      })

    const isRight = await verifyPassword(row?.passwordHash, password, upgrade)
    return row && isRight ? toIdentity(row) : undefined
  }

  async find({ userId, version }: Identity): Promise<User | undefined> {
    const row = await this.#unit.db.user.findUnique({
      where: { id: UserId.toUuid(userId), sessionVersion: version },
      select: userColumns,
    })
    return row ? toUser(row) : undefined
  }

  async create({ name, email, password }: NewAccount, { isAdmin = false } = {}): Promise<Identity> {
    const users = repository(this.#unit, 'user', { shape: { select: identityColumns } })
    const { row, created } = await users.getOrCreate(
      { email },
      { name, isAdmin, passwordHash: password },
    )
    if (!created) throw new InvalidInput({ email: 'Somebody already has that address.' })
    return toIdentity(row)
  }

  async hasAdministrator(): Promise<boolean> {
    return (
      (await this.#unit.db.user.findFirst({ where: { isAdmin: true }, select: { id: true } })) !==
      null
    )
  }

  /** Returns nothing if somebody else was first. */
  async createFirstAdministrator(account: NewAccount): Promise<Identity | undefined> {
    await lockName(this.#unit.db, 'first administrator')
    return (await this.hasAdministrator()) ? undefined : this.create(account, { isAdmin: true })
  }

  /** Also signs the person out everywhere. */
  async resetPassword(email: string, password: string): Promise<void> {
    const { count } = await this.#unit.db.user.updateMany({
      where: { email },
      data: { passwordHash: password, sessionVersion: { increment: 1 } },
    })
    if (count === 0) throw new InvalidInput({ email: 'Nobody has that address.' })
  }
}

export const accountService = provider(
  { name: 'accounts', provide: { unit: unitOfWork } },
  ({ unit }) => new AccountService(unit),
)

function toIdentity(row: { id: string; sessionVersion: number }): Identity {
  return { userId: UserId.fromUuid(row.id), version: row.sessionVersion }
}
