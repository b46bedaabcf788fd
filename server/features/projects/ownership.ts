import { lockName } from '../../kit/data/index.ts'
import type { Work } from '../../platform/database/database.ts'
import type { Tools } from '../../platform/providers.ts'
import { ACTIVE, audit, UserId } from '../accounts/index.ts'

/**
 * Makes everything that could remove a last owner or a last administrator take turns. Without
 * it, two people could each step down while they still see the other.
 */
export function lockOwnership(unit: Work): Promise<void> {
  return lockName(unit.db, 'ownership')
}

/** The projects that other people work in, and that only this person owns. */
export function projectsResting(unit: Work, on: UserId): Promise<{ id: string; name: string }[]> {
  const userId = UserId.toUuid(on)
  const others = { userId: { not: userId }, user: ACTIVE }
  return unit.db.project.findMany({
    where: {
      AND: [
        { memberships: { some: { userId, role: 'owner' } } },
        { memberships: { some: others, none: { ...others, role: 'owner' } } },
      ],
    },
    select: { id: true, name: true },
    orderBy: { name: 'asc' },
  })
}

export async function handOverProjects(
  tools: Tools,
  { from, to, actor }: Record<'from' | 'to' | 'actor', UserId>,
): Promise<void> {
  for (const { id: projectId, name } of await projectsResting(tools.unit, from)) {
    const key = { projectId, userId: UserId.toUuid(to) }
    await tools.unit.db.membership.upsert({
      where: { projectId_userId: key },
      create: { ...key, role: 'owner' },
      update: { role: 'owner' },
    })
    await audit(tools, 'member.changed', { actor, subject: to, detail: `Now owner of ${name}` })
  }
  tools.news.tell(to, 'access')
}
