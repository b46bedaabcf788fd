import { idKind } from '../../kit/data/index.ts'
import type { Id } from '../../kit/data/index.ts'
import { badgeFor } from '../../platform/badge.ts'
import type { Badge } from '../../platform/badge.ts'

export const UserId = idKind('user')
export type UserId = Id<'user'>

/** Somebody as others see them. */
export interface Person {
  id: UserId
  name: string
  badge: Badge
}

/** Somebody as they see themselves. */
export interface User extends Person {
  email: string
  isAdmin: boolean
}

export const personColumns = { id: true, name: true } as const
export const userColumns = { ...personColumns, email: true, isAdmin: true } as const

export function toPerson({ id, name }: { id: string; name: string }): Person {
  return { id: UserId.fromUuid(id), name, badge: badgeFor(id, name, 2) }
}

export function toUser(row: { id: string; name: string; email: string; isAdmin: boolean }): User {
  return { ...toPerson(row), email: row.email, isAdmin: row.isAdmin }
}
