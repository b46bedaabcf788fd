import { z } from 'zod'
import { CLOSE, eventStream, websocket } from '../../server/kit/channels/index.ts'
import { template } from '../../server/kit/htmx/index.ts'
import { CLIENTS, expect, test } from './fixtures.ts'

const whole = (markup: string) => template('document#content', { markup })

const DIALECTS = {
  'htmx 2': {
    extensions: ['/modules/htmx-ext-sse/sse.js', '/modules/htmx-ext-ws/ws.js'],
    stream: 'hx-ext="sse" sse-connect="/events" sse-swap="message" sse-close="done"',
    socket: 'hx-ext="ws" ws-connect="/socket"',
    send: 'ws-send',
  },
  'htmx 4': {
    extensions: ['/modules/htmx.org/dist/ext/hx-sse.js', '/modules/htmx.org/dist/ext/hx-ws.js'],
    stream: 'hx-sse:connect="/events" hx-sse:close="done"',
    socket: 'hx-ws:connect="/socket"',
    send: 'hx-ws:send',
  },
}

for (const [client, dialect] of Object.entries(DIALECTS)) {
  const scripts = [CLIENTS[client], ...dialect.extensions]

  test(`${client} swaps unnamed events, resumes after the last id, and stops at the closing event`, async ({
    page,
    serve,
    consoleErrors,
  }) => {
    // htmx 2 logs the end of a stream as an error.
    consoleErrors.allow(/^\[object Event\]$/)
    const resumedAfter = []
    let hasLeft = false
    const events = async function* ({ lastEventId, signal }) {
      resumedAfter.push(lastEventId)
      if (!lastEventId) return yield { id: '1', retry: 10, data: '<b>one\r\ntwo</b>' }
      yield { event: 'named', data: '<b>not swapped</b>' }
      yield '<b>three</b>'
      yield { event: 'done', data: '' }
      await new Promise((resolve) => signal.addEventListener('abort', resolve))
      hasLeft = true
    }
    const origin = await serve(
      (route) => ({
        page: route.get('/', () => whole(`<div ${dialect.stream} hx-swap="beforeend"></div>`)),
        events: route.get('/events', () => eventStream(events)),
      }),
      { scripts },
    )
    await page.goto(origin)
    await expect.poll(() => hasLeft).toBe(true)
    expect(await page.locator('b').allTextContents()).toEqual(['one\ntwo', 'three'])
    expect(resumedAfter).toEqual([undefined, '1'])
  })

  test(`${client} sends a form on a socket, swaps the answer out of band, and returns after a restart`, async ({
    page,
    serve,
  }) => {
    let connections = 0
    const markup = `<div ${dialect.socket}><form ${dialect.send}><input name="text" value="Hello"><button>Send</button></form><p id="out"></p></div>`
    const origin = await serve(
      (route) => ({
        page: route.get('/', () => whole(markup)),
        socket: route.get('/socket', () =>
          websocket({ message: z.strictObject({ text: z.string() }) }, async (socket) => {
            if (++connections === 1) return socket.close(CLOSE.restarting)
            for await (const { data, headers } of socket) {
              await socket.send(
                `<p id="out" hx-swap-oob="true">${data.text} ${headers['HX-Request']}</p>`,
              )
            }
          }),
        ),
      }),
      { scripts },
    )
    await page.goto(origin)
    await expect.poll(() => connections).toBe(2)
    await page.getByRole('button').click()
    await expect(page.locator('#out')).toHaveText('Hello true')
  })
}
