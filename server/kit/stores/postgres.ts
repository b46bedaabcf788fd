import type { Pool } from 'pg'
import { Store } from './store.ts'
import type { Count, StoreDriver } from './store.ts'

/** Values are bytes because PostgreSQL's text cannot hold every character. */
const CREATE_TABLE = `
  SELECT pg_advisory_xact_lock(hashtext('store_entries'));
  CREATE TABLE IF NOT EXISTS store_entries (
    key TEXT COLLATE "C" PRIMARY KEY,
    value BYTEA NOT NULL,
    expires_at TIMESTAMPTZ(3)
  );
  CREATE INDEX IF NOT EXISTS store_entries_expires_at_idx ON store_entries (expires_at)`

/**
 * A store in the table `store_entries`, through a pool of yours or one that it opens itself.
 * Call `deleteExpired` now and then.
 *
 * @param options.createTable false when your own migrations make the table
 * @example const store = await postgresStore(pool)
 */
export async function postgresStore(
  source: string | Pool,
  { createTable = true } = {},
): Promise<Store> {
  const pool = typeof source === 'string' ? await openPool(source) : source
  if (createTable) await pool.query(CREATE_TABLE)
  return new Store(new PostgresDriver(pool, pool !== source))
}

async function openPool(connectionString: string): Promise<Pool> {
  const { Pool } = await import('pg')
  // The pool replaces an idle connection that breaks; unheard, the event would end the process.
  return new Pool({ connectionString }).on('error', () => undefined)
}

const LIVE = 'key = $1 AND (expires_at IS NULL OR expires_at > now())'
const EXPIRY = `now() + $2::float8 * interval '1 millisecond'`
const LEFT = 'extract(epoch FROM expires_at - now())::float8 * 1000'

class PostgresDriver implements StoreDriver {
  readonly #pool: Pool
  readonly #ownsPool: boolean

  constructor(pool: Pool, ownsPool: boolean) {
    this.#pool = pool
    this.#ownsPool = ownsPool
  }

  async get(key: string, renewFor?: number): Promise<string | undefined> {
    const renew = `UPDATE store_entries
      SET expires_at = CASE WHEN expires_at IS NOT NULL THEN ${EXPIRY} END
      WHERE ${LIVE} RETURNING value`
    const { rows } = await (renewFor
      ? this.#pool.query<{ value: Buffer }>(renew, [key, renewFor])
      : this.#pool.query<{ value: Buffer }>(`SELECT value FROM store_entries WHERE ${LIVE}`, [key]))
    return rows[0]?.value.toString()
  }

  async set(key: string, value: string, lifetime?: number): Promise<void> {
    await this.#pool.query(
      `INSERT INTO store_entries (key, expires_at, value) VALUES ($1, ${EXPIRY}, $3)
       ON CONFLICT (key) DO UPDATE SET value = excluded.value, expires_at = excluded.expires_at`,
      [key, lifetime, Buffer.from(value)],
    )
  }

  async swap(
    key: string,
    expected: string,
    value: string | undefined,
    lifetime?: number,
  ): Promise<boolean> {
    const before = Buffer.from(expected)
    const { rowCount } = await (value === undefined
      ? this.#pool.query(`DELETE FROM store_entries WHERE ${LIVE} AND value = $2`, [key, before])
      : this.#pool.query(
          `UPDATE store_entries SET expires_at = ${EXPIRY}, value = $4 WHERE ${LIVE} AND value = $3`,
          [key, lifetime, before, Buffer.from(value)],
        ))
    return rowCount === 1
  }

  async increment(key: string, by: number, lifetime: number): Promise<Count> {
    const { rows } = await this.#pool.query<{ value: Buffer; left: number }>(
      `INSERT INTO store_entries AS entry (key, expires_at, value)
       VALUES ($1, ${EXPIRY}, convert_to($3::bigint::text, 'UTF8'))
       ON CONFLICT (key) DO UPDATE SET
         value = CASE WHEN entry.expires_at <= now() THEN excluded.value
           ELSE convert_to((convert_from(entry.value, 'UTF8')::bigint + $3)::text, 'UTF8') END,
         expires_at = CASE WHEN entry.expires_at > now() THEN entry.expires_at
           ELSE excluded.expires_at END
       RETURNING value, ${LEFT} AS left`,
      [key, lifetime, by],
    )
    return { count: Number(rows[0]?.value.toString()), secondsLeft: Number(rows[0]?.left) / 1000 }
  }

  async timeLeft(key: string): Promise<number | undefined> {
    const { rows } = await this.#pool.query<{ left: number | null }>(
      `SELECT ${LEFT} AS left FROM store_entries WHERE ${LIVE}`,
      [key],
    )
    return rows[0] && (rows[0].left ?? Infinity)
  }

  async delete(key: string): Promise<void> {
    await this.#pool.query('DELETE FROM store_entries WHERE key = $1', [key])
  }

  async deleteAll(prefix: string): Promise<void> {
    await this.#pool.query('DELETE FROM store_entries WHERE starts_with(key, $1)', [prefix])
  }

  async deleteExpired(): Promise<void> {
    await this.#pool.query('DELETE FROM store_entries WHERE expires_at <= now()')
  }

  async close(): Promise<void> {
    if (this.#ownsPool) await this.#pool.end()
  }
}
