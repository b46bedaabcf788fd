import { once } from 'node:events'
import express from 'express'
import { expect, onTestFinished, test } from 'vitest'
import { anyone, controller, createApp } from './index.ts'

const appWith = (handler) =>
  createApp({ access: anyone }, [
    controller({ name: 'own' }, (route) => ({ show: route.get('/', handler) })),
  ])

const urlOf = (server, path = '/') => `http://127.0.0.1:${server.address().port}${path}`

test("a request is born with its app's prototypes, which stay open to additions", async () => {
  const [app, other] = [
    appWith(({ req }) => [req.greeting, req.app === app.express]),
    appWith(() => 1),
  ]
  app.express.request.greeting = 'hello'
  let atBirth
  app.server.prependListener('request', (req, res) => {
    atBirth = [req, res].map((each) => Object.getPrototypeOf(each))
  })
  await app.start({ port: 0, host: '127.0.0.1' })
  onTestFinished(app.stop)

  expect(await (await fetch(urlOf(app.server))).json()).toEqual(['hello', true])
  expect(atBirth[0]).toBe(app.express.request)
  expect(atBirth[1]).toBe(app.express.response)
  expect(other.express.request.greeting).toBeUndefined()
})

test('the app still works inside another, on a server that is not its own', async () => {
  const app = appWith(({ req }) => [req.greeting, req.app === app.express, req.baseUrl])
  const outer = express().use('/inner', app.express)
  outer.request.greeting = 'hello'
  const server = outer.listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')

  expect(await (await fetch(urlOf(server, '/inner'))).json()).toEqual(['hello', true, '/inner'])
})
