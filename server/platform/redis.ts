import { accessSync, constants } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { createClient } from 'redis'
import type { RedisClientOptions, RedisClientType } from 'redis'
import { startDaemon } from './daemon.ts'
import type { Daemon } from './daemon.ts'
import { addressOf, reasonOf, SetupError } from './setup-error.ts'
import { isListening, poll, socketFolder } from './sockets.ts'

export interface Redis {
  client: RedisClientType
  description: string
  close: () => Promise<void>
}

const SOCKET = 'redis.sock'
const CONNECT_SECONDS = 5

export async function connectRedis(url: string): Promise<Redis> {
  try {
    const client = await connect({ url })
    return {
      client,
      description: `Redis at ${addressOf(url)}`,
      close: () => leave(client, client.close()),
    }
  } catch (error) {
    throw new SetupError(
      `Cannot use Redis at ${addressOf(url)} (${reasonOf(error)}); start that server or correct REDIS_URL.`,
    )
  }
}

export function findRedisServer(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return ['redis-server', 'valkey-server']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(isExecutable)
}

/** Starts a Redis that only this data folder can reach, or adopts the one that a crash left. If it dies, it is started again. */
export async function startPrivateRedis(program: string, dataDir: string): Promise<Redis> {
  const folder = join(dataDir, 'redis')
  await mkdir(folder, { recursive: true, mode: 0o700 })
  const path = join(socketFolder(folder), SOCKET)
  const log = join(dataDir, 'redis.log')

  const args = ['--port', '0', '--unixsocket', SOCKET, '--appendonly', 'yes', '--save', '']
  let daemon: Daemon | undefined
  const startIfAbsent = async (): Promise<void> => {
    if (await isListening(path)) return
    if (!daemon || daemon.failure !== undefined)
      daemon = startDaemon(program, args, { cwd: folder, log })
  }
  await startIfAbsent()
  const client = await poll(60, async () => {
    if (daemon?.failure === undefined)
      return connect({ socket: { path, tls: false } }).catch(() => undefined)
    throw new SetupError(
      `The private Redis did not start (${daemon.failure}); see ${log}, or set REDIS_URL to use another.`,
    )
  })
  if (!client)
    throw new SetupError(`The private Redis does not answer; see ${log}, or set REDIS_URL.`)

  const revive = (): void => void startIfAbsent()
  client.on('reconnecting', revive)

  const close = async (): Promise<void> => {
    client.off('reconnecting', revive)
    // A server that obeys never answers.
    await leave(client, client.sendCommand(['SHUTDOWN']))
  }
  return { client, description: 'private Redis', close }
}

/** A server that has frozen must not keep this process from ending. */
async function leave(client: RedisClientType, lastWord: Promise<unknown>): Promise<void> {
  await Promise.race([lastWord.catch(() => undefined), sleep(2000, undefined, { ref: false })])
  try {
    client.destroy()
  } catch {
    // It has closed already.
  }
}

async function connect(
  options: Pick<RedisClientOptions, 'url' | 'socket'>,
): Promise<RedisClientType> {
  let isUp = false
  const client: RedisClientType = createClient({
    ...options,
    // While the server is away, a command fails at once instead of holding its request.
    disableOfflineQueue: true,
    socket: {
      ...options.socket,
      reconnectStrategy: (tries, cause) => (isUp ? Math.min(tries * 50, 1000) : cause),
    },
  })
  // The same failure reaches whoever sent a command.
  client.on('error', () => undefined)

  // Something that is not Redis may accept the connection and say nothing.
  const giveUp = setTimeout(() => client.destroy(), CONNECT_SECONDS * 1000)
  try {
    await client.connect()
    await client.ping()
  } catch (error) {
    if (client.isOpen) client.destroy()
    throw error
  } finally {
    clearTimeout(giveUp)
  }
  isUp = true
  return client
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return true
  } catch {
    return false
  }
}
