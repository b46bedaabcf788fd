import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { openSocket, openStream, until } from '../../test-support/connections.ts'
import { gate, serve } from '../../test-support/kit.ts'
import { anyone, forbidden, guard } from '../http/index.ts'
import { compress } from '../middleware/index.ts'
import { channelRoutes, Channels, eventStream, memoryBroker } from './index.ts'

test('events are written field by field, and no line break starts a field of its own', async () => {
  const events = [
    'a\rb\nc\r\nevent: d',
    { event: 'e', id: '1', retry: 5, comment: 'x\ny', data: { n: 1 } },
    '',
  ]
  const { client } = await serve((route) => ({
    many: route.get('/many', () => eventStream(events)),
    one: route.get('/one', () => eventStream('text')),
  }))
  const response = await client.get('/many')
  expect(response.text).toBe(
    'data: a\ndata: b\ndata: c\ndata: event: d\n\n: x\n: y\nevent: e\nid: 1\nretry: 5\ndata: {"n":1}\n\ndata: \n\n',
  )
  expect(response.headers).toMatchObject({
    'content-type': 'text/event-stream; charset=utf-8',
    'x-accel-buffering': 'no',
  })
  expect((await client.get('/one')).text).toBe('data: text\n\n')
})

test('a name with a line break is a fault of the server, and is not sent', async () => {
  const { client, logged } = await serve((route) => ({
    events: route.get('/', () => eventStream([{ event: 'a\ndata: forged' }])),
  }))
  const stream = await openStream(client, '/')
  await stream.ended
  expect([stream.text, logged[0].err.message]).toEqual(['', expect.stringContaining('one line')])
})

test('a quiet stream pings, uncompressed, and its source is told when the client leaves', async () => {
  const left = gate()
  const source = async function* ({ signal, lastEventId }) {
    yield `after ${lastEventId}`
    await new Promise((resolve) => signal.addEventListener('abort', resolve))
    left.open()
  }
  const { client } = await serve(
    (route) => ({ events: route.get('/', () => eventStream(source, { pingSeconds: 0.01 })) }),
    {
      beforeRouting: [compress({ minimumBytes: 0 })],
    },
  )
  const stream = await openStream(client, '/', { 'Last-Event-ID': '7', 'Accept-Encoding': 'gzip' })
  await until(() => stream.text.includes(':\n\n:\n\n'))
  expect(stream.text).toMatch(/^data: after 7\n\n/)
  stream.response.destroy()
  await left.pass()
})

test('a client that stops reading holds the source back, and is then dropped', async () => {
  const made = { megabytes: 0, isClosed: false }
  function* endless() {
    try {
      for (; ; made.megabytes++) yield 'x'.repeat(2 ** 20)
    } finally {
      made.isClosed = true
    }
  }
  const { client } = await serve((route) => ({
    events: route.get('/', () => eventStream(endless(), { stallSeconds: 0.2 })),
  }))
  ;(await openStream(client, '/')).response.pause()
  await until(() => made.isClosed)
  // What the operating system's buffers take.
  expect(made.megabytes).toBeLessThan(50)
})

test('generated routes serve a channel by stream or socket, with its history first', async () => {
  const channels = await Channels.open({
    names: ['a', 'b'],
    broker: memoryBroker({ history: 9 }),
  })
  const nobody = guard({}, () => Promise.reject(forbidden()))
  const { client, app } = await serve([
    channelRoutes(channels, { name: 'any', path: '/any', access: anyone, history: 2 }),
    channelRoutes(channels, { name: 'one', path: '/one', access: anyone, channel: 'a' }),
    channelRoutes(channels, { name: 'shut', path: '/shut', access: nobody, channel: 'a' }),
  ])
  for (const data of '123') await channels.publishAndWait('a', data)
  const [{ id }] = await channels.history('a', 2)

  const [socket, plain] = [await openSocket(client, '/any/a'), await openSocket(client, '/one')]
  const resumed = await openStream(client, '/any/a', { 'Last-Event-ID': id })
  channels.publish('a', '4')
  await until(
    () =>
      socket.received.length === 3 && plain.received.length === 1 && resumed.events().length === 2,
  )
  expect([socket.received, plain.received, resumed.events()]).toEqual([
    ['2', '3', '4'],
    ['4'],
    [3, 4],
  ])

  await expect(openSocket(client, '/any/c')).rejects.toThrow('404')
  await expect(openSocket(client, '/shut')).rejects.toThrow('403')

  await app.stop()
  await resumed.ended
  expect(await socket.closed).toBe(1012)
})

test('a socket that stops reading for a while is given every event afterwards, in order', async () => {
  const channels = await Channels.open({ names: ['a'] })
  const { client } = await serve([
    channelRoutes(channels, { name: 'a', path: '/a', access: anyone, channel: 'a' }),
  ])
  const { ws, received } = await openSocket(client, '/a')
  const sent = Array.from({ length: 200 }, (_nothing, index) => `${index} `.padEnd(100_000, 'x'))

  ws.pause()
  for (const text of sent) {
    await channels.publishAndWait('a', text)
    await nextTurn()
  }
  ws.resume()
  await until(() => received.length === sent.length)
  expect(received.map((text) => Number.parseInt(text))).toEqual(sent.map((_text, index) => index))
})
