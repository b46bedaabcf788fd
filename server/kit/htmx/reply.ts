import { encodeForJson } from '../http/encode.ts'
import type { Flash } from '../http/notices.ts'
import { Reply } from '../http/reply.ts'
import type { Scope } from '../http/scope.ts'
import { headerSafeUrl } from '../http/urls.ts'
import { sendEvents } from './events.ts'
import { selectorHeader, swapFor } from './headers.ts'
import type { HtmxEvent, Swap, Timing } from './headers.ts'

export interface TriggerOptions {
  /** Default: `settle`. On version 4 the other two are exact only with the kit's extension. */
  after?: Timing
  /** A selector. Use `body` when the swap removes the element that made the request. */
  target?: string
}

/** A reply that can tell htmx what to do with it. Other clients are told none of this. */
export abstract class HtmxReply extends Reply {
  readonly #events: HtmxEvent[] = []
  readonly #selectors = new Map<string, string>()
  #history: [header: string, url: string | false] | undefined
  #swap: Swap | undefined

  /** Fires a DOM event. Anything but a plain object arrives as `event.detail.value`. */
  trigger(name: string, detail?: unknown, { after = 'settle', target }: TriggerOptions = {}): this {
    this.#events.push({ name, detail, after, target })
    return this
  }

  retarget(selector: string): this {
    this.#selectors.set('HX-Retarget', selector)
    return this
  }

  reselect(selector: string): this {
    this.#selectors.set('HX-Reselect', selector)
    return this
  }

  reswap(swap: Swap): this {
    this.#swap = swap
    return this
  }

  /** `false` cancels what the element's own attribute would do. */
  pushUrl(url: string | false): this {
    this.#history = ['HX-Push-Url', url]
    return this
  }

  replaceUrl(url: string | false): this {
    this.#history = ['HX-Replace-Url', url]
    return this
  }

  protected instruct(
    scope: Scope,
    { version, flash, isBlank }: { version: 2 | 4; flash?: Flash; isBlank?: boolean },
  ): void {
    const { res, settings } = scope
    const swap = this.#swap ?? (isBlank ? 'none' : undefined)
    if (swap) res.setHeader('HX-Reswap', swapFor(version, swap))
    for (const [header, selector] of this.#selectors)
      res.setHeader(header, selectorHeader(selector))
    if (this.#history) res.setHeader(this.#history[0], headerSafeUrl(String(this.#history[1])))

    const events = this.#events.map((event) => ({
      ...event,
      detail: encodeForJson(event.detail, settings),
    }))
    if (flash) events.push({ name: 'flash', detail: { flash }, after: 'settle', target: 'body' })

    const navigates = ['HX-Redirect', 'HX-Refresh', 'HX-Location'].some((name) =>
      res.hasHeader(name),
    )
    const isIgnored = res.statusCode === 204 || (version === 2 && res.statusCode >= 400)
    sendEvents(scope, events, { version, willSwap: !navigates && !isIgnored && swap !== 'none' })
  }
}
