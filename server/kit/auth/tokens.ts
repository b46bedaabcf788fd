import { randomUUID } from 'node:crypto'
import type { KeyObject } from 'node:crypto'
import { errors, jwtVerify, SignJWT } from 'jose'
import type { JWTPayload } from 'jose'
import { validate } from '../http/schema.ts'
import type { Schema } from '../http/schema.ts'
import type { Awaitable } from '../http/values.ts'
import { invalidToken } from './bearer.ts'

/** A shared secret of at least 32 characters, or the halves of a key pair. */
export type SigningKey = string | { publicKey: KeyObject; privateKey?: KeyObject }

export interface TokenRules<Claims> {
  /** The first signs, and no other than these is accepted. Default: `['HS256']`. */
  algorithms?: readonly [string, ...string[]]
  /** The first is written, and any is accepted. Without them, the claim is not checked. */
  issuers?: readonly string[]
  audiences?: readonly string[]
  /** How long a token lasts. Default: 900. */
  seconds?: number
  /** Your own claims. A token that does not fit is refused. */
  claims?: Schema<Claims>
  /** In place of the usual verification, which it may call: to unwrap a token, or to use a key set. */
  decode?: (
    encoded: string,
    verify: (encoded: string) => Promise<JWTPayload>,
  ) => Awaitable<JWTPayload>
}

export interface Token<Claims = unknown> {
  subject: string
  id: string | undefined
  expiresAt: Date
  claims: Claims
}

export interface TokenRequest<Claims> {
  subject: string
  claims?: Claims
  /** In place of the usual lifetime. */
  seconds?: number
}

const MIN_SECRET_LENGTH = 32

export function lifetimeOf(rules: TokenRules<unknown>, request: TokenRequest<unknown>): number {
  return request.seconds ?? rules.seconds ?? 900
}

export function signToken(
  key: SigningKey,
  rules: TokenRules<unknown>,
  request: TokenRequest<unknown>,
): Promise<string> {
  const signingKey = typeof key === 'string' ? secretBytes(key) : key.privateKey
  if (!signingKey) throw new Error('Signing a token needs the private key.')

  const now = Math.floor(Date.now() / 1000)
  return new SignJWT({
    ...(request.claims as object),
    sub: request.subject,
    iss: rules.issuers?.[0],
    aud: rules.audiences?.[0],
    jti: randomUUID(),
    iat: now,
    exp: now + lifetimeOf(rules, request),
  })
    .setProtectedHeader({ alg: rules.algorithms?.[0] ?? 'HS256', typ: 'JWT' })
    .sign(signingKey)
}

export async function readToken<Claims>(
  key: SigningKey,
  rules: TokenRules<Claims>,
  encoded: string,
): Promise<Token<Claims>> {
  const verifyingKey = typeof key === 'string' ? secretBytes(key) : key.publicKey
  const verify = async (text: string): Promise<JWTPayload> => {
    const { payload } = await jwtVerify(text, verifyingKey, {
      algorithms: [...(rules.algorithms ?? ['HS256'])],
      issuer: rules.issuers && [...rules.issuers],
      audience: rules.audiences && [...rules.audiences],
    })
    return payload
  }

  try {
    const payload = await (rules.decode ? rules.decode(encoded, verify) : verify(encoded))
    const { sub: subject, exp, jti: id } = payload
    if (typeof subject !== 'string' || exp === undefined) throw new errors.JWTInvalid()
    const claims = rules.claims ? await validate(rules.claims, payload) : (payload as Claims)
    return { subject, id, claims, expiresAt: new Date(exp * 1000) }
  } catch (error) {
    const hasExpired = error instanceof errors.JWTExpired
    throw invalidToken(hasExpired ? 'That token has expired.' : undefined, error)
  }
}

function secretBytes(secret: string): Uint8Array {
  if (secret.length >= MIN_SECRET_LENGTH) return Buffer.from(secret)
  throw new Error(`A token secret needs at least ${MIN_SECRET_LENGTH} characters.`)
}
