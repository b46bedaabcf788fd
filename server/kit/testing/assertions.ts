import assert from 'node:assert/strict'
import { isPlainObject } from '../http/values.ts'
import type { TestResponse } from './response.ts'

/**
 * Assertions on a response, which work in any test runner. Each returns the set again, so that
 * they chain. An object need only contain what is expected, and a RegExp stands for any text that
 * it matches.
 *
 * @example assertThat(response).isPage('posts/Index', { project: { name: 'Bakery' } }).defers('trending')
 */
export function assertThat(response: TestResponse): ResponseAssertions {
  return new ResponseAssertions(response)
}

export class ResponseAssertions {
  readonly #response: TestResponse

  constructor(response: TestResponse) {
    this.#response = response
  }

  isPage(component: string, props: object = {}): this {
    return this.#contains(this.#response.page, { component, props })
  }

  /** The page comes without this prop, and has the client fetch it with this group. */
  defers(prop: string, group = 'default'): this {
    const groups = this.#response.page.deferredProps ?? {}
    assert.ok(
      groups[group]?.includes(prop),
      `"${prop}" is not deferred in "${group}": ${JSON.stringify(groups)}`,
    )
    return this
  }

  /** Exactly these fields were refused. With `{}`, none were. */
  hasErrors(errors: Record<string, string | RegExp>, bag?: string): this {
    const all = this.#response.page.props.errors
    const actual = (bag === undefined ? all : all[bag]) ?? {}
    assert.deepEqual(Object.keys(actual).toSorted(), Object.keys(errors).toSorted())
    return this.#contains(actual, errors)
  }

  /** In an Inertia page, or in the event that brings it to htmx. */
  flashes(category: string, text: string | RegExp): this {
    const { events } = this.#response
    const { flash } = (events.flash ?? this.#response.page) as Pick<TestResponse['page'], 'flash'>
    const texts = flash?.[category]?.map((message) =>
      typeof message === 'string' ? message : message.text,
    )
    assert.ok(
      texts?.some((each) => fits(each, text)),
      `No ${category} message is ${String(text)}: ${JSON.stringify(flash)}`,
    )
    return this
  }

  /** By a redirect, or by Inertia's or htmx's instruction to load a page. */
  leadsTo(url: string | RegExp): this {
    const { headers } = this.#response
    return this.#contains(
      headers.location ?? headers['x-inertia-location'] ?? headers['hx-redirect'],
      url,
    )
  }

  /** Markup that holds this text, and is not a whole document. */
  isFragment(text: string | RegExp = ''): this {
    const { headers, text: markup } = this.#response
    assert.match(headers['content-type'] ?? '', /^text\/html/)
    assert.doesNotMatch(markup, /<(html|!doctype)[\s>]/i)
    assert.ok(
      typeof text === 'string' ? markup.includes(text) : text.test(markup),
      `${String(text)} is not in ${markup}`,
    )
    return this
  }

  triggers(event: string, detail?: object): this {
    const { events } = this.#response
    assert.ok(event in events, `"${event}" is not among the events: ${JSON.stringify(events)}`)
    return detail ? this.#contains(events[event], detail) : this
  }

  /** What `retarget` and `reswap` ask of htmx. */
  swaps(expected: { target?: string; swap?: string }): this {
    const { headers } = this.#response
    return this.#contains({ target: headers['hx-retarget'], swap: headers['hx-reswap'] }, expected)
  }

  #contains(actual: unknown, expected: unknown): this {
    assert.deepEqual(narrowed(actual, expected), expected)
    return this
  }
}

/** As much of a value as is expected of it, so that a failure shows only the difference. */
function narrowed(actual: unknown, expected: unknown): unknown {
  if (expected instanceof RegExp) return fits(actual, expected) ? expected : actual
  if (Array.isArray(expected) && Array.isArray(actual)) {
    return actual.map((item, index) => narrowed(item, expected[index]))
  }
  if (!isPlainObject(expected) || !isPlainObject(actual)) return actual
  return Object.fromEntries(
    Object.keys(expected).map((key) => [key, narrowed(actual[key], expected[key])]),
  )
}

function fits(actual: unknown, expected: string | RegExp): boolean {
  return typeof expected === 'string'
    ? actual === expected
    : typeof actual === 'string' && expected.test(actual)
}
