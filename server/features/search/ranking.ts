import type { Work } from '../../platform/database/database.ts'
import { Prisma } from '../../platform/database/database.ts'
import { MAX_RESULTS } from './schemas.ts'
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

/** A query that finds `PLENTY` among the `LATEST` entries is too common to be looked up in the index. */
const PLENTY = 300
const LATEST = 3000
/** How far back every match is ranked when there are more than the results can show. */
const RECENT = 50_000

/** A comment is found only while what it is on can be. `OFFSET` keeps this a look-up, and not a scan of every id. */
const IS_REACHABLE = Prisma.sql`(entries.subject_id IS NULL OR EXISTS (SELECT FROM search_entries WHERE id = entries.subject_id OFFSET 0))`

/**
 * A title counts for more than a body, and a whole word for more than its beginning. Then the newest.
 * Ranking has to read each match, so it takes a bounded number, whatever the size of the workspace.
 */
export function rankedEntries(
  unit: Work,
  { q, projectIds, kind, offset, limit }: Search,
): Promise<Entry[]> {
  const beginnings = Prisma.sql`(SELECT search_query(${q}, ':*'))`
  const wholeWords = Prisma.sql`(SELECT search_query(${q}, ''))`
  const matches = Prisma.sql`words @@ ${beginnings} AND kind = coalesce(${kind ?? null}, kind) AND ${IS_REACHABLE}`
  const matchesAmongNewest = (count: number): Prisma.Sql => Prisma.sql`
    SELECT entries.* FROM unnest(${projectIds}::uuid[]) AS joined (id),
    LATERAL (
      SELECT * FROM search_entries WHERE project_id = joined.id
      ORDER BY id DESC LIMIT ${Math.ceil(count / projectIds.length)}
    ) AS entries
    WHERE ${matches}`

  // A materialized part is read only as far as it is needed, and its plan does not see the LIMIT,
  // for which PostgreSQL would give up the index.
  return unit.db.$queryRaw`
    WITH latest AS MATERIALIZED (${matchesAmongNewest(LATEST)}),
    indexed AS MATERIALIZED (
      SELECT * FROM search_entries AS entries WHERE project_id = ANY(${projectIds}::uuid[]) AND ${matches}
    ), sample AS MATERIALIZED (
      SELECT * FROM indexed WHERE (SELECT count(*) FROM latest) < ${PLENTY} LIMIT ${MAX_RESULTS + 1}
    ), recent AS (
      ${matchesAmongNewest(RECENT)} AND (SELECT count(*) FROM sample) > ${MAX_RESULTS}
    ), found AS (
      SELECT DISTINCT ON (id) * FROM (TABLE latest UNION ALL TABLE sample UNION ALL TABLE recent) AS parts
    )
    SELECT id, kind, project_id AS "projectId" FROM found
    ORDER BY ts_rank(words, ${beginnings}, 1) + ts_rank(words, ${wholeWords}, 1) DESC, id DESC
    LIMIT ${limit} OFFSET ${offset}`
}
