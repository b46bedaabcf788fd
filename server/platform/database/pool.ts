import { Client, Pool } from 'pg'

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

export function openPool(connectionString: string, max: number): Pool {
  const pool = new Pool({
    connectionString,
    max,
    Client: QueueingClient,
    connectionTimeoutMillis: 10_000,
    // Prisma's adapter reads and writes instants as if the session were in UTC.
    options: '-c timezone=UTC',
  })
  // The pool replaces an idle connection that breaks; unheard, the event would end the process.
  return pool.on('error', () => undefined)
}
