import type { ClientBase, Pool } from 'pg'

export interface Entry {
  key: string
  backend: string
}

const LATER = `clock_timestamp() + $2::float8 * interval '1 second'`

const DELETING = `hashtext('stored_files: deleting')`

/**
 * Keeps every stored file where it is, in all processes, until this connection ends. For a backup.
 *
 * @example await pauseDeletions(client)
 */
export async function pauseDeletions(client: ClientBase): Promise<void> {
  await client.query(`SELECT pg_advisory_lock(${DELETING})`)
}

/** The table of `LEDGER_SQL`. Each statement commits by itself, whatever transaction is open. */
export class Ledger {
  readonly #pool: Pool

  constructor(pool: Pool) {
    this.#pool = pool
  }

  /** Comes before the first byte, so no byte is ever stored that the sweep does not know of. */
  async announce({ key, backend }: Entry, seconds: number): Promise<void> {
    await this.#pool.query(
      `INSERT INTO stored_files (key, keep_until, backend) VALUES ($1, ${LATER}, $3)`,
      [key, seconds, backend],
    )
  }

  /** Passes over a file that a transaction is taking into use, instead of waiting for it. */
  async keepFor(keys: readonly string[], seconds: number): Promise<void> {
    await this.#pool.query(
      `UPDATE stored_files SET keep_until = ${LATER} WHERE key IN (
         SELECT key FROM stored_files WHERE key = ANY($1) AND uses = 0 FOR UPDATE SKIP LOCKED)`,
      [keys, seconds],
    )
  }

  /**
   * Marks unused files for deletion. From then on no row can refer to them, so the deletion may
   * take its time, or fail and be tried again after `retrySeconds`.
   */
  async doom(limit: number, retrySeconds: number, onlyKey?: string): Promise<Entry[]> {
    const { rows } = await this.#pool.query<Entry>(
      `UPDATE stored_files SET is_doomed = true, keep_until = ${LATER} WHERE key IN (
         SELECT key FROM stored_files WHERE uses = 0 AND keep_until <= clock_timestamp()
           AND ($3::text IS NULL OR key = $3) AND (SELECT pg_try_advisory_xact_lock_shared(${DELETING}))
         LIMIT $1 FOR UPDATE SKIP LOCKED)
       RETURNING key, backend`,
      [limit, retrySeconds, onlyKey],
    )
    return rows
  }

  async forget(key: string): Promise<void> {
    await this.#pool.query('DELETE FROM stored_files WHERE key = $1 AND is_doomed', [key])
  }
}
