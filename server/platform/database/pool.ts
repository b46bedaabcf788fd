import { Client, Pool } from 'pg'
import type { ClientConfig } from 'pg'

/** By this a restore sees that the database is in use. */
export const APPLICATION_NAME = 'longhouse'

const CONNECT_SECONDS = 5
const PROBE_SECONDS = 3

const clientsOf = new WeakMap<Pool, Set<Client>>()

/**
 * Inside a transaction Prisma loads a row's relations all at once, on the one connection. pg
 * queues those queries, but warns that it will stop doing so; so they are queued here.
 */
class QueueingClient extends Client {
  #turn: Promise<unknown> = Promise.resolve()

  override query(...args: unknown[]): never {
    const send = (): unknown => Reflect.apply(super.query.bind(this), this, args)
    // The pool's own queries use a callback, and have the connection to themselves.
    if (typeof args.at(-1) === 'function') return send() as never

    const result = this.#turn.then(send)
    this.#turn = result.catch(() => undefined)
    return result as never
  }
}

export function connectionTo(connectionString: string, settings = ''): ClientConfig {
  return {
    connectionString,
    application_name: APPLICATION_NAME,
    connectionTimeoutMillis: CONNECT_SECONDS * 1000,
    // Prisma's adapter reads and writes instants as if the session were in UTC.
    // Compiling a query, which a search would set off, takes far longer than running any of them.
    options: `-c timezone=UTC -c jit=off ${settings}`,
  }
}

export function openPool(url: string, max: number): Pool {
  return watched(new Pool({ ...connectionTo(url), max, Client: QueueingClient }))
}

/** Its connections send a query without waiting for the answer to the one before. */
export function openPipelinedPool(url: string, max: number, settings: string): Pool {
  return watched(new Pool({ ...connectionTo(url, settings), max, pipeline: true }))
}

function watched(pool: Pool): Pool {
  const clients = new Set<Client>()
  clientsOf.set(pool, clients)
  // A broken connection fails its query, and the pool replaces it. Unheard, the event would end the process.
  return pool
    .on('error', () => undefined)
    .on('connect', (client) => clients.add(client.on('error', () => undefined) as Client))
    .on('remove', (client) => clients.delete(client as Client))
}

/**
 * A server that has frozen, or been cut off, leaves its connections open. A limit on each query
 * would also end honest waits for a lock, so the server is asked on the side whether it is there.
 *
 * @returns a function that ends the watch
 */
export function failQueriesWhenSilent(url: string, pools: Pool[]): () => Promise<void> {
  const limit = PROBE_SECONDS * 1000
  const probe = new Pool({
    ...connectionTo(url),
    max: 1,
    connectionTimeoutMillis: limit,
    query_timeout: limit,
  })
  probe.on('error', () => undefined)
  let isAsking = false

  const isSilent = (): Promise<boolean> =>
    probe.query('SELECT').then(
      () => false,
      (error: Error) => /timeout/i.test(error.message),
    )
  const check = async (): Promise<void> => {
    if (isAsking || pools.every((pool) => pool.idleCount === pool.totalCount)) return
    isAsking = true
    // Twice, because the first timer may have run out while this process was the one that slept.
    if ((await isSilent()) && (await isSilent())) {
      for (const client of pools.flatMap((pool) => [...(clientsOf.get(pool) ?? [])])) {
        client.connection.stream.destroy()
      }
    }
    isAsking = false
  }

  const timer = setInterval(() => void check(), 1000).unref()
  return () => {
    clearInterval(timer)
    return probe.end()
  }
}
