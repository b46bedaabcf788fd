import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { encodeForJson } from './encode.ts'
import { defaultHeader, PlainReply } from './reply.ts'
import type { Body } from './reply.ts'
import type { Scope } from './scope.ts'
import type { Awaitable } from './values.ts'

class RenderedReply extends PlainReply {
  protected readonly render: (scope: Scope) => Awaitable<Body>

  constructor(render: (scope: Scope) => Awaitable<Body>) {
    super()
    this.render = render
  }
}

/** A reply of a kind that needs no methods of its own. */
export function reply(render: (scope: Scope) => Awaitable<Body>): PlainReply {
  return new RenderedReply(render)
}

function content(type: string, body: (scope: Scope) => Body): PlainReply {
  return reply((scope) => {
    defaultHeader(scope, 'Content-Type', type)
    return body(scope)
  })
}

/** A handler's plain return value is sent this way too. */
export function json(value: unknown): PlainReply {
  return content('application/json; charset=utf-8', ({ settings }) =>
    JSON.stringify(encodeForJson(value ?? null, settings)),
  )
}

/** Plain text. */
export function text(value: string): PlainReply {
  return content('text/plain; charset=utf-8', () => value)
}

/** Markup, sent as it is: escaping is up to the caller. */
export function html(markup: string): PlainReply {
  return content('text/html; charset=utf-8', () => markup)
}

/** No body: 204, unless another status is declared. The same as returning nothing. */
export function empty(): PlainReply {
  return reply(({ res }) => {
    if (res.statusCode === 200) res.status(204)
    return ''
  })
}

type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>

/**
 * Sends chunks as fast as the client takes them, and closes the source if the client leaves.
 *
 * @example stream(rowsAsCsv(), 'text/csv')
 */
export function stream(source: Chunks, type = 'application/octet-stream'): PlainReply {
  return content(type, (scope) => streamBody(scope, source))
}

export function streamBody({ req, res, context }: Scope, source: Chunks): Body {
  const readable = source instanceof Readable ? source : Readable.from(source)
  // HEAD, a 304 and a failure before the first byte all leave the source unread.
  context.onClose(() => readable.destroy())

  return async () => {
    if (req.method === 'HEAD') return void res.end()
    try {
      await pipeline(readable, res)
    } catch (error) {
      const clientLeft = (error as NodeJS.ErrnoException).code === 'ERR_STREAM_PREMATURE_CLOSE'
      if (!clientLeft) throw error
    }
  }
}
