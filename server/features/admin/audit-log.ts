import { repository } from '../../kit/data/index.ts'
import type { KeysetPage } from '../../kit/data/index.ts'
import type { Work } from '../../platform/database/database.ts'
import { personColumns, toPerson } from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'
import type { AuditQuery } from './schemas.ts'

export interface AuditEvent {
  action: string
  actor: Person | null
  subject: Person | null
  detail: string
  address: string
  createdAt: Date
}

const select = {
  id: true,
  action: true,
  detail: true,
  address: true,
  createdAt: true,
  actor: { select: personColumns },
  subject: { select: personColumns },
} as const

export async function auditPage(unit: Work, query: AuditQuery): Promise<KeysetPage<AuditEvent>> {
  const page = await repository(unit, 'auditEvent', { shape: { select } }).keysetPage(query)
  const items = page.items.map(({ actor, subject, ...event }) => ({
    ...event,
    actor: actor && toPerson(actor),
    subject: subject && toPerson(subject),
  }))
  return { ...page, items }
}
