import type { Pool } from 'pg'
import PgBoss from 'pg-boss'
import type { Logger } from 'pino'
import type { Channels } from '../kit/channels/index.ts'
import { inUnit } from '../kit/data/index.ts'
import type { Storage } from '../kit/files/index.ts'
import type { Database, Work } from './database/database.ts'
import type { Mailer } from './mail.ts'
import { News } from './news.ts'

export interface JobContext {
  /** Commits if the job returns, and rolls back if it throws. */
  unit: Work
  /** For what must be seen before the commit, like progress. */
  db: Database
  news: News
  storage: Storage
  queue: JobQueue
  mailer: Mailer
  /** A folder for files that the job needs for a moment. */
  scratch: string
}

/** A job may run twice, if its process dies just after the commit, so it must be safe to repeat. */
export interface Job<Data extends object = never> {
  name: string
  /** A cron expression, in UTC. */
  schedule?: string
  /** False for a job that something else asks for again. */
  retries?: false
  /** How long its transaction may stay open. Default: 60. */
  seconds?: number
  /** While a job with this key is waiting, another is not added. */
  keyOf?: (data: Data) => string
  run: (context: JobContext, data: Data) => Promise<unknown>
}

/** Seven tries, over about ten minutes. */
const RETRIES = { retryLimit: 6, retryDelay: 5, retryBackoff: true }

export const FAILURES_KEPT_DAYS = 14

/** A job that has used up its tries. Its data is left out, since that may be somebody's own. */
export interface FailedJob {
  id: string
  name: string
  tries: number
  reason: string
  failedAt: Date
}

/** Work that happens off the request path, queued in PostgreSQL by pg-boss. */
export class JobQueue {
  readonly #boss: PgBoss
  readonly #pool: Pool
  readonly #logger: Logger
  /** This process's worker for each job. */
  readonly #workers = new Map<string, string>()

  constructor(pool: Pool, logger: Logger) {
    this.#pool = pool
    this.#logger = logger
    this.#boss = new PgBoss({
      db: { executeSql: (sql, values) => pool.query(sql, values) },
      archiveFailedAfterSeconds: FAILURES_KEPT_DAYS * 86_400,
    })
    this.#boss.on('error', (err) => logger.warn({ err }, 'The job queue failed'))
  }

  /** Every process that enqueues or works calls this first. */
  async start(jobs: readonly Job[]): Promise<void> {
    // pg-boss deadlocks when two processes create its queues at once.
    const turn = await this.#pool.connect()
    try {
      await turn.query("SELECT pg_advisory_lock(hashtext('job queues'))")
      await this.#prepare(jobs)
    } finally {
      turn.release(true)
    }
  }

  async #prepare(jobs: readonly Job[]): Promise<void> {
    await this.#boss.start()
    for (const { name, schedule, retries, keyOf } of jobs) {
      await this.#boss.createQueue(name, {
        name,
        ...(retries === false ? { retryLimit: 0 } : RETRIES),
        policy: keyOf ? 'short' : 'standard',
      })
      if (schedule) await this.#boss.schedule(name, schedule)
    }
  }

  /** The job exists only if the unit commits, and then it is sure to. */
  async enqueue<Data extends object>(
    unit: Work,
    { name, keyOf }: Job<Data>,
    data: NoInfer<Data>,
  ): Promise<void> {
    const db = await unit.begin()
    const executeSql = async (sql: string, values: unknown[]): Promise<{ rows: unknown[] }> => ({
      rows: await db.$queryRawUnsafe<unknown[]>(sql, ...values.map((value) => value ?? null)),
    })
    const key = keyOf && { singletonKey: keyOf(data) }
    if (!(await this.#boss.send(name, data, { ...key, db: { executeSql } })) && !key) {
      throw new Error(`The job "${name}" is not in the app's list of jobs.`)
    }
    unit.afterCommit(() => this.#wake(name))
  }

  async work(
    jobs: readonly Job[],
    {
      db,
      storage,
      mailer,
      scratch,
      channels,
    }: Omit<JobContext, 'unit' | 'queue' | 'news'> & { channels?: Channels },
  ): Promise<void> {
    const context = { db, storage, mailer, scratch, queue: this }
    for (const job of jobs) {
      const report = (err: unknown): void =>
        this.#logger.error({ err, job: job.name }, 'A job failed')
      const handle = async ([queued]: PgBoss.Job[]): Promise<void> => {
        try {
          await inUnit(
            db,
            (unit) =>
              job.run(
                { ...context, unit, news: new News(unit, channels) },
                (queued?.data ?? {}) as never,
              ),
            {
              report,
              seconds: job.seconds,
            },
          )
        } catch (error) {
          report(error)
          throw error
        } finally {
          // pg-boss would otherwise pause between jobs, however many are waiting.
          this.#wake(job.name)
        }
      }
      this.#workers.set(job.name, await this.#boss.work(job.name, handle))
    }
  }

  async counts(): Promise<Record<'waiting' | 'running' | 'failed', number>> {
    const { rows } = await this.#pool.query<Record<'waiting' | 'running' | 'failed', number>>(
      `SELECT count(*) FILTER (WHERE state < 'active')::int AS waiting,
              count(*) FILTER (WHERE state = 'active')::int AS running,
              count(*) FILTER (WHERE state = 'failed')::int AS failed
       FROM pgboss.job WHERE state <> 'completed'`,
    )
    return { waiting: 0, running: 0, failed: 0, ...rows[0] }
  }

  /** The newest first. */
  async failures(limit: number): Promise<FailedJob[]> {
    const { rows } = await this.#pool.query<FailedJob>(
      `SELECT id, name, retry_count + 1 AS tries, completed_on AS "failedAt",
              left(coalesce(output ->> 'message', output #>> '{value,message}', ''), 500) AS reason
       FROM pgboss.job WHERE state = 'failed' ORDER BY completed_on DESC LIMIT $1`,
      [limit],
    )
    return rows
  }

  /** @returns the job's name, or nothing if it is not among the failures */
  async retry(id: string): Promise<string | undefined> {
    const { rows } = await this.#pool.query<{ name: string }>(
      "SELECT name FROM pgboss.job WHERE id = $1 AND state = 'failed'",
      [id],
    )
    const name = rows[0]?.name
    if (name === undefined) return undefined

    await this.#boss.retry(name, id)
    this.#wake(name)
    return name
  }

  /** Lets running jobs finish. */
  async stop(): Promise<void> {
    await this.#boss.stop({ graceful: true, wait: true })
  }

  #wake(name: string): void {
    const worker = this.#workers.get(name)
    if (worker) this.#boss.notifyWorker(worker)
  }
}

/** Finds the bytes that a crash left, and those whose deletion failed. */
export const sweepFiles: Job<object> = {
  name: 'sweep-files',
  schedule: '*/15 * * * *',
  run: ({ storage }) => storage.sweep(),
}
