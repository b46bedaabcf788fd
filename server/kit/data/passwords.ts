import { randomUUID, scrypt, timingSafeEqual } from 'node:crypto'
import { hash, verify } from '@node-rs/argon2'
import { compare as verifyBcrypt } from 'bcryptjs'
import type { Column } from './columns.ts'

/** OWASP's baseline for Argon2id, which is the library's default algorithm. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 }
const CURRENT = `$argon2id$v=19$m=${COST.memoryCost},t=${COST.timeCost},p=${COST.parallelism}$`
const SCRYPT = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([^$]*)\$([^$]{16,})$/
const MAX_SCRYPT_MEMORY = 256 * 1024 ** 2

/** Unguessable, so that no password that somebody types can pass for a hash. */
const ALREADY_HASHED = `${randomUUID()}:`
let decoy: Promise<string> | undefined

/** A column that is written as a password, and holds and reads as its Argon2id hash. */
export function hashedPassword(): Column {
  return {
    isOpaque: true,
    write(value) {
      const text = String(value)
      return text.startsWith(ALREADY_HASHED)
        ? text.slice(ALREADY_HASHED.length)
        : hashPassword(text)
    },
  }
}

/**
 * Stores a hash from another system as it is: Argon2, bcrypt, or scrypt in the PHC format.
 *
 * @example db.user.create({ data: { email, passwordHash: alreadyHashed(row.bcrypt) } })
 */
export function alreadyHashed(stored: string): string {
  if (/^\$(argon2(id|i|d)|2[aby]|scrypt)\$/.test(stored)) return ALREADY_HASHED + stored
  throw new TypeError('This is not an Argon2, bcrypt or scrypt hash.')
}

/**
 * Takes as long when there is no hash, so that the time does not reveal who has an account.
 *
 * @param upgrade called for a right password whose hash is of an older kind: write it again
 * @example await verifyPassword(user?.passwordHash, password, () => setPassword(user, password))
 */
export async function verifyPassword(
  stored: string | null | undefined,
  password: string,
  upgrade?: () => Promise<unknown>,
): Promise<boolean> {
  decoy ??= hashPassword(randomUUID())
  const against = stored ?? (await decoy)
  // Other systems hash a password as it was typed.
  const spellings = new Set([password.normalize('NFKC'), password])

  for (const spelling of spellings) {
    if (!(await matches(against, spelling))) continue
    if (!against.startsWith(CURRENT)) await upgrade?.()
    return true
  }
  return false
}

function hashPassword(password: string): Promise<string> {
  // Keyboards differ in how they encode "é".
  return hash(password.normalize('NFKC'), COST)
}

async function matches(stored: string, password: string): Promise<boolean> {
  if (stored.startsWith('$argon2')) return verify(stored, password)
  if (stored.startsWith('$2')) return verifyBcrypt(password, stored)

  const [, logN, r, p, salt, digest] = SCRYPT.exec(stored) ?? []
  if (salt === undefined || digest === undefined) return false
  const decode = (text: string): Buffer => Buffer.from(text.replaceAll('.', '+'), 'base64')
  const expected = decode(digest)
  const cost = { N: 2 ** Number(logN), r: Number(r), p: Number(p), maxmem: MAX_SCRYPT_MEMORY }

  const actual = await new Promise<Buffer>((resolve, reject) => {
    scrypt(password, decode(salt), expected.length, cost, (error, key) =>
      error ? reject(error) : resolve(key),
    )
  })
  return timingSafeEqual(actual, expected)
}
