import type { Request } from 'express'
import { provider, unauthorized } from '../../kit/http/index.ts'
import { restartSession } from '../../kit/sessions/index.ts'
import type { User } from './person.ts'
import { accountService } from './service.ts'
import type { Identity } from './service.ts'

declare module 'express-session' {
  interface SessionData {
    identity: Identity
  }
}

/** The signed-in person, if there is one. */
export const visitor = provider(
  { name: 'visitor', provide: { accounts: accountService } },
  async ({ req, accounts }): Promise<User | undefined> => {
    const identity = req.session?.identity
    return identity && accounts.find(identity)
  },
)

export const currentUser = provider(
  { name: 'signed in', provide: { user: visitor } },
  ({ user }) => {
    if (!user) throw unauthorized()
    return user
  },
)

export async function signIn(req: Request, identity: Identity): Promise<void> {
  await restartSession(req)
  req.session.identity = identity
}
