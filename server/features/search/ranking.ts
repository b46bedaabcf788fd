import type { Work } from '../../platform/database/database.ts'
import { Prisma } from '../../platform/database/database.ts'
import type { Kind } from './schemas.ts'

// Triggers keep `search_entries`. The migration has them, and the functions that split text into words.

export interface Entry {
  id: string
  kind: Kind
  projectId: string
}

interface Search {
  q: string
  projectIds: string[]
  kind: Kind | undefined
  offset: number
  limit: number
}

/** A query that finds this many among the latest is too common to be worth ranking all of history. */
const PLENTY = 300
const LATEST = 3000

/** A comment is found only while what it is on can be. `OFFSET` keeps this a look-up, and not a scan of every id. */
const IS_REACHABLE = Prisma.sql`(entries.subject_id IS NULL OR EXISTS (SELECT FROM search_entries WHERE id = entries.subject_id OFFSET 0))`

/** A title counts for more than a body, and a whole word for more than its beginning. Then the newest. */
export function rankedEntries(
  unit: Work,
  { q, projectIds, kind, offset, limit }: Search,
): Promise<Entry[]> {
  return unit.db.$queryRaw`
    WITH latest AS MATERIALIZED (
      SELECT entries.* FROM unnest(${projectIds}::uuid[]) AS joined (id),
      LATERAL (
        SELECT * FROM search_entries WHERE project_id = joined.id
        ORDER BY id DESC LIMIT ${Math.ceil(LATEST / projectIds.length)}
      ) AS entries
      WHERE words @@ (SELECT search_query(${q}, ':*')) AND kind = coalesce(${kind ?? null}, kind)
        AND ${IS_REACHABLE}
    ), found AS (
      SELECT * FROM latest WHERE (SELECT count(*) FROM latest) >= ${PLENTY}
      UNION ALL
      SELECT * FROM search_entries AS entries
      WHERE (SELECT count(*) FROM latest) < ${PLENTY} AND project_id = ANY(${projectIds}::uuid[])
        AND words @@ (SELECT search_query(${q}, ':*')) AND kind = coalesce(${kind ?? null}, kind)
        AND ${IS_REACHABLE}
    )
    SELECT id, kind, project_id AS "projectId" FROM found
    ORDER BY ts_rank(words, (SELECT search_query(${q}, ':*')), 1) + ts_rank(words, (SELECT search_query(${q}, '')), 1) DESC, id DESC
    LIMIT ${limit} OFFSET ${offset}`
}
