import { request } from 'node:http'
import { connect } from 'node:net'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { openSocket, until } from '../../test-support/connections.ts'
import { serve } from '../../test-support/kit.ts'
import { forbidden, provider, stream } from '../http/index.ts'
import { sessions } from '../sessions/index.ts'
import { websocket } from './index.ts'

const Line = z.strictObject({ text: z.string() })

async function echo(socket) {
  for await (const message of socket) await socket.send(message)
}

async function serveSocket(options = {}, run = echo) {
  const served = await serve((route) => ({
    socket: route.get('/', () => websocket({ message: Line, ...options }, run)),
    form: route.post('/', { body: Line }, ({ body }) => body),
  }))
  return { ...served, open: (origin?: string) => openSocket(served.client, '/', origin) }
}

test('a socket has the session, the parameters and providers that last as long as it does', async () => {
  const life = []
  const resource = provider({}, ({ onClose }) => onClose(() => life.push('released')))
  const { client } = await serve(
    (route) => ({
      enter: route.get('/', ({ req }) => void (req.session.name = 'Ana')),
      socket: route.get('/:room', { provide: { resource } }, ({ req, params }) =>
        websocket({}, async (socket) => {
          for await (const { data } of socket)
            await socket.send(`${req.session.name} ${params.room} ${data}`)
          life.push('left')
        }),
      ),
    }),
    { middleware: [sessions({ secret: 'test' })] },
  )
  await client.get('/')
  const { ws, received } = await openSocket(client, '/hall')
  ws.send('hello')
  await until(() => received.length)
  expect([received, life]).toEqual([['Ana hall hello'], []])
  ws.close()
  await until(() => life.length === 2)
  expect(life).toEqual(['left', 'released'])
})

test('the headers of htmx 4 and of htmx 2 are set apart from the values', async () => {
  const { send, received } = await (await serveSocket()).open()
  send({ text: 'four', headers: { 'HX-Source': 'form' } })
  send({ text: 'two', HEADERS: { 'HX-Trigger': 'form' } })
  await until(() => received.length === 2)
  expect(received.map((json) => JSON.parse(json))).toEqual([
    { data: { text: 'four' }, headers: { 'HX-Source': 'form' } },
    { data: { text: 'two' }, headers: { 'HX-Trigger': 'form' } },
  ])
})

test('only this site and trusted ones may connect, and a plain GET is told what to send', async () => {
  const { open, client } = await serveSocket({ trustedOrigins: ['https://friend.example'] })
  await open('https://friend.example')
  await expect(open('https://other.example')).rejects.toThrow('403')
  await expect(open('null')).rejects.toThrow('403')
  await expect(openSocket(client, '/missing')).rejects.toThrow('404')
  expect((await client.get('/')).status).toBe(426)
})

test('a request that offers some other upgrade is served as usual, body and all', async () => {
  const { origin } = await serveSocket()
  const headers = { Connection: 'Upgrade', Upgrade: 'h2c', 'Content-Type': 'application/json' }
  const [response] = await once(
    request(origin, { method: 'POST', headers }).end('{"text":"a"}'),
    'response',
  )
  expect(await text(response)).toBe('{"text":"a"}')
})

const HANDSHAKE = 'GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n'

test('a handshake behind an unanswered request ends that connection and no other', async () => {
  const { origin, open } = await serveSocket()
  const raw = connect(Number(new URL(origin).port), '127.0.0.1').on('error', () => undefined)
  raw.resume().write(`GET / HTTP/1.1\r\nHost: a\r\n\r\n${HANDSHAKE}`)
  await new Promise((resolve) => raw.on('close', resolve))
  expect((await open()).ws.readyState).toBe(1)
})

test('a handshake to an ordinary route gets its whole answer, and cannot hold up a stop', async () => {
  const megabytes = () => stream(Array(40).fill('x'.repeat(2 ** 20)))
  const { app } = await serve((route) => ({ big: route.get('/', megabytes) }), {
    graceSeconds: 0.1,
  })
  await app.start({ port: 0, host: '127.0.0.1' })
  const [reading, stalled] = [1, 2].map(() => connect(app.server.address().port, '127.0.0.1'))
  for (const raw of [reading, stalled]) raw.on('error', () => undefined).write(HANDSHAKE)
  expect((await text(reading)).length).toBeGreaterThan(40 * 2 ** 20)
  await app.stop()
  stalled.destroy()
})

test.for([
  ['is not JSON', '{', 1008],
  ['does not fit the schema', '{"text":1}', 1008],
  ['is too large', JSON.stringify({ text: 'x'.repeat(65_536) }), 1009],
] as const)('a message that %s closes the socket for good', async ([, message, code]) => {
  const { open, logged } = await serveSocket()
  const { ws, closed, received } = await open()
  ws.send(message)
  expect([await closed, received, logged]).toEqual([code, [], []])
})

test('a flood is cut off, with a code that allows another try', async () => {
  const { send, closed, received } = await (await serveSocket({ burst: 5, perSecond: 0.01 })).open()
  for (let count = 0; count < 50; count++) send({ text: 'a' })
  expect(await closed).toBe(1013)
  expect(received.length).toBeLessThanOrEqual(5)
})

test.for([
  ['returns', () => {}, 1000, 0],
  ['refuses', () => Promise.reject(forbidden()), 1008, 0],
  ['fails', () => Promise.reject(new Error('Broken')), 1011, 1],
] as const)('a handler that %s closes with the matching code', async ([, run, code, faults]) => {
  const { open, logged } = await serveSocket({}, run)
  expect([await (await open()).closed, logged.length]).toEqual([code, faults])
})

test('a client that stops reading is dropped before much has piled up', async () => {
  const sent = { megabytes: 0, isDropped: false }
  const { open } = await serveSocket({}, async (socket) => {
    await socket[Symbol.asyncIterator]().next()
    for (; !socket.signal.aborted && sent.megabytes < 200; sent.megabytes++) {
      void socket.send('x'.repeat(2 ** 20))
      await new Promise(setImmediate)
    }
    sent.isDropped = true
  })
  const { ws, send } = await open()
  ws.pause()
  send({ text: 'start' })
  await until(() => sent.isDropped)
  expect(sent.megabytes).toBeLessThan(50)
})

test('a client that answers no ping is dropped, even while a send waits for it', async () => {
  let isDropped = false
  const { open } = await serveSocket({ pingSeconds: 0.1 }, async (socket) => {
    while (!socket.signal.aborted) await socket.send('x'.repeat(2 ** 20))
    isDropped = true
  })
  ;(await open()).ws.pause()
  expect(await until(() => isDropped)).toBe(true)
})
