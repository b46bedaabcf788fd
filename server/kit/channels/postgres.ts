import { setTimeout as sleep } from 'node:timers/promises'
import { escapeIdentifier } from 'pg'
import type { Pool } from 'pg'
import { inTime } from '../stores/deadline.ts'
import { pack, unpack } from './broker.ts'
import type { Broker, Receiver } from './broker.ts'

/** PostgreSQL takes less than 8,000 bytes in one notification. */
const PIECE = /.{1,7900}/g
const PING_INTERVAL = 30_000

/**
 * LISTEN and NOTIFY, which keep no history. It holds one of the pool's connections.
 *
 * @example postgresBroker(new Pool({ connectionString }))
 */
export function postgresBroker(pool: Pool, { name = 'channels' } = {}): Broker {
  let isClosed = false
  let hangUp: (() => void) | undefined
  let reconnecting: Promise<void> | undefined

  async function connect(receiver: Receiver): Promise<void> {
    const client = await pool.connect()
    let isReleased = false
    const release = (): void => {
      if (!isReleased) client.release(true)
      isReleased = true
    }
    client.on('error', release).on('notification', assemble(receiver))
    await client.query(`LISTEN ${escapeIdentifier(name)}`).catch((error: unknown) => {
      release()
      throw error
    })
    hangUp = release
    // A connection that a firewall has dropped is as quiet as one with no events.
    const ping = setInterval(
      () => void inTime(client.query('SELECT')).catch(release),
      PING_INTERVAL,
    )
    client.once('end', () => {
      clearInterval(ping)
      reconnecting = reconnect(receiver)
    })
  }

  async function reconnect(receiver: Receiver): Promise<void> {
    for (;;) {
      if (isClosed) return
      try {
        await connect(receiver)
        return receiver.gap()
      } catch {
        await sleep(250)
      }
    }
  }

  return {
    listen: connect,

    // The notifications of one transaction arrive together and in order. Each piece says how many
    // follow, which also keeps PostgreSQL from folding equal pieces into one.
    async publish(channel, data) {
      const pieces = Buffer.from(pack(channel, data)).toString('base64').match(PIECE) ?? []
      const numbered = pieces.map((piece, index) => `${pieces.length - index - 1} ${piece}`)
      await pool.query('SELECT pg_notify($1, piece) FROM unnest($2::text[]) AS piece', [
        name,
        numbered,
      ])
    },

    async close() {
      isClosed = true
      await reconnecting
      hangUp?.()
    },
  }
}

function assemble(receiver: Receiver): (notification: { payload?: string }) => void {
  let pieces: string[] = []
  return ({ payload = '' }) => {
    const [toFollow, piece = ''] = payload.split(' ')
    pieces.push(piece)
    if (Number(toFollow) > 0) return

    const event = unpack(Buffer.from(pieces.join(''), 'base64').toString())
    pieces = []
    if (event) receiver.event(event)
  }
}
