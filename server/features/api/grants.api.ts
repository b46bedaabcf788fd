import { z } from 'zod'
import { grantError } from '../../kit/auth/index.ts'
import { anyone, controller } from '../../kit/http/index.ts'
import { tools } from '../../platform/providers.ts'
import {
  audit,
  checkpoint,
  CodeEntry,
  Credentials,
  currentUser,
  PersonResource,
  WRONG_CODE,
  WRONG_CREDENTIALS,
} from '../accounts/index.ts'
import type { Checkpoint, Proof } from '../accounts/index.ts'
import { jwt } from './bearer.ts'
import { Grant } from './schemas.ts'
import type { Scope } from './schemas.ts'

const Token = z
  .object({ access_token: z.string(), token_type: z.literal('Bearer'), expires_in: z.int() })
  .meta({ title: 'Token' })

const Me = PersonResource.extend({
  email: z.string(),
  isAdmin: z.boolean(),
  timeZone: z.string().nullable(),
}).meta({ title: 'Me' })

export const grantsApi = controller(
  { name: 'auth', docs: { tags: ['Authentication'] } },
  (route) => ({
    token: route.post(
      '/token',
      {
        access: anyone,
        body: Grant,
        dto: Token,
        provide: { checkpoint, tools },
        docs: {
          summary: 'Exchange a password for a token',
          description: 'The OAuth2 password flow. The token lasts 15 minutes.',
        },
      },
      async ({ checkpoint, tools, body }) => {
        if (body.grant_type !== 'password')
          throw grantError('unsupported_grant_type', 'Set `grant_type` to `password`.')
        const scope = scopeOf(body)
        const { userId, version } = await authenticate(checkpoint, body)
        await audit(tools, 'sign-in', { actor: userId, detail: 'API' })
        return jwt.login({ subject: userId, claims: { version, scope } })
      },
    ),

    me: route.get(
      '/me',
      {
        access: currentUser,
        provide: { user: currentUser },
        dto: Me,
        docs: { summary: 'Read who the token belongs to' },
      },
      ({ user }) => user,
    ),
  }),
)

function scopeOf({ scope = '' }: Grant): Scope {
  const names = scope.split(' ').filter(Boolean)
  if (names.some((name) => name !== 'read' && name !== 'write'))
    throw grantError('invalid_scope', 'The scopes are `read` and `write`.')
  return names.length > 0 && !names.includes('write') ? 'read' : 'write'
}

async function authenticate(check: Checkpoint, { username, password, otp }: Grant): Promise<Proof> {
  if (!username || !password) throw grantError('invalid_request', 'Send `username` and `password`.')
  const credentials = Credentials.safeParse({ email: username, password }).data
  const proof = credentials && (await check.password(credentials, 'username'))
  if (!proof) throw grantError('invalid_grant', WRONG_CREDENTIALS)
  if (!(await check.needsCode(proof.userId))) return proof

  const entry = CodeEntry.safeParse({ code: otp }).data
  if (!entry)
    throw grantError(
      'invalid_grant',
      'This account has two-step sign-in. Send a code as `otp`, or use a personal token.',
    )
  if (!(await check.code(proof.userId, entry.code))) throw grantError('invalid_grant', WRONG_CODE)
  return proof
}
