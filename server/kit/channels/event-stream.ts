import { once } from 'node:events'
import type { Response } from 'express'
import { reply } from '../http/replies.ts'
import type { PlainReply } from '../http/reply.ts'
import type { Scope } from '../http/scope.ts'
import type { Awaitable } from '../http/values.ts'
import { whenClosed } from '../http/write.ts'

export interface ServerEvent {
  /** Text is sent as it is, and anything else as JSON. */
  data?: string | object
  event?: string
  id?: string
  /** Milliseconds before the browser connects again. */
  retry?: number
  comment?: string
}

export interface StreamContext {
  /** Aborted when the client leaves or the app stops. */
  signal: AbortSignal
  lastEventId: string | undefined
}

export interface EventStreamOptions {
  /** Between the comments that keep proxies from closing a quiet stream. Default: 20. */
  pingSeconds?: number
  /** How long a client may take no bytes before it is dropped. Default: 30. */
  stallSeconds?: number
}

type Events = string | Iterable<string | ServerEvent> | AsyncIterable<string | ServerEvent>
type Source = Events | ((context: StreamContext) => Awaitable<Events>)

/**
 * Server-sent events. The next event is not asked for until the client has taken the last.
 *
 * @example eventStream(({ signal }) => channels.subscribe('scores', { signal }))
 */
export function eventStream(source: Source, options: EventStreamOptions = {}): PlainReply {
  return reply((scope) => {
    scope.res.set({
      'Content-Type': 'text/event-stream; charset=utf-8',
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
    })
    return async () => {
      if (scope.req.method !== 'HEAD') await sendEvents(scope, source, options)
      scope.res.end()
    }
  })
}

async function sendEvents(
  { req, res, runtime }: Scope,
  source: Source,
  { pingSeconds = 20, stallSeconds = 30 }: EventStreamOptions,
): Promise<void> {
  const ending = new AbortController()
  const { signal } = ending
  const ended = once(signal, 'abort')
  const forget = runtime.whenStopping(() => ending.abort())
  void whenClosed(res).then(() => ending.abort())

  const ping = setInterval(() => {
    if (res.headersSent && !res.writableNeedDrain) res.write(':\n\n')
  }, pingSeconds * 1000)

  const pump = async (events: Events): Promise<void> => {
    for await (const event of typeof events === 'string' ? [events] : events) {
      if (signal.aborted) break
      const text = formatEvent(typeof event === 'string' ? { data: event } : event)
      if (!res.write(text)) await drained(res, stallSeconds, signal)
    }
  }

  try {
    const context = { signal, lastEventId: req.get('Last-Event-ID') }
    const events = typeof source === 'function' ? await source(context) : source
    res.flushHeaders()
    // A source that ignores the signal is closed at its next event, and holds nothing up.
    await Promise.race([pump(events), ended])
  } finally {
    clearInterval(ping)
    forget()
    ending.abort()
  }
}

async function drained(res: Response, seconds: number, signal: AbortSignal): Promise<void> {
  const giveUp = setTimeout(() => res.destroy(), seconds * 1000)
  await once(res, 'drain', { signal }).catch(() => undefined)
  clearTimeout(giveUp)
}

function formatEvent({ data, event, id, retry, comment }: ServerEvent): string {
  if (/[\r\n\0]/.test(`${event}${id}`)) throw new Error("An event's name and id must be one line.")

  const text = typeof data === 'object' ? JSON.stringify(data) : data
  const fields = { '': comment, event, id, retry: retry?.toFixed(0), data: text }
  const lines = Object.entries(fields).flatMap(
    ([name, value]) => value?.split(/\r\n|\r|\n/).map((line) => `${name}: ${line}\n`) ?? [],
  )
  return `${lines.join('')}\n`
}
