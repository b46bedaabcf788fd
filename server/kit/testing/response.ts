import type { IncomingHttpHeaders } from 'node:http'
import type { PageObject } from '../inertia/page-object.ts'

/** A whole response, with readers for what Inertia and htmx put in one. */
export class TestResponse {
  readonly status: number
  readonly headers: IncomingHttpHeaders
  readonly bytes: Buffer
  /** Requests the redirect's target as a browser would, until a response is not a redirect. */
  readonly follow: () => Promise<TestResponse>

  constructor(
    parts: Pick<TestResponse, 'status' | 'headers' | 'bytes'>,
    visit: (url: string) => Promise<TestResponse>,
  ) {
    this.status = parts.status
    this.headers = parts.headers
    this.bytes = parts.bytes
    this.follow = async () => {
      const { location } = this.headers
      if (!location) throw new Error(`Expected a redirect, but got ${this.#summary()}`)
      const next = await visit(location)
      return next.headers.location ? next.follow() : next
    }
  }

  get text(): string {
    return this.bytes.toString()
  }

  get json(): unknown {
    return JSON.parse(this.text) as unknown
  }

  /** The Inertia page, whether it came as JSON or inside the first page's HTML. */
  get page(): PageObject {
    const script = /<script data-page="[^"]*" type="application\/json">(.*?)<\/script>/s
    const json = this.headers['x-inertia'] ? this.text : script.exec(this.text)?.[1]
    if (!json) throw new Error(`Expected an Inertia page, but got ${this.#summary()}`)
    return JSON.parse(json) as PageObject
  }

  /** The events in any of htmx's trigger headers, by name. */
  get events(): Record<string, unknown> {
    const headers = Object.entries(this.headers).filter(([name]) => name.startsWith('hx-trigger'))
    const groups = headers.map(([, json]) => JSON.parse(String(json)) as Record<string, unknown>)
    return Object.fromEntries(groups.flatMap((group) => Object.entries(group)))
  }

  #summary(): string {
    return `${this.status} ${this.headers.location ?? this.text.slice(0, 300)}`
  }
}
