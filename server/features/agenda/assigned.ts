import { Prisma } from '../../platform/database/database.ts'
import type { Work } from '../../platform/database/database.ts'
import { UserId } from '../accounts/index.ts'
import { ProjectId } from '../projects/index.ts'
import { SUMMARY, toSummary } from '../todos/index.ts'
import type { SummaryRow, TodoSummary } from '../todos/index.ts'

export type Assignment = TodoSummary & {
  project: { id: ProjectId; name: string; canEdit: boolean }
}

type Row = SummaryRow & { projectId: string; projectName: string; canEdit: boolean }

/** A person's open to-dos in the projects that they are a member of, the soonest first. */
export async function assignedTo(
  unit: Work,
  user: UserId,
  { limit, offset = 0, dueFrom }: { limit: number; offset?: number; dueFrom?: string },
): Promise<Assignment[]> {
  const userId = UserId.toUuid(user)
  const rows = await unit.db.$queryRaw<Row[]>`
    SELECT ${SUMMARY}, projects.id AS "projectId", projects.name AS "projectName", role <> 'viewer' AS "canEdit"
    FROM todos
    JOIN memberships ON memberships.project_id = todos.project_id AND user_id = ${userId}::uuid
    JOIN projects ON projects.id = todos.project_id
    WHERE assignee_ids @> ARRAY[${userId}::uuid] AND assignee_ids <> '{}' AND completed_at IS NULL AND trash_id IS NULL
      ${dueFrom ? Prisma.sql`AND due_on >= ${dueFrom}::date` : Prisma.empty}
    ORDER BY due_on, todos.id LIMIT ${limit} OFFSET ${offset}`
  return rows.map((row) => ({
    ...toSummary(row),
    project: { id: ProjectId.fromUuid(row.projectId), name: row.projectName, canEdit: row.canEdit },
  }))
}
