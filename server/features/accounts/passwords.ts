import { randomUUID } from 'node:crypto'
import { hash, verify } from '@node-rs/argon2'

/** OWASP's baseline for Argon2id, which is the library's default algorithm. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 }

let decoy: Promise<string> | undefined

export function hashPassword(password: string): Promise<string> {
  // Keyboards differ in how they encode "é".
  return hash(password.normalize('NFKC'), COST)
}

/** Takes as long when there is no account, so that the time does not reveal who has one. */
export async function verifyPassword(
  stored: string | undefined,
  password: string,
): Promise<boolean> {
  decoy ??= hashPassword(randomUUID())
  return verify(stored ?? (await decoy), password.normalize('NFKC'))
}
