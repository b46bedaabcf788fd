import { ServerResponse } from 'node:http'
import type { IncomingMessage, Server } from 'node:http'
import type { Socket } from 'node:net'

const upgrades = new WeakSet<IncomingMessage>()
const upgradedBy = new WeakMap<Server, Set<Socket>>()

/**
 * Sends WebSocket handshakes through the server's ordinary request handler, where a route can
 * answer with `websocket()`. `createApp` does this for its own server.
 *
 * @example acceptUpgrades(expressApp.listen(3000))
 */
export function acceptUpgrades(server: Server): Server {
  const upgraded = new Set<Socket>()
  upgradedBy.set(server, upgraded)

  return server.on('upgrade', (req, _socket, head) => {
    const { socket } = req
    const res = new ServerResponse(req)
    try {
      res.assignSocket(socket)
    } catch {
      // It was sent behind a request that is still being answered, which no real client does.
      return void socket.destroy()
    }

    if (head.length > 0) socket.unshift(head)
    if (req.method !== 'GET' || req.headers.upgrade?.toLowerCase() !== 'websocket') {
      res.detachSocket(socket)
      return serveAsUsual(server, req)
    }

    // Node has let go of the socket, so its errors and its end are for this code to handle.
    socket.on('error', () => socket.destroy())
    socket.on('drain', () => res.emit('drain'))
    upgraded.add(socket.on('close', () => upgraded.delete(socket)))
    res.shouldKeepAlive = false
    res.on('finish', () => socket.destroySoon())
    upgrades.add(req)
    server.emit('request', req, res)
  })
}

/** Node's own method leaves out the connections that asked for an upgrade. */
export function closeAllConnections(server: Server): void {
  server.closeAllConnections()
  for (const socket of upgradedBy.get(server) ?? []) socket.destroy()
}

export function isUpgrade(req: IncomingMessage): boolean {
  return upgrades.has(req)
}

/** Some HTTP clients offer `Upgrade: h2c` with every request. It is read again without that. */
function serveAsUsual(server: Server, req: IncomingMessage): void {
  const { method, url, httpVersion, headersDistinct, socket } = req
  const headers = Object.entries(headersDistinct)
    .filter(([name]) => name !== 'upgrade')
    .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}\r\n`))
  socket.unshift(
    Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${headers.join('')}\r\n`, 'latin1'),
  )
  server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket)
}
