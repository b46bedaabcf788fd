import { ServerResponse } from 'node:http'
import type { IncomingMessage, Server } from 'node:http'

const upgrades = new WeakSet<IncomingMessage>()

/**
 * Sends WebSocket handshakes through the server's ordinary request handler, where a route can
 * answer with `websocket()`. `createApp` does this for its own server.
 *
 * @example acceptUpgrades(expressApp.listen(3000))
 */
export function acceptUpgrades(server: Server): Server {
  return server.on('upgrade', (req, _socket, head) => {
    const { socket } = req
    if (head.length > 0) socket.unshift(head)
    if (req.method !== 'GET' || req.headers.upgrade?.toLowerCase() !== 'websocket') {
      return serveAsUsual(server, req)
    }

    // Node has let go of the socket, so its errors and its end are for this code to handle.
    socket.on('error', () => socket.destroy())
    const res = new ServerResponse(req)
    res.shouldKeepAlive = false
    res.assignSocket(socket)
    res.on('finish', () => socket.destroySoon())
    upgrades.add(req)
    server.emit('request', req, res)
  })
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
