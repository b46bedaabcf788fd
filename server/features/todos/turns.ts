import { HttpError } from '../../kit/http/index.ts'
import type { Work } from '../../platform/database/database.ts'
import { lockProject } from '../projects/index.ts'
import type { Project } from '../projects/index.ts'

/**
 * Comes before a change to a project's to-dos. An import holds its lists for as long as it runs,
 * and those who waited for it would use up the connections of the whole server.
 */
export async function takeTurn(unit: Work, project: Project): Promise<void> {
  const db = await unit.begin()
  const [gate] = await db.$queryRaw<{ isOpen: boolean }[]>`
    SELECT pg_try_advisory_xact_lock_shared(hashtextextended(${gateOf(project)}, 0)) AS "isOpen"`
  if (!gate?.isOpen)
    throw new HttpError(409, 'To-dos are being imported here. Try again when that is done.')
  await lockProject(unit, project)
}

/** Waits for the changes that are under way, and turns others away until the unit ends. */
export async function takeEveryTurn(unit: Work, project: Project): Promise<void> {
  await unit.db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${gateOf(project)}, 0))`
}

function gateOf({ id }: Project): string {
  return `to-dos of ${id}`
}
