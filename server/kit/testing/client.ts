import { once } from 'node:events'
import { createServer, request } from 'node:http'
import type { IncomingMessage, RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { CookieJar } from 'tough-cookie'
import { acceptUpgrades, closeAllConnections } from '../http/upgrade.ts'
import { isPlainObject } from '../http/values.ts'
import { TestResponse } from './response.ts'

/** `undefined` leaves out a header that the client would otherwise send. */
export type TestHeaders = Record<string, string | undefined>

/** An object or array is sent as JSON. */
export type TestBody = object | string | URLSearchParams | FormData

/** What one browser remembers, whichever way it is asking. */
interface BrowserState {
  cookies: CookieJar
  referer?: string
  version?: string
}

/**
 * A browser without a screen. It keeps cookies, sends the CSRF token and the Referer, and follows
 * no redirect until it is told to.
 *
 * @example
 * const { page } = await (await client.inertia.post('/posts', { title: '' })).follow()
 * expect(page.props.errors).toEqual({ title: 'Give the post a title.' })
 */
export class TestClient {
  readonly origin: string
  readonly #headers: TestHeaders
  readonly #state: BrowserState

  constructor(
    origin: string,
    headers: TestHeaders = { Accept: 'text/html' },
    state: BrowserState = { cookies: new CookieJar() },
  ) {
    this.origin = origin
    this.#headers = headers
    this.#state = state
  }

  /** The same browser, asking as Inertia's router does. */
  get inertia(): TestClient {
    return this.with({ 'X-Inertia': 'true' })
  }

  /** The same browser, asking as htmx 4 does. */
  get htmx(): TestClient {
    return this.with({ 'HX-Request': 'true', 'HX-Request-Type': 'partial' })
  }

  get htmx2(): TestClient {
    return this.with({ 'HX-Request': 'true', Accept: '*/*' })
  }

  /** The same browser, asking for JSON. */
  get api(): TestClient {
    return this.with({ Accept: 'application/json' })
  }

  with(headers: TestHeaders): TestClient {
    return new TestClient(this.origin, { ...this.#headers, ...headers }, this.#state)
  }

  /** The same browser, making a partial reload of a component. */
  partial(
    component: string,
    lists: { only?: string[]; except?: string[]; reset?: string[] },
  ): TestClient {
    return this.inertia.with({
      'X-Inertia-Partial-Component': component,
      'X-Inertia-Partial-Data':
        [...(lists.only ?? []), ...(lists.reset ?? [])].join(',') || undefined,
      'X-Inertia-Partial-Except': lists.except?.join(','),
      'X-Inertia-Reset': lists.reset?.join(','),
    })
  }

  /** Fetches a group of a page's deferred props, as the client does once it has the page. */
  loadDeferred({ page }: TestResponse, group = 'default'): Promise<TestResponse> {
    const only = page.deferredProps?.[group]
    if (!only) throw new Error(`${page.component} defers no group named "${group}".`)
    return this.partial(page.component, { only }).get(page.url)
  }

  /** For a connection that is opened some other way, like a WebSocket. */
  get cookieHeader(): string {
    return this.#state.cookies.getCookieStringSync(this.origin)
  }

  cookie(name: string): string | undefined {
    return this.#state.cookies.getCookiesSync(this.origin).find(({ key }) => key === name)?.value
  }

  get(path: string): Promise<TestResponse> {
    return this.send('GET', path)
  }

  post(path: string, body?: TestBody): Promise<TestResponse> {
    return this.send('POST', path, body)
  }

  put(path: string, body?: TestBody): Promise<TestResponse> {
    return this.send('PUT', path, body)
  }

  patch(path: string, body?: TestBody): Promise<TestResponse> {
    return this.send('PATCH', path, body)
  }

  delete(path: string, body?: TestBody): Promise<TestResponse> {
    return this.send('DELETE', path, body)
  }

  async send(method: string, path: string, body?: TestBody): Promise<TestResponse> {
    const response = await this.#exchange(method, path, body)

    // A real client knows the asset version from its first page.
    const version = response.headers['x-inertia-version']
    if (typeof version === 'string' && !('X-Inertia-Version' in this.#headers)) {
      const isNews = this.#state.version !== version
      this.#state.version = version
      if (isNews) return this.#exchange(method, path, body)
    }

    const isPage = method === 'GET' && response.status === 200 && !this.#headers['HX-Request']
    if (isPage) this.#state.referer = this.origin + path
    return response
  }

  async #exchange(method: string, path: string, body?: TestBody): Promise<TestResponse> {
    const { cookies, referer, version } = this.#state
    const url = this.origin + path
    const content = await encodeBody(body)
    const headers = Object.entries({
      Cookie: cookies.getCookieStringSync(url) || undefined,
      Referer: referer,
      'X-XSRF-Token': method === 'GET' ? undefined : this.cookie('XSRF-TOKEN'),
      'X-Inertia-Version': this.#headers['X-Inertia'] && version,
      'Content-Type': content?.type,
      'Content-Length': content && String(content.bytes.length),
      ...this.#headers,
    }).filter(([, value]) => value !== undefined)

    const outgoing = request(this.origin, {
      method,
      path,
      headers: Object.fromEntries(headers),
      agent: false,
    })
    // A server that refuses early may close the connection while the body is still being sent.
    outgoing.on('error', () => undefined).end(content?.bytes)
    const [incoming] = (await once(outgoing, 'response')) as [IncomingMessage]
    for (const cookie of incoming.headers['set-cookie'] ?? []) {
      cookies.setCookieSync(cookie, url, { ignoreError: true })
    }

    const parts = {
      status: incoming.statusCode ?? 0,
      headers: incoming.headers,
      bytes: await buffer(incoming),
    }
    return new TestResponse(parts, (location) => {
      const { pathname, search } = new URL(location, url)
      return this.get(pathname + search)
    })
  }
}

async function encodeBody(body?: TestBody): Promise<{ type?: string; bytes: Buffer } | undefined> {
  if (body === undefined) return undefined
  const isJson = isPlainObject(body) || Array.isArray(body)
  const encoded = isJson ? Response.json(body) : new Response(body as string)
  const type = encoded.headers.get('Content-Type') ?? undefined
  return { type, bytes: Buffer.from(await encoded.arrayBuffer()) }
}

export interface TestServer {
  origin: string
  /** A new browser, with no cookies. */
  client: () => TestClient
  close: () => Promise<void>
}

/**
 * Serves an Express app on a free loopback port.
 *
 * @example const client = (await testServer(app.express)).client()
 */
export async function testServer(app: RequestListener): Promise<TestServer> {
  const server = acceptUpgrades(createServer(app)).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`

  return {
    origin,
    client: () => new TestClient(origin),
    async close() {
      closeAllConnections(server)
      await once(server.close(), 'close')
    },
  }
}

/**
 * A multipart body. An array repeats its field.
 *
 * @example multipart({ title: 'Plans', attachments: [new File([bytes], 'plan.pdf')] })
 */
export function multipart(fields: Record<string, string | File | (string | File)[]>): FormData {
  const form = new FormData()
  for (const [name, value] of Object.entries(fields)) {
    for (const item of [value].flat()) form.append(name, item)
  }
  return form
}
