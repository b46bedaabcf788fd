import { EventEmitter, once } from 'node:events'
import { WebSocket } from 'ws'
import type { Lab } from '../support/lab.ts'
import { alternating, atLeast, millisecondsOf } from '../support/measure.ts'

const SOCKETS = 2000
const TEXT = 'x'.repeat(200)

export async function broadcast(lab: Lab) {
  const crowds = [
    await gather(lab, {}, '/news'),
    await gather(lab, { SOCKET_IO: 'true' }, '/socket.io/?EIO=4&transport=websocket'),
  ]
  const compare = async (name, bursts, size) => {
    const [ours, theirs] = await alternating(
      crowds.map((crowd) => async () => {
        const time = await millisecondsOf(async () => {
          for (let burst = 0; burst < bursts; burst++) await crowd.send(size)
        })
        return (SOCKETS * bursts * size * 1000) / time
      }),
    )
    return atLeast(
      `Broadcast to 2,000 sockets ${name}, times Socket.IO`,
      ours / theirs,
      1.2,
      `${Math.round(ours)} against ${Math.round(theirs)} deliveries a second.`,
    )
  }

  const results = [await compare('in bursts of 50', 2, 50), await compare('one at a time', 20, 1)]
  for (const crowd of crowds) crowd.leave()
  return results
}

/** Both kinds get the same light client, which checks that each message comes once and in order. */
async function gather(lab: Lab, env, path: string) {
  const instances = [
    await lab.start('bench/servers/sockets.ts', env),
    await lab.start('bench/servers/sockets.ts', env),
  ]
  const events = new EventEmitter()
  const sockets = []
  let [sent, awaited] = [0, 0]

  while (sockets.length < SOCKETS) {
    const socket = new WebSocket(instances[sockets.length % 2].origin + path)
    let next = 0
    socket.on('message', (data: Buffer) => {
      const text = data.toString()
      // Socket.IO's greeting, its acceptance and its ping.
      if (text.startsWith('0')) socket.send('40')
      else if (text.startsWith('40')) socket.emit('joined')
      else if (text === '2') socket.send('3')
      else if (!text.includes(`#${next++} ${TEXT}`))
        events.emit('error', new Error('A message was lost or doubled.'))
      else if (--awaited === 0) events.emit('delivered')
    })
    sockets.push(socket)
    await once(socket, env.SOCKET_IO ? 'joined' : 'open')
  }

  return {
    send(count: number) {
      awaited = count * SOCKETS
      instances[0].child.send(Array.from({ length: count }, () => `#${sent++} ${TEXT}`))
      return once(events, 'delivered', { signal: AbortSignal.timeout(60_000) })
    },
    leave: () => sockets.forEach((socket) => socket.terminate()),
  }
}
