import type { Work } from '../../platform/database/database.ts'

// These take and give UUIDs, of to-dos that the caller has found through a membership.

/** Everything below a to-do, in the trash or not. */
export async function descendantsOf(
  unit: Work,
  id: string,
): Promise<{ id: string; depth: number }[]> {
  return unit.db.$queryRaw`
    WITH RECURSIVE below AS (
      SELECT id, 1 AS depth FROM todos WHERE parent_id = ${id}::uuid
      UNION ALL SELECT todos.id, depth + 1 FROM todos JOIN below ON todos.parent_id = below.id
    )
    SELECT id, depth FROM below`
}

/** From the top down to the to-do's own parent. */
export async function ancestorsOf(
  unit: Work,
  id: string,
): Promise<{ id: string; title: string }[]> {
  return unit.db.$queryRaw`
    WITH RECURSIVE above AS (
      SELECT id, title, parent_id, 0 AS height FROM todos WHERE id = ${id}::uuid
      UNION ALL SELECT todos.id, todos.title, todos.parent_id, height + 1
      FROM todos JOIN above ON todos.id = above.parent_id
    )
    SELECT id, title FROM above WHERE height > 0 ORDER BY height DESC`
}

/** Prisma would send each id as a parameter of its own, and there may be more than it takes. */
export async function trashTodos(unit: Work, ids: string[], trashId: string): Promise<void> {
  await unit.db
    .$executeRaw`UPDATE todos SET trash_id = ${trashId}::uuid WHERE id = ANY(${ids}::uuid[]) AND trash_id IS NULL`
}

export async function moveToList(unit: Work, ids: string[], listId: string): Promise<void> {
  await unit.db
    .$executeRaw`UPDATE todos SET list_id = ${listId}::uuid WHERE id = ANY(${ids}::uuid[])`
}
