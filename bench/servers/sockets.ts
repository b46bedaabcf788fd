// One instance of a broadcast: on the kit's channels, or with `SOCKET_IO` on that and its Redis adapter.
import { createServer } from 'node:http'
import { createAdapter } from '@socket.io/redis-adapter'
import { channelRoutes, Channels, redisStreamsBroker } from 'longhouse/channels'
import { anyone, createApp } from 'longhouse/http'
import { createClient } from 'redis'
import { Server } from 'socket.io'

const redis = await createClient({ url: process.env.REDIS_URL }).connect()
const address = { port: Number(process.env.PORT), host: '127.0.0.1' }
let publish: (text: string) => void

if (process.env.SOCKET_IO) {
  const server = createServer()
  const io = new Server(server, {
    transports: ['websocket'],
    adapter: createAdapter(redis, await redis.duplicate().connect()),
  })
  publish = (text) => io.emit('news', text)
  server.listen(address)
} else {
  const channels = await Channels.open({ names: ['news'], broker: redisStreamsBroker(redis) })
  publish = (text) => channels.publish('news', text)
  await createApp({ access: anyone }, [
    channelRoutes(channels, { name: 'news', path: '/news', channel: 'news' }),
  ]).start(address)
}

process.on('message', (texts: string[]) => texts.forEach((text) => publish(text)))
