import { generateKeyBetween, generateNKeysBetween } from 'fractional-indexing'
import type { Prisma, Work } from '../../platform/database/database.ts'

// A position is text that sorts between its neighbours', so a move writes one row.

/** The to-dos that are ordered among each other. Those in the trash keep their places. */
export interface Siblings {
  listId: string
  parentId: string | null
}

/** Squeezing into the same gap again and again makes positions longer. */
const MAX_LENGTH = 100

export async function nearest(
  unit: Work,
  where: Prisma.TodoWhereInput,
  direction: 'asc' | 'desc',
): Promise<string | null> {
  const row = await unit.db.todo.findFirst({
    where,
    orderBy: { position: direction },
    select: { position: true },
  })
  return row?.position ?? null
}

/** @param position null for the very start */
export async function justAfter(
  unit: Work,
  siblings: Siblings,
  position: string | null,
): Promise<string> {
  return generateKeyBetween(
    position,
    await nearest(unit, { ...siblings, position: { gt: position ?? '' } }, 'asc'),
  )
}

/** @param position null for the very end */
export async function justBefore(
  unit: Work,
  siblings: Siblings,
  position: string | null,
): Promise<string> {
  return generateKeyBetween(
    await nearest(unit, { ...siblings, position: { lt: position ?? undefined } }, 'desc'),
    position,
  )
}

export async function respaceIfCrowded(
  unit: Work,
  siblings: Siblings,
  position: string,
): Promise<void> {
  if (position.length <= MAX_LENGTH) return
  const rows = await unit.db.todo.findMany({
    where: siblings,
    orderBy: [{ position: 'asc' }, { id: 'asc' }],
    select: { id: true },
  })
  await unit.db.$executeRaw`
    UPDATE todos SET position = fresh.position
    FROM unnest(${rows.map(({ id }) => id)}::uuid[], ${generateNKeysBetween(null, null, rows.length)}::text[]) AS fresh (id, position)
    WHERE todos.id = fresh.id`
}
