import { InvalidInput, provider } from '../../kit/http/index.ts'
import { isUniqueViolation } from '../../platform/database/database.ts'
import type { Database, Transaction } from '../../platform/database/database.ts'
import { database } from '../../platform/providers.ts'
import { hashPassword, verifyPassword } from './passwords.ts'
import { toUser, userColumns, UserId } from './person.ts'
import type { User } from './person.ts'
import type { Credentials, NewAccount } from './schemas.ts'

/** What a session holds to say whose it is. */
export interface Identity {
  userId: UserId
  version: number
}

export class AccountService {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  async authenticate({ email, password }: Credentials): Promise<Identity | undefined> {
    const row = await this.#db.user.findUnique({
      where: { email },
      select: { id: true, sessionVersion: true, passwordHash: true },
    })
    const isRight = await verifyPassword(row?.passwordHash, password)
    return row && isRight ? toIdentity(row) : undefined
  }

  async find({ userId, version }: Identity): Promise<User | undefined> {
    const row = await this.#db.user.findUnique({
      where: { id: UserId.toUuid(userId), sessionVersion: version },
      select: userColumns,
    })
    return row ? toUser(row) : undefined
  }

  create(account: NewAccount, { isAdmin = false } = {}): Promise<Identity> {
    return insert(this.#db, account, isAdmin)
  }

  async hasAdministrator(): Promise<boolean> {
    return hasAdministrator(this.#db)
  }

  /** Returns nothing if somebody else was first. */
  createFirstAdministrator(account: NewAccount): Promise<Identity | undefined> {
    return this.#db.$transaction(async (tx) => {
      await tx.$executeRaw`LOCK TABLE users IN SHARE ROW EXCLUSIVE MODE`
      return (await hasAdministrator(tx)) ? undefined : insert(tx, account, true)
    })
  }

  /** Also signs the person out everywhere. */
  async resetPassword(email: string, password: string): Promise<void> {
    const { count } = await this.#db.user.updateMany({
      where: { email },
      data: { passwordHash: await hashPassword(password), sessionVersion: { increment: 1 } },
    })
    if (count === 0) throw new InvalidInput({ email: 'Nobody has that address.' })
  }
}

export const accountService = provider(
  { name: 'accounts', provide: { db: database } },
  ({ db }) => new AccountService(db),
)

async function hasAdministrator(db: Transaction): Promise<boolean> {
  return (await db.user.findFirst({ where: { isAdmin: true }, select: { id: true } })) !== null
}

async function insert(db: Transaction, account: NewAccount, isAdmin: boolean): Promise<Identity> {
  const { name, email, password } = account
  try {
    const row = await db.user.create({
      data: { name, email, isAdmin, passwordHash: await hashPassword(password) },
      select: { id: true, sessionVersion: true },
    })
    return toIdentity(row)
  } catch (error) {
    if (!isUniqueViolation(error)) throw error
    throw new InvalidInput({ email: 'Somebody already has that address.' })
  }
}

function toIdentity(row: { id: string; sessionVersion: number }): Identity {
  return { userId: UserId.fromUuid(row.id), version: row.sessionVersion }
}
