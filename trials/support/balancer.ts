import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { onTestFinished } from 'vitest'

/** Gives each request to the next instance in turn, whoever sent it. */
export async function startBalancer(origins: string[]) {
  const served = origins.map(() => 0)
  let turn = 0
  const server = createServer((req, res) => {
    const index = turn++ % origins.length
    const { method, headers } = req
    const upstream = request(origins[index] + req.url, { method, headers }, (answer) => {
      served[index]++
      answer.pipe(res.writeHead(answer.statusCode, answer.headers))
    })
    req.pipe(upstream.on('error', () => res.destroy()))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return { origin: `http://127.0.0.1:${server.address().port}`, served }
}
